import { createServer } from 'node:net';
import { Command } from 'commander';
import { connect } from '../client/index.js';
import { runServer } from '../server/start.js';
import { Dashboard } from './demo/dashboard.js';
import { addHostOptions, hostOptionsOf, type HostOptions } from './host-options.js';
import { numberFlag } from './number-flag.js';
import { stopSignal } from './signals.js';

const DEFAULT_PORT = 7420;
const parsePort = numberFlag('a number up to 65535', (port) => Number.isInteger(port) && port >= 0 && port <= 65_535);

export function demoCommand(): Command {
  const command = new Command('demo')
    .description('run a server and a live dashboard on it, and print the link to that')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', `the port to listen on (default: ${DEFAULT_PORT}, or a free one)`, parsePort);
  return addHostOptions(command).action(async ({ host, port }: { host: string; port?: number }) =>
    runDemo({ ...hostOptionsOf(command), host, port: port ?? ((await isFree(host, DEFAULT_PORT)) ? DEFAULT_PORT : 0) }),
  );
}

function isFree(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false));
    probe.listen(port, host, () => probe.close(() => resolve(true)));
  });
}

async function runDemo(options: HostOptions & { host: string; port: number }): Promise<void> {
  const stop = stopSignal();
  const server = await runServer({ ...options, warmHosts: 0 });
  try {
    const client = await connect({ url: server.url, token: server.token });
    try {
      const surface = await client.createSurface({ id: 'dashboard', width: 1280, height: 760, format: 'none' });
      const dashboard = new Dashboard(client, surface);
      const [link, viewOnly] = [await surface.share(), await surface.share({ viewOnly: true })];
      console.log(`Snapwire's demo is running. Ctrl+C stops it.\n\n  Open:       ${link}\n  View only:  ${viewOnly}\n`);
      await dashboard.run(stop);
    } finally {
      await client.close();
    }
  } finally {
    await server.close();
  }
}
