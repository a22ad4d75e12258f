import t from 'tap';
import { drawChart } from '../../../cli/demo/chart.js';

t.test("a chart's axis counts time, and not samples", async (t) => {
  const readings = [0, 30_000, 57_000, 60_000].map((time) => ({ time, processor: 50, memory: 0 }));
  const { commands } = drawChart('processor', readings, { width: 666, height: 174, colorScheme: 'light' }).toNode();
  // The plot is 600 wide from x = 50, so a second is 10.
  t.equal(commands.find(([name]) => name === 'pushStroke')[1], 'M50.0 94.0L350.0 94.0L620.0 94.0L650.0 94.0');
});
