import { SnapwireError } from '../../../protocol/errors.js';
import { EGL, egl, gl, renderers } from '../../bindings/gpu.js';
import type { Pointer } from '../../bindings/bind.js';

let started: { readonly display: Pointer; readonly context: Pointer } | undefined;

function unavailable(cause: string): SnapwireError {
  const message = `Shaders need OpenGL ES 3, which cannot start: ${cause}. Run "snapwire doctor".`;
  return new SnapwireError('renderer-unavailable', message);
}

const failed = (call: string): SnapwireError =>
  unavailable(`${call} failed with EGL error 0x${egl.eglGetError().toString(16)}`);

/**
 * Runs `work` with the shader pass's own context current. That context needs no display, so it serves every renderer,
 * and it starts on first use, since Mesa is large.
 */
export function withContext<T>(work: () => T): T {
  if (!egl.has('eglGetPlatformDisplay')) throw unavailable('libEGL.so.1 is not installed');
  if (!gl.has('glCreateShader')) throw unavailable('libGLESv2.so.2 is not installed');
  // GDK remembers which context it made current, and would not notice that ours has replaced it.
  renderers.gdk_gl_context_clear_current();
  const gdkApi = egl.eglQueryAPI();
  egl.eglBindAPI(EGL.OPENGL_ES_API);
  try {
    const { display, context } = (started ??= start());
    if (!egl.eglMakeCurrent(display, null, null, context)) throw failed('eglMakeCurrent');
    return work();
  } finally {
    if (started !== undefined) egl.eglMakeCurrent(started.display, null, null, null);
    egl.eglBindAPI(gdkApi);
  }
}

function start(): NonNullable<typeof started> {
  const display = egl.eglGetPlatformDisplay(EGL.PLATFORM_SURFACELESS_MESA, null, null);
  if (display === null) throw unavailable('no EGL driver works without a display');
  if (!egl.eglInitialize(display, null, null)) throw failed('eglInitialize');
  const context = egl.eglCreateContext(display, null, null, Int32Array.of(EGL.CONTEXT_MAJOR_VERSION, 3, EGL.NONE));
  if (context === null) throw failed('eglCreateContext');
  return { display, context };
}
