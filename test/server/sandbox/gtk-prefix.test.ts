import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { launch } from '../../../index.js';
import { findSkips, modes } from './probe-host.js';

const skips = await findSkips();
const top = t.testdir({ empty: {}, 'a:b': { lib: { 'libgtk-4.so.1': '' } }, broken: { lib: { 'libgtk-4.so.1': '' } } });

/** A stand-in for GTK that knows only its version, which it gets from a second library in the prefix. */
function standIn(minor) {
  const folder = join(top, `GTK 4.${minor}`, 'lib');
  mkdirSync(folder, { recursive: true });
  const compile = (name, source, ...flags) => {
    writeFileSync(join(folder, 'source.c'), source);
    execFileSync('gcc', ['-shared', '-fPIC', '-o', name, 'source.c', ...flags], { cwd: folder });
  };
  compile('libminor.so', `int gtk_get_minor_version(void) { return ${minor}; }`);
  const source = 'int gtk_get_major_version(void) { return 4; } int gtk_get_micro_version(void) { return 9; }';
  compile('libgtk-4.so.1', source, '-Wl,--no-as-needed', '-L.', '-lminor');
  return join(folder, '..');
}

const old = standIn(6);
for (const sandbox of modes) {
  t.test(
    `${sandbox}: a prefix's GTK is loaded, and gets one sentence if too old`,
    { skip: skips[sandbox] },
    async (t) => {
      await t.rejects(launch({ sandbox, gtkPrefix: old, renderer: 'cairo', logLevel: 'silent' }), {
        code: 'missing-dependency',
        message: /^Snapwire needs GTK 4\.8 or later and this is 4\.6\.9, so [^.]*--gtk-prefix[^.]*\.$/,
      });
    },
  );
}

t.test('a prefix that cannot serve is refused with the cause', async (t) => {
  for (const [gtkPrefix, message] of [
    [join(top, 'absent'), /absent" does not exist/],
    [join(top, 'empty'), /has no lib\/libgtk-4\.so\.1/],
    [join(top, 'a:b'), /dynamic linker/],
    [join(top, 'broken'), /GTK cannot be loaded.*broken/],
    [standIn(14), /without Wayland.*--window-display/],
  ]) {
    await t.rejects(launch({ gtkPrefix, renderer: 'cairo', logLevel: 'silent' }), { message });
  }
});

t.test('a Node that is too old gets one sentence', async (t) => {
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"18.19.1"})';
  const cli = fileURLToPath(new URL('../../../cli/main.js', import.meta.url));
  t.has(spawnSync(process.execPath, ['--import', pretend, cli, 'doctor'], { encoding: 'utf8' }), {
    status: 1,
    stderr: 'Snapwire needs Node 20.9 or later and this is 18.19.1, so install a newer one from https://nodejs.org.\n',
  });
});
