import { check, id } from '../../../../protocol/values/check.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gobject } from '../../../bindings/glib.js';
import { snapshots } from '../../../bindings/snapshot.js';
import { windows } from '../../../bindings/windows.js';
import { referenceTexture } from '../../../render/gsk/gdk-textures.js';
import type { Appearance } from '../../layout/appearance.js';
import type { LayoutScope } from '../../layout/scope.js';
import { appendRasterised } from '../drawing/rasterise.js';
import type { PropertySpec } from '../gobject/types.js';
import { writeProperty } from '../gobject/values.js';
import type { Property } from './property.js';

/** A control does not say how large it will show a paintable, so its pixels are made for a HiDPI screen. */
const PAINTABLE_SCALE = 2;

/** Refuses an id that is not a texture's or a paintable's. */
export function imageSource(name: string, scope: LayoutScope): Appearance['sources'][number] {
  const type = scope.typeOf(name) === 'paintable' ? 'paintable' : 'texture';
  return [name, type, scope.get(name, type)];
}

function createPaintable(name: string, scope: LayoutScope): Pointer | null {
  if (scope.typeOf(name) === 'texture') return referenceTexture(scope.get(name, 'texture'));
  const { size } = scope.get(name, 'paintable');
  const snapshot = snapshots.gtk_snapshot_new();
  try {
    appendRasterised(snapshot, [['appendPaintable', name, [0, 0, ...size]]], PAINTABLE_SCALE, scope);
  } catch (error) {
    gobject.g_object_unref(snapshot);
    throw error;
  }
  return windows.gtk_snapshot_free_to_paintable(snapshot, Float32Array.from(size));
}

/** A property that holds a GdkPaintable takes a resource's id. */
export function imageProperty(spec: PropertySpec): Property<string> {
  return {
    isImage: true,
    parse: (value, { tree }) => imageSource(check(id, value), tree.scope)[0],
    write(object, name, { tree }) {
      const paintable = createPaintable(name, tree.scope);
      writeProperty(object, spec, paintable);
      if (paintable !== null) gobject.g_object_unref(paintable);
    },
    reset: (object) => writeProperty(object, spec, null),
  };
}
