import '../bindings/stack-size.js';
import { fileURLToPath } from 'node:url';
import { SnapwireError, quote } from '../../protocol/errors.js';
import { needsWeston, type ExecPlan, type HostConfig } from '../../protocol/internal/host-config.js';
import { whyTooOld } from '../../protocol/internal/versions.js';
import { callOffThread, loadLibrary } from '../bindings/bind.js';
import { GTK, gtk, gtkHasWayland } from '../bindings/gsk.js';
import { serveOpening } from '../display/default-display.js';
import { openOperatorDisplay } from '../display/operator-display.js';
import { startWeston } from '../display/weston.js';
import { allowLists } from './confinement/system-calls.js';

/** Landlock does not stop a process from connecting to a socket's path, so there Weston needs a filter of its own. */
function westonWrapper(gpu: boolean): string[] {
  const plan: ExecPlan = { display: { gpu }, descriptors: 3 };
  return [process.execPath, fileURLToPath(new URL('confinement/exec.js', import.meta.url)), JSON.stringify(plan)];
}

/** The result leads GDK to it. */
async function startOwnWeston(config: HostConfig, gpu: boolean): Promise<Record<string, string>> {
  const weston = await startWeston(gpu, config.sandbox === 'landlock' ? westonWrapper(gpu) : []);
  weston.process.on('exit', () => process.exit(1));
  return { WAYLAND_DISPLAY: weston.socket };
}

/** Nothing else may call GTK until this is done. */
function initGtkOn(descriptor: number): Promise<unknown> {
  process.env.WAYLAND_SOCKET = `${descriptor}`;
  return callOffThread('gtk_init_check');
}

function loadGtk(): void {
  try {
    loadLibrary(GTK);
  } catch (error) {
    throw new SnapwireError('missing-dependency', `GTK cannot be loaded. ${(error as Error).message}`);
  }
  const version = [gtk.gtk_get_major_version(), gtk.gtk_get_minor_version(), gtk.gtk_get_micro_version()];
  const refusal = whyTooOld('GTK', version.join('.'));
  if (refusal !== undefined) throw new SnapwireError('missing-dependency', refusal);
}

/** An X server cannot be kept private as ours is, so a GTK with no Wayland runs only on one that the operator gave. */
function x11Environment({ x11Display }: HostConfig): Record<string, string> {
  if (x11Display !== undefined) return { GDK_BACKEND: 'x11', DISPLAY: x11Display };
  throw new SnapwireError(
    'missing-dependency',
    'This GTK was built without Wayland, so use a build that has it, or give it an X display: ' +
      '"snapwire serve --window-display :N", or "xvfb-run snapwire" with --no-sandbox.',
  );
}

/** Does all that needs a new process or a new connection, then gives up the right to either. */
export async function startUp(config: HostConfig): Promise<void> {
  const gpu = (config.renderNodes?.length ?? 0) > 0;
  const seccomp = config.sandbox === 'none' ? undefined : await import('./confinement/seccomp.js');
  // Libraries try some calls as they load and rely on them later, as GLib does with sched_setattr.
  seccomp?.allowOnly(allowLists.starting(gpu));

  // GTK does not start without a display. Loading it takes about as long as Weston needs.
  const starting = needsWeston(config) ? startOwnWeston(config, gpu) : undefined;
  loadGtk();
  const wayland = { GDK_BACKEND: 'wayland,x11', ...(await starting) };
  const hasWayland = gtkHasWayland();
  Object.assign(process.env, hasWayland ? wayland : x11Environment(config));
  // On X11 GDK may choose GLX, which cannot share a process with the EGL of the private display and of shaders.
  if (config.windowDisplay !== undefined || !hasWayland) {
    if (gtk.gtk_get_minor_version() >= 16) process.env.GDK_DISABLE = 'glx';
    else process.env.GDK_DEBUG = 'gl-egl';
  }
  if (!(starting || !hasWayland ? gtk.gtk_init_check() : await serveOpening(initGtkOn))) {
    const display = hasWayland ? 'its private display' : `the display ${quote(config.x11Display)}`;
    throw new SnapwireError('host-unavailable', `GTK could not open ${display}. Run "snapwire doctor".`);
  }
  if (config.windowDisplay !== undefined) openOperatorDisplay(config.windowDisplay);

  seccomp?.allowOnly(allowLists.host(gpu));
}
