// The entry point of a host process. Its one argument is its HostConfig, as JSON.
import type { HostConfig } from '../protocol/internal/host-config.js';
import { startUp } from './process/start-up.js';

const config = JSON.parse(process.argv[2]) as HostConfig;
await startUp(config).catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
await (await import('./process/serve.js')).serve(config);
