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
const released = new WeakSet<Bitmap>();

export function hasTexture(bitmap: Bitmap): boolean {
  return textures.has(bitmap);
}

/** A reference to the one GdkTexture of a resource. A GPU renderer keeps its upload for as long as that lives. */
export function referenceTexture(bitmap: Bitmap): Pointer {
  // A surface's last frame can outlive its resources, and nothing would release this one again.
  if (released.has(bitmap)) return createTexture(bitmap);
  let texture = textures.get(bitmap);
  if (texture === undefined) textures.set(bitmap, (texture = createTexture(bitmap)));
  gobject.g_object_ref(texture);
  return texture;
}

export function releaseTexture(bitmap: Bitmap): void {
  const texture = textures.get(bitmap);
  if (texture !== undefined) gobject.g_object_unref(texture);
  textures.delete(bitmap);
  released.add(bitmap);
}
