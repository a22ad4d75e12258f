import { SnapwireError, at } from '../../../protocol/errors.js';
import type { Point } from '../../../protocol/values/geometry.js';
import type { Uniforms } from '../../../protocol/values/shaders.js';
import { GL, gl, maxTextureSide } from '../../bindings/gpu.js';
import { windowOn, type Bitmap } from '../../images/bitmap.js';
import type { PreparedShader, ShaderJob } from '../../scene/operations.js';
import { withContext } from './context.js';
import { programFor } from './programs.js';
import { resolveUniforms, setUniform } from './uniforms.js';

/** The size that every OpenGL ES 3 driver can draw. */
const TILE_SIDE = 2048;

/** Refuses a shader that does not compile. */
export function checkShader(source: string): void {
  programFor(source);
}

/** Refuses a shader that does not compile, at `shader`, and uniforms that do not fit it, at `uniforms`. */
export function prepareShader(source: string, uniforms: Uniforms = {}): PreparedShader {
  const program = at(['shader'], () => programFor(source));
  const values = resolveUniforms(program, uniforms);
  return {
    key: program.digest + values.map((uniform) => uniform.values).join(';'),
    textureCount: program.textureCount,
    run(job) {
      const { id } = programFor(source);
      withContext(() => {
        gl.glUseProgram(id);
        for (const value of values) setUniform(id, value);
        draw(id, job);
      });
    },
  };
}

function draw(program: number, { size, region, into, textures }: ShaderJob): void {
  const setPoint = (name: string, values: Point): void => setUniform(program, { name, type: 'vec2', values });
  const step: Point = [region[2] / into.width, region[3] / into.height];
  const names = new Uint32Array(textures.length + 1);
  const framebuffer = new Uint32Array(1);
  gl.glGenTextures(names.length, names);
  gl.glGenFramebuffers(1, framebuffer);
  try {
    gl.glBindFramebuffer(GL.FRAMEBUFFER, framebuffer[0]);
    fillTexture(0, names[0], Math.min(into.width, TILE_SIDE), Math.min(into.height, TILE_SIDE), null);
    gl.glFramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, names[0], 0);
    gl.glBindTexture(GL.TEXTURE_2D, 0);
    textures.forEach((texture, index) => {
      upload(index, names[index + 1], texture);
      setUniform(program, { name: `u_texture${index + 1}`, type: 'int', values: [index] });
    });
    setPoint('snapwire_size', size);
    setPoint('snapwire_step', step);
    gl.glPixelStorei(GL.PACK_ROW_LENGTH, into.stride / 4);

    for (let y = 0; y < into.height; y += TILE_SIDE) {
      for (let x = 0; x < into.width; x += TILE_SIDE) {
        const tile = windowOn(into, [x, y, Math.min(TILE_SIDE, into.width - x), Math.min(TILE_SIDE, into.height - y)]);
        setPoint('snapwire_origin', [region[0] / step[0] + x, region[1] / step[1] + y]);
        gl.glViewport(0, 0, tile.width, tile.height);
        // A shader may discard pixels.
        gl.glClear(GL.COLOR_BUFFER_BIT);
        gl.glDrawArrays(GL.TRIANGLES, 0, 3);
        gl.glReadPixels(0, 0, tile.width, tile.height, GL.RGBA, GL.UNSIGNED_BYTE, tile.data);
      }
    }
    const error = gl.glGetError();
    if (error !== 0) {
      const cause = error === GL.OUT_OF_MEMORY ? 'it ran out of memory' : `GL error 0x${error.toString(16)}`;
      throw new SnapwireError('invalid-shader', `The driver could not run this shader: ${cause}.`);
    }
  } finally {
    gl.glDeleteFramebuffers(1, framebuffer);
    gl.glDeleteTextures(names.length, names);
  }
}

function fillTexture(unit: number, name: number, width: number, height: number, pixels: Uint8Array | null): void {
  gl.glActiveTexture(GL.TEXTURE0 + unit);
  gl.glBindTexture(GL.TEXTURE_2D, name);
  gl.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA8, width, height, 0, GL.RGBA, GL.UNSIGNED_BYTE, pixels);
}

const SAMPLING = [
  [GL.TEXTURE_MIN_FILTER, GL.LINEAR],
  [GL.TEXTURE_WRAP_S, GL.CLAMP_TO_EDGE],
  [GL.TEXTURE_WRAP_T, GL.CLAMP_TO_EDGE],
  [GL.TEXTURE_SWIZZLE_R, GL.BLUE],
  [GL.TEXTURE_SWIZZLE_B, GL.RED],
];

function upload(unit: number, name: number, { width, height, stride, data }: Bitmap): void {
  const longest = maxTextureSide();
  if (Math.max(width, height) > longest) {
    const message = `A shader's texture is ${width} by ${height} device pixels, and this driver takes ${longest} a side.`;
    throw new SnapwireError('limit-exceeded', `${message} Use a smaller rect or scale.`);
  }
  // GSK's `uv` starts at the bottom left.
  const upsideDown = Buffer.allocUnsafeSlow(width * height * 4);
  for (let y = 0; y < height; y++) {
    upsideDown.set(data.subarray(y * stride, y * stride + width * 4), (height - 1 - y) * width * 4);
  }
  fillTexture(unit, name, width, height, upsideDown);
  for (const [parameter, value] of SAMPLING) gl.glTexParameteri(GL.TEXTURE_2D, parameter, value);
}
