import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { until } from '../support/until.js';

const { withoutNewService } = await import(new URL('../../../scripts/setup.js', import.meta.url));

/** The commands that follow an installation which adds the files `added` to a system that has `before`. */
function commandsAfter(t, before: string[], added: string[]): string[] {
  const system = t.testdir();
  const add = (file: string) => {
    mkdirSync(dirname(join(system, file)), { recursive: true });
    writeFileSync(join(system, file), '');
  };
  const commands: string[] = [];
  const run = (...words: string[]) => commands.push(words.join(' ').replace(/^sudo /, ''));
  before.forEach(add);
  withoutNewService('widget', () => added.forEach(add), { system, run });
  return commands;
}

t.test('a service that set-up brings in is stopped and disabled', async (t) => {
  t.same(commandsAfter(t, [], ['etc/init.d/widget']), [
    '/usr/sbin/invoke-rc.d --quiet widget stop',
    '/usr/sbin/update-rc.d widget disable',
  ]);
});

t.test("the user's own service is left alone", async (t) => {
  for (const own of ['etc/init.d/widget', 'etc/systemd/system/widget.service', 'lib/systemd/system/widget.service']) {
    t.same(commandsAfter(t, [own], ['etc/init.d/widget']), [], own);
  }
});

t.test('an installation that brings no service turns nothing off', async (t) => {
  t.same(commandsAfter(t, [], ['usr/bin/widget']), []);
});

for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  t.test(`${signal} to npm alone stops the server that npm start runs`, async (t) => {
    const cwd = new URL('../../..', import.meta.url);
    const npm = spawn('npm', ['start', '--', 'serve', '--port', '0'], { cwd, detached: true });
    // The pipes close only once the server, which shares them, has gone too.
    let closed = false;
    npm.on('close', () => (closed = true));
    t.teardown(() => void (closed || process.kill(-npm.pid!, 'SIGKILL')));
    let output = '';
    npm.stdout.on('data', (chunk) => (output += chunk));
    await until(() => output.includes('Listening on'));
    npm.kill(signal);
    await until(() => closed);
    t.equal(npm.exitCode, 0);
  });
}

t.test("flags with no command are the demo's", async (t) => {
  const npm = spawn('npm', ['start', '--', '--port', '0'], { cwd: new URL('../../..', import.meta.url) });
  const closed = once(npm, 'close');
  t.teardown(() => (npm.kill(), closed));
  let output = '';
  npm.stdout.on('data', (chunk) => (output += chunk));
  await until(() => output.includes('/view#'));
  t.notMatch(output, /:7420\//);
});
