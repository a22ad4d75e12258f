import { once } from 'node:events';
import { createServer } from 'node:net';
import { Command } from 'commander';
import { connect } from '../client/index.js';
import { runServer } from '../server/start.js';
import { readDemoState, saveDemoState } from './demo-state.js';
import { App } from './demo/app.js';
import { OrderBook } from './demo/order-book.js';
import { Readings } from './demo/readings.js';
import { addHostOptions, hostOptionsOf, type HostOptions } from './host-options.js';
import { numberFlag } from './number-flag.js';
import { stopSignal } from './signals.js';

const DEFAULT_PORT = 7420;
const parsePort = numberFlag('a number up to 65535', (port) => Number.isInteger(port) && port >= 0 && port <= 65_535);

export function demoCommand(): Command {
  const command = new Command('demo')
    .description('run a server and an application on it, and print the link to that')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', `the port to listen on (default: ${DEFAULT_PORT}, or a free one)`, parsePort);
  return addHostOptions(command).action(({ host, port }: { host: string; port?: number }) =>
    runDemo(hostOptionsOf(command), host, port),
  );
}

function isFree(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false));
    probe.listen(port, host, () => probe.close(() => resolve(true)));
  });
}

async function firstFree(host: string, ports: number[]): Promise<number> {
  for (const port of ports) if (await isFree(host, port)) return port;
  return 0;
}

async function runDemo(options: HostOptions, host: string, chosenPort?: number): Promise<void> {
  const stop = stopSignal();
  const { secret, port: lastPort } = await readDemoState();
  const port = chosenPort ?? (await firstFree(host, [DEFAULT_PORT, lastPort]));
  const server = await runServer({ ...options, host, port, warmHosts: 0 });
  try {
    await saveDemoState({ secret, port: Number(new URL(server.url).port) });
    const client = await connect({ url: server.url, token: server.token });
    try {
      const [book, readings] = [new OrderBook(), new Readings()];
      const entrance = await client.openEntrance((visitor) => new App(client, visitor, book, readings).open(), {
        id: 'demo',
        secret,
      });
      console.log(`Snapwire's demo is running. Ctrl+C stops it.\n\n  Open: ${entrance.url}\n`);
      if (!stop.aborted) await once(stop, 'abort');
    } finally {
      await client.close();
    }
  } finally {
    await server.close();
  }
}
