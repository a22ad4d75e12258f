import { fileURLToPath } from 'node:url';
import koffi from 'koffi';
import { SnapwireError } from '../../protocol/errors.js';
import type { ExecPlan, HostConfig } from '../../protocol/internal/host-config.js';
import { allowLists } from './confinement/system-calls.js';
import { startDisplay } from '../display/private-display.js';
import { openOperatorDisplay } from '../display/operator-display.js';
import { gtk } from '../bindings/gsk.js';

// Native calls run on a stack of koffi's own, and GTK recurses once for each level of nodes or widgets. It can be
// sized only before the first library is loaded.
koffi.config({ sync_stack_size: 16 * 2 ** 20 });

/** Landlock does not stop a process from connecting to a socket's path, so there the display needs a filter of its own. */
function displayWrapper(gpu: boolean): string[] {
  const plan: ExecPlan = { display: { gpu }, descriptors: 3 };
  return [process.execPath, fileURLToPath(new URL('confinement/exec.js', import.meta.url)), JSON.stringify(plan)];
}

/** Does all that needs a new process or a new connection, then gives up the right to either. */
export async function startUp(config: HostConfig): Promise<void> {
  const gpu = (config.renderNodes?.length ?? 0) > 0;
  const seccomp = config.sandbox === 'none' ? undefined : await import('./confinement/seccomp.js');
  if (config.sandbox === 'bubblewrap') seccomp?.allowOnly(allowLists.starting(gpu));

  const starting = startDisplay(config, config.sandbox === 'landlock' ? displayWrapper(gpu) : []);
  // Loading GTK takes about as long as the display needs.
  gtk.has('gtk_init_check');
  // On X11 GDK may choose GLX, which cannot share a process with the EGL of the private display and of shaders.
  if (config.windowDisplay !== undefined) {
    if (gtk.gtk_get_minor_version() >= 16) process.env.GDK_DISABLE = 'glx';
    else process.env.GDK_DEBUG = 'gl-egl';
  }
  (await starting).on('exit', () => process.exit(1));
  if (!gtk.gtk_init_check()) {
    throw new SnapwireError('host-unavailable', 'GTK could not open its private display. Run "snapwire doctor".');
  }
  if (config.windowDisplay !== undefined) openOperatorDisplay(config.windowDisplay);

  seccomp?.allowOnly(allowLists.host(gpu));
}
