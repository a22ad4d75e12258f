import type { Pointer } from '../../bindings/bind.js';
import { glib, gobject } from '../../bindings/glib.js';
import { gtk, memoryFormats } from '../../bindings/gsk.js';
import type { Bitmap } from '../../images/bitmap.js';

/** A GdkTexture with a copy of the pixels, which the caller owns. */
export function createTexture({ width, height, stride, data }: Bitmap): Pointer {
  const bytes = glib.g_bytes_new(data, data.length);
  const texture = gtk.gdk_memory_texture_new(width, height, memoryFormats['b8g8r8a8-premultiplied'], bytes, stride);
  glib.g_bytes_unref(bytes);
  return texture;
}

const textures = new WeakMap<Bitmap, Pointer>();

/** The one GdkTexture of a texture resource. A GPU renderer keeps its upload for as long as it lives. */
export function textureOf(bitmap: Bitmap): Pointer {
  let texture = textures.get(bitmap);
  if (texture === undefined) textures.set(bitmap, (texture = createTexture(bitmap)));
  return texture;
}

export function releaseTexture(bitmap: Bitmap): void {
  const texture = textures.get(bitmap);
  if (texture !== undefined) gobject.g_object_unref(texture);
  textures.delete(bitmap);
}
