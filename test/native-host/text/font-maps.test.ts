import '../../support/gtk-prefix.js';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import t from 'tap';
import { FontMap } from '../../../native-host/text/fonts/font-maps.js';
import { loadFont } from '../../../native-host/text/fonts/loading.js';
import { boxFont } from './font-files.js';

const descriptors = () => readdirSync('/proc/self/fd').length;

t.test('a map that runs out of descriptors closes the fonts that it had opened', async (t) => {
  const font = await loadFont(boxFont());
  execFileSync('prlimit', [`--pid=${process.pid}`, '--nofile=128:']);
  const before = descriptors();
  t.throws(() => new FontMap(Array(200).fill(font)), { code: 'limit-exceeded' });
  t.equal(descriptors(), before);
  const map = new FontMap([font]);
  t.ok(map.hasFamily('Boxes'));
  map.dispose();
});
