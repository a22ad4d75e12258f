import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { SnapwireError } from '../../../protocol/errors.js';
import {
  readShaderInputs,
  shaderError,
  withoutComments,
  withoutDefaults,
  type ShaderInputs,
} from '../../../protocol/values/glsl.js';
import { GL, gl } from '../../bindings/gpu.js';
import { withContext } from './context.js';

export interface Program extends ShaderInputs {
  /** Its name in the shader pass's context. It is deleted as it leaves the cache, so use it at once. */
  readonly id: number;
  readonly digest: string;
}

/** One triangle that covers the viewport. */
const VERTEX_SHADER = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;

// Coordinates come from the pixel's number in the whole rect, so a pixel is the same whichever tile it is drawn in.
// The target's first row is the picture's top, and its bytes are read as BGRA.
const PREAMBLE = `#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
uniform vec2 snapwire_size, snapwire_origin, snapwire_step;
out vec4 snapwire_color;
void mainImage(out vec4 fragColor, in vec2 fragCoord, in vec2 resolution, in vec2 uv);
vec4 GskTexture(sampler2D image, vec2 place) { return texture(image, place); }
vec4 gsk_premultiply(vec4 color) { return vec4(color.rgb * color.a, color.a); }
vec4 gsk_scaled_premultiply(vec4 color, float factor) { return gsk_premultiply(color) * factor; }
vec4 snapwire_pixel() { return gl_FragCoord + vec4(snapwire_origin, 0.0, 0.0); }
void main() {
  vec2 place = snapwire_pixel().xy * snapwire_step;
  vec4 color = vec4(0.0);
  mainImage(color, place, snapwire_size, vec2(place.x / snapwire_size.x, 1.0 - place.y / snapwire_size.y));
  snapwire_color = color.bgra;
}
#define gl_FragCoord snapwire_pixel()
#define texture2D texture
#line 1
`;

/** A compiled program holds a few hundred kilobytes in the driver, whatever its length. */
const programs = new LRUCache<string, Program>({
  max: 64,
  dispose: ({ id }) => gl.glDeleteProgram(id),
});

/** Compiles a shader, or finds it compiled. */
export function programFor(source: string): Program {
  const cached = programs.get(source);
  if (cached !== undefined) return cached;
  const inputs = readShaderInputs(source);
  const code = withoutDefaults(withoutComments(source.replace(/^\uFEFF/, ''))).replace(
    /^[ \t]*#[ \t]*version\b.*/m,
    '',
  );
  const stray = code.search(/[^\t-\r -~]/);
  if (stray >= 0) {
    const character = `U+${code.codePointAt(stray)!.toString(16).toUpperCase().padStart(4, '0')}`;
    throw shaderError(code.slice(0, stray).split('\n').length, `GLSL allows ${character} only in a comment.`);
  }
  return withContext(() => {
    const id = link(PREAMBLE + code);
    const program = { ...inputs, id, digest: createHash('sha256').update(source).digest('base64') };
    programs.set(source, program);
    return program;
  });
}

function link(fragmentSource: string): number {
  const program = gl.glCreateProgram();
  try {
    attach(program, GL.VERTEX_SHADER, VERTEX_SHADER);
    attach(program, GL.FRAGMENT_SHADER, fragmentSource);
    gl.glLinkProgram(program);
    if (succeeded(gl.glGetProgramiv, program, GL.LINK_STATUS)) return program;
    throw explain(readLog(gl.glGetProgramInfoLog, program));
  } catch (error) {
    gl.glDeleteProgram(program);
    throw error;
  }
}

function attach(program: number, stage: number, source: string): void {
  const shader = gl.glCreateShader(stage);
  gl.glShaderSource(shader, 1, [source, null], null);
  gl.glCompileShader(shader);
  gl.glAttachShader(program, shader);
  // It lives on until its program is deleted.
  gl.glDeleteShader(shader);
  if (!succeeded(gl.glGetShaderiv, shader, GL.COMPILE_STATUS)) throw explain(readLog(gl.glGetShaderInfoLog, shader));
}

function succeeded(query: typeof gl.glGetShaderiv, object: number, step: number): boolean {
  const status = new Int32Array(1);
  query(object, step, status);
  return status[0] !== 0;
}

function readLog(query: typeof gl.glGetShaderInfoLog, object: number): string {
  const log = Buffer.alloc(16_384);
  const length = new Int32Array(1);
  query(object, log.length, length, log);
  return log.toString('utf8', 0, length[0]);
}

/** Drivers write a place as `0:3(5): error:` (Mesa), `0(3) : error C0000:` (NVIDIA) or `ERROR: 0:3:` (others). */
function explain(log: string): SnapwireError {
  const first = (log.split('\n').find((line) => /error/i.test(line)) ?? log).trim().slice(0, 300);
  const placed = /^(?:ERROR: )?\d+[:(](\d+)(?:\(\d+)?\)? ?: *(?:(?:preprocessor )?error[^:]*: *)?(.*)/.exec(first);
  if (placed !== null) return shaderError(Number(placed[1]), `${placed[2]}.`);
  const message = first.includes('mainImage')
    ? 'The shader must define "void mainImage(out vec4 fragColor, in vec2 fragCoord, in vec2 resolution, in vec2 uv)".'
    : `The shader does not compile: ${first.replace(/^error: /, '')}.`;
  return new SnapwireError('invalid-shader', message);
}
