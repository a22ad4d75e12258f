import { SnapwireError } from '../../../protocol/errors.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { GPU_UNUSED, type RendererChoice } from '../../../protocol/internal/host-config.js';
import type { Pointer } from '../../bindings/bind.js';
import { readError } from '../../bindings/error.js';
import { glib, gobject } from '../../bindings/glib.js';
import { gtk } from '../../bindings/gsk.js';
import type { Bitmap } from '../../images/bitmap.js';
import { GL, gl, maxTextureSide, renderers } from '../../bindings/gpu.js';
import { vulkanDeviceName } from './vulkan-device.js';

/** One of GSK's GPU renderers. It lasts as long as the host, with its context and the textures that it has uploaded. */
export interface Gpu {
  /** The longest side of one viewport. */
  readonly maxSize: number;
  /** Replaces the pixels of `into`, which is the size of the viewport. */
  render(node: Pointer, viewport: Rect, into: Bitmap): void;
}

export interface Renderer {
  readonly name: Exclude<RendererChoice, 'auto'>;
  readonly reason: string;
  readonly gpu?: Gpu;
}

/** Every Vulkan device takes this size. It also bounds what the layers of one tile can allocate. */
const TILE_SIDE = 4096;

const CPU_DRIVERS = /llvmpipe|lavapipe|softpipe|swrast|swiftshader|software/i;

/** Starts the renderer that the operator chose. GTK must be initialised. */
export function startRenderer(
  choice: RendererChoice,
  renderNodes: readonly string[] = [],
  gpuObstacle?: string,
): Renderer {
  const obstacle = renderNodes.length > 0 ? `no driver here runs on ${renderNodes.join(' or ')}.` : gpuObstacle;
  const unused = obstacle === undefined ? '' : ` ${GPU_UNUSED} ${obstacle}`;
  const askedFor = (device: string): string =>
    `It was asked for, and runs on ${device}.${CPU_DRIVERS.test(device) ? unused : ''}`;
  switch (choice) {
    case 'cairo':
      return { name: 'cairo', reason: 'It was asked for.' };
    case 'gl': {
      const device = describeGl();
      return { name: 'gl', reason: askedFor(device.name), gpu: startGl(device) };
    }
    case 'vulkan': {
      const gpu = startVulkan();
      return { name: 'vulkan', reason: askedFor(vulkanDeviceName() ?? 'an unnamed device'), gpu };
    }
    case 'auto':
      // Starting GL takes most of a second and over 100 MB, which a machine with no GPU should not pay to learn that.
      if (renderNodes.length > 0) return chooseByDriver(unused);
      return { name: 'cairo', reason: unused.trim() || 'This host has no GPU device.' };
  }
}

/** GL where its driver runs on a GPU. On the CPU, Cairo is several times as fast. */
function chooseByDriver(unused: string): Renderer {
  try {
    const device = describeGl();
    if (CPU_DRIVERS.test(device.name)) {
      return { name: 'cairo', reason: `GL runs on the CPU here, on ${device.name}, where Cairo is faster.${unused}` };
    }
    return { name: 'gl', reason: `This host has a GPU, ${device.name}.`, gpu: startGl(device) };
  } catch (error) {
    if (!(error instanceof SnapwireError)) throw error;
    return { name: 'cairo', reason: `${GPU_UNUSED} ${error.message}` };
  }
}

/** Makes a call that reports failure in a GError. */
function attempt<T>(name: string, call: (error: BigUint64Array) => T | null | 0): T {
  const error = new BigUint64Array(1);
  const result = call(error);
  if (result) return result;
  let cause = 'GTK gives no cause';
  if (error[0] !== 0n) {
    cause = readError(error[0]).message;
    glib.g_error_free(error[0]);
  }
  throw unavailable(name, cause);
}

function unavailable(name: string, cause: string): SnapwireError {
  const message = `The renderer "${name}" cannot start: ${cause.trim().replace(/\.$/, '')}. Run "snapwire doctor".`;
  return new SnapwireError('renderer-unavailable', message);
}

interface GlDevice {
  readonly name: string;
  readonly maxSize: number;
}

function describeGl(): GlDevice {
  const display = renderers.gdk_display_get_default();
  if (display === null) throw unavailable('gl', 'there is no display');
  if (!gl.has('glGetString')) throw unavailable('gl', 'libGLESv2.so.2 is not installed');
  const context = attempt('gl', (error) => renderers.gdk_display_create_gl_context(display, error));
  try {
    attempt('gl', (error) => renderers.gdk_gl_context_realize(context, error));
    renderers.gdk_gl_context_make_current(context);
    return { name: gl.glGetString(GL.RENDERER) ?? 'an unnamed driver', maxSize: maxTextureSide() };
  } finally {
    renderers.gdk_gl_context_clear_current();
    gobject.g_object_unref(context);
  }
}

function startGl({ maxSize }: GlDevice): Gpu {
  // GTK 4.14 and 4.16 have two GL renderers. The old one cuts inset shadows short and miscolours cross-fades.
  const minor = gtk.gtk_get_minor_version();
  const renderer = minor >= 14 && minor < 18 ? renderers.gsk_ngl_renderer_new() : renderers.gsk_gl_renderer_new();
  return realize('gl', renderer, Math.min(TILE_SIDE, maxSize));
}

function startVulkan(): Gpu {
  const version = `${gtk.gtk_get_major_version()}.${gtk.gtk_get_minor_version()}`;
  if (!renderers.has('gsk_vulkan_renderer_new')) {
    throw unavailable('vulkan', `this GTK ${version} was built without Vulkan, so choose "gl" or "cairo"`);
  }
  return realize('vulkan', renderers.gsk_vulkan_renderer_new(), TILE_SIDE);
}

function realize(name: string, renderer: Pointer, maxSize: number): Gpu {
  try {
    attempt(name, (error) => renderers.gsk_renderer_realize(renderer, null, error));
  } catch (error) {
    gobject.g_object_unref(renderer);
    throw error;
  }
  return {
    maxSize,
    render(node, viewport, into) {
      const texture = renderers.gsk_renderer_render_texture(renderer, node, Float32Array.from(viewport));
      gtk.gdk_texture_download(texture, into.data, into.stride);
      gobject.g_object_unref(texture);
    },
  };
}
