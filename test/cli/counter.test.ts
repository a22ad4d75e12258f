import t from 'tap';
import { openLink } from '../server/viewers/page-socket.js';
import { start } from './demo/program.js';

t.test('the counter example counts', async (t) => {
  const { link } = await start(t, 'examples/counter.js', []);
  const viewer = await openLink(link.origin, link.hash);
  await viewer.nextFrame();
  const zero = await viewer.picture();
  const after = async (...events) => {
    viewer.send({ type: 'shown' });
    for (const event of events) viewer.send(event);
    await viewer.nextFrame();
    return viewer.picture();
  };
  const click = (x, button = 1) => ({ type: 'pointer-up', x, y: 100, modifiers: [], button, clicks: 1 });
  t.notOk((await after(click(280))).equals(zero));
  t.ok((await after(click(80))).equals(zero));
  t.notOk((await after(click(280, 3), click(280))).equals(zero));
  t.ok((await after(click(80))).equals(zero), 'only the first button counts');
  t.notOk((await after({ type: 'pointer-move', x: 280, y: 100, modifiers: [] })).equals(zero));
  t.ok((await after({ type: 'pointer-leave' })).equals(zero), 'a button goes dark when the pointer leaves');
});
