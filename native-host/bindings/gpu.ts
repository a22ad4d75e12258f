import { bind, enumeration } from './bind.js';
import { GTK } from './gsk.js';

export const renderers = bind(GTK, {
  gsk_gl_renderer_new: ['pointer'],
  gsk_ngl_renderer_new: ['pointer'],
  gsk_vulkan_renderer_new: ['pointer'],
  gsk_renderer_realize: ['gboolean', 'pointer', 'pointer', 'pointer'],
  gsk_renderer_render_texture: ['pointer', 'pointer', 'pointer', 'pointer'],
  gdk_display_get_default: ['pointer?'],
  gdk_display_create_gl_context: ['pointer?', 'pointer', 'pointer'],
  gdk_gl_context_realize: ['gboolean', 'pointer', 'pointer'],
  gdk_gl_context_make_current: ['void', 'pointer'],
  gdk_gl_context_clear_current: ['void'],
});

export const egl = bind('libEGL.so.1', {
  eglGetPlatformDisplay: ['pointer?', 'uint', 'pointer', 'pointer'],
  eglInitialize: ['uint', 'pointer', 'pointer', 'pointer'],
  eglQueryAPI: ['uint'],
  eglBindAPI: ['uint', 'uint'],
  eglCreateContext: ['pointer?', 'pointer', 'pointer', 'pointer', 'pointer'],
  eglMakeCurrent: ['uint', 'pointer', 'pointer', 'pointer', 'pointer'],
  eglGetError: ['int'],
});

/** These reach whichever context is current: the shader pass's, or GDK's. */
export const gl = bind('libGLESv2.so.2', {
  glGetString: ['string?', 'uint'],
  glGetIntegerv: ['void', 'uint', 'pointer'],
  glGetError: ['uint'],
  glCreateShader: ['uint', 'uint'],
  glShaderSource: ['void', 'uint', 'int', 'strings', 'pointer'],
  glCompileShader: ['void', 'uint'],
  glGetShaderiv: ['void', 'uint', 'uint', 'pointer'],
  glGetShaderInfoLog: ['void', 'uint', 'int', 'pointer', 'pointer'],
  glDeleteShader: ['void', 'uint'],
  glCreateProgram: ['uint'],
  glAttachShader: ['void', 'uint', 'uint'],
  glLinkProgram: ['void', 'uint'],
  glGetProgramiv: ['void', 'uint', 'uint', 'pointer'],
  glGetProgramInfoLog: ['void', 'uint', 'int', 'pointer', 'pointer'],
  glUseProgram: ['void', 'uint'],
  glDeleteProgram: ['void', 'uint'],
  glGetUniformLocation: ['int', 'uint', 'string'],
  glUniform1i: ['void', 'int', 'int'],
  glUniform1ui: ['void', 'int', 'uint'],
  glUniform1f: ['void', 'int', 'float'],
  glUniform2f: ['void', 'int', 'float', 'float'],
  glUniform3f: ['void', 'int', 'float', 'float', 'float'],
  glUniform4f: ['void', 'int', 'float', 'float', 'float', 'float'],
  glGenTextures: ['void', 'int', 'pointer'],
  glDeleteTextures: ['void', 'int', 'pointer'],
  glActiveTexture: ['void', 'uint'],
  glBindTexture: ['void', 'uint', 'uint'],
  glTexParameteri: ['void', 'uint', 'uint', 'int'],
  glTexImage2D: ['void', 'uint', 'int', 'int', 'int', 'int', 'int', 'uint', 'uint', 'pointer'],
  glGenFramebuffers: ['void', 'int', 'pointer'],
  glDeleteFramebuffers: ['void', 'int', 'pointer'],
  glBindFramebuffer: ['void', 'uint', 'uint'],
  glFramebufferTexture2D: ['void', 'uint', 'uint', 'uint', 'uint', 'int'],
  glViewport: ['void', 'int', 'int', 'int', 'int'],
  glClear: ['void', 'uint'],
  glDrawArrays: ['void', 'uint', 'int', 'int'],
  glPixelStorei: ['void', 'uint', 'int'],
  glReadPixels: ['void', 'int', 'int', 'int', 'int', 'uint', 'uint', 'pointer'],
});

export const EGL = enumeration('EGL_', {
  NONE: 0x3038,
  CONTEXT_MAJOR_VERSION: 0x3098,
  OPENGL_ES_API: 0x30a0,
  PLATFORM_SURFACELESS_MESA: 0x31dd,
});

export const GL = enumeration('GL_', {
  TRIANGLES: 0x0004,
  OUT_OF_MEMORY: 0x0505,
  PACK_ROW_LENGTH: 0x0d02,
  MAX_TEXTURE_SIZE: 0x0d33,
  TEXTURE_2D: 0x0de1,
  UNSIGNED_BYTE: 0x1401,
  RED: 0x1903,
  BLUE: 0x1905,
  RGBA: 0x1908,
  RENDERER: 0x1f01,
  LINEAR: 0x2601,
  TEXTURE_MIN_FILTER: 0x2801,
  TEXTURE_WRAP_S: 0x2802,
  TEXTURE_WRAP_T: 0x2803,
  COLOR_BUFFER_BIT: 0x4000,
  RGBA8: 0x8058,
  CLAMP_TO_EDGE: 0x812f,
  TEXTURE0: 0x84c0,
  FRAGMENT_SHADER: 0x8b30,
  VERTEX_SHADER: 0x8b31,
  COMPILE_STATUS: 0x8b81,
  LINK_STATUS: 0x8b82,
  COLOR_ATTACHMENT0: 0x8ce0,
  FRAMEBUFFER: 0x8d40,
  TEXTURE_SWIZZLE_R: 0x8e42,
  TEXTURE_SWIZZLE_B: 0x8e44,
});

/** The longest side of a texture in the current context. */
export function maxTextureSide(): number {
  const side = new Int32Array(1);
  gl.glGetIntegerv(GL.MAX_TEXTURE_SIZE, side);
  return side[0];
}
