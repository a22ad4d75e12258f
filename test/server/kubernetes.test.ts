// The proxy's command, as Kubernetes hands it to the container, with real nginx and a stand-in for the name service.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { parseAllDocuments } from 'yaml';
import { until } from '../support/until.js';

const shipped = (name) => readFileSync(new URL(`../../../docker/${name}`, import.meta.url), 'utf8');

/** In `command` and `args`, Kubernetes reduces `$$` to `$`, and replaces `$(NAME)` if the container's `env` has it. */
function expand(text, env = []) {
  return text.replace(/\$\$|\$\(([^)]*)\)/g, (whole, name) =>
    whole === '$$' ? '$' : (env.find((variable) => variable.name === name)?.value ?? whole),
  );
}

async function listen(answer) {
  const server = createServer((_, response) => response.end(answer)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, address: `127.0.0.1:${server.address().port}` };
}

const skip = !existsSync('/usr/sbin/nginx') && 'nginx is not installed';

t.test('the proxy reloads each time that the replicas change', { skip }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'proxy-'));
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'getent'), `#!/bin/sh\ncat ${folder}/addresses\n`, { mode: 0o755 });
  const free = await listen('');
  await once(free.server.close(), 'close');
  /** nginx cannot be made to ask the stand-in, so the address that it would look up goes in its configuration. */
  const replaceReplica = async (name) => {
    const { server, address } = await listen(name);
    t.teardown(() => server.close().closeAllConnections());
    const configuration = shipped('nginx.conf')
      .replaceAll('/tmp/', `${folder}/`)
      .replace('listen 8080', `listen ${free.address}`)
      .replace('snapwire:7420', address);
    if (/listen 8080|snapwire:7420/.test(configuration)) throw new Error('The addresses were not replaced.');
    writeFileSync(join(folder, 'nginx.conf'), configuration);
    writeFileSync(join(folder, 'addresses'), `${address} STREAM snapwire\n`);
  };
  const answer = () =>
    fetch(`http://${free.address}/`, { headers: { connection: 'close' } }).then(
      (reply) => reply.text(),
      () => '',
    );

  await replaceReplica('first');
  const [{ command, args, env }] = parseAllDocuments(shipped('kubernetes/proxy.yaml'))[0].toJS().spec.template.spec
    .containers;
  const [program, ...words] = [...command, ...args].map((word) => expand(word, env).replace('/etc/snapwire', folder));
  const pod = spawn(program, words, {
    env: { PATH: `${folder}:/usr/sbin:/usr/bin:/bin` },
    stdio: 'ignore',
    detached: true,
  });
  const exited = once(pod, 'exit');
  t.teardown(async () => {
    process.kill(-pod.pid, 'SIGKILL');
    await exited;
    rmSync(folder, { recursive: true });
  });
  await until(async () => (await answer()) === 'first');
  for (const name of ['second', 'third']) {
    await replaceReplica(name);
    await t.resolves(
      until(async () => (await answer()) === name),
      `the ${name} replica is reached`,
    );
  }
});
