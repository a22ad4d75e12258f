// The entry point of a host process. Its one argument is its HostConfig, as JSON.
import koffi from 'koffi';
import type { HostConfig } from '../protocol/host-config.js';
import { startDisplay } from './display.js';

// Native calls run on a stack of koffi's own, and GTK recurses once for each level of nodes or widgets.
koffi.config({ sync_stack_size: 16 * 2 ** 20 });

const config = JSON.parse(process.argv[2]) as HostConfig;
await startDisplay(config);
await (await import('./serve.js')).serve(config);
