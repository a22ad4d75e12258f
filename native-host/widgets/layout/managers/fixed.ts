import { SnapwireError, at } from '../../../../protocol/errors.js';
import type { Matrix } from '../../../../protocol/values/geometry.js';
import { IDENTITY } from '../../../../protocol/values/matrices.js';
import { parseTransform } from '../../../../protocol/values/transforms.js';
import { layoutChildOf } from '../../../../protocol/widgets/rules.js';
import type { Pointer } from '../../../bindings/bind.js';
import { gsk } from '../../../bindings/gsk.js';
import { widgets } from '../../../bindings/widgets.js';
import { managers } from '../../../bindings/layout-managers.js';
import { throughGtk } from '../delegates.js';
import { measure } from '../measuring.js';
import { placeEach } from './placement.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';

/** Graphene reads a matrix with aligned loads, and memory of its own is aligned where a small typed array is not. */
const matrixBuffer = new Float32Array(new ArrayBuffer(128));

export function fixedManager(owner: ManagerOwner): Manager {
  const fixed = managers.gtk_fixed_layout_new();
  widgets.gtk_widget_set_layout_manager(owner.widget, fixed);
  return {
    arrange(children) {
      placeEach(owner, children, (child) => {
        const { transform: text } = layoutChildOf(child.node, 'fixed');
        child.transform = at(['layoutChild', 'transform'], () => parseTransform(text));
        const transform = toGskTransform(child.transform);
        const properties = managers.gtk_layout_manager_get_layout_child(fixed, child.handle);
        managers.gtk_fixed_layout_child_set_transform(properties, transform);
        gsk.gsk_transform_unref(transform);
      });
      let extra = 0;
      const weights = children.map((child) => {
        const [xx, yx, , , xy, yy, , , , , , , dx, dy] = (child.transform ?? IDENTITY).map(Math.abs);
        const nearest = owner.blame(child.node, () => nearestDepth(child));
        extra = Math.max(extra, dx / nearest, dy / nearest);
        return Math.max(xx + xy, yx + yy) / nearest;
      });
      return { extra, repeats: 0, weights };
    },
  };
}

export function isTranslation(matrix: Matrix): boolean {
  return matrix.every((value, index) => index === 12 || index === 13 || value === IDENTITY[index]);
}

function toGskTransform(matrix: Matrix): Pointer | null {
  if (isTranslation(matrix)) return gsk.gsk_transform_translate(null, Float32Array.of(matrix[12], matrix[13]));
  matrixBuffer.set(matrix);
  return widgets.gsk_transform_matrix(null, matrixBuffer);
}

/** The smallest homogeneous w over a child's rectangle. At 0, the child would have no bounds. */
function nearestDepth({ transform = IDENTITY, handle }: ManagedChild): number {
  const [perX, perY, atOrigin] = [transform[3], transform[7], transform[15]];
  const along = (slope: number, orientation: 'horizontal' | 'vertical'): number =>
    slope < 0 ? slope * throughGtk(() => measure(handle, orientation).natural) : 0;
  const nearest = atOrigin + along(perX, 'horizontal') + along(perY, 'vertical');
  if (nearest > 1e-3) return nearest;
  const message =
    'This perspective puts a part of the widget behind the camera, so it has no size. Use a greater depth.';
  throw new SnapwireError('invalid-transform', message, 'layoutChild.transform');
}
