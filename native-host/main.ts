// The entry point of a host process. Its one argument is its HostConfig, as JSON.
import type { HostConfig } from '../protocol/internal/host-config.js';
import { startUp } from './process/start-up.js';

const config = JSON.parse(process.argv[2]) as HostConfig;
const failure = await startUp(config).catch((error: Error) => error);
const { serve, refuse } = await import('./process/serve.js');
if (failure) refuse(config, failure);
await serve(config);
