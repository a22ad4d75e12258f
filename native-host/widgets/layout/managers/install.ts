import type { ParsedLayout } from '../../../../protocol/widgets/managers.js';
import { managers } from '../../../bindings/layout-managers.js';
import { NO_GROWTH } from '../size-bound.js';
import { ConstraintManager } from './constraint.js';
import { CustomManager } from './custom.js';
import { fixedManager } from './fixed.js';
import { gridManager } from './grid.js';
import type { Manager, ManagerOwner } from './manager.js';
import { plainManager } from './manager-setup.js';
import { boxManager } from './box.js';
import { centerManager } from './center.js';
import { clampManager } from './clamp.js';
import { overlayManager } from './overlay.js';
import { WrapManager } from './wrap.js';

export function installManager(owner: ManagerOwner, layout: ParsedLayout): Manager {
  switch (layout.type) {
    case 'bin':
      return plainManager(owner, managers.gtk_bin_layout_new(), () => NO_GROWTH);
    case 'box':
      return boxManager(owner, layout);
    case 'center':
      return centerManager(owner, layout);
    case 'clamp':
      return clampManager(owner, layout);
    case 'constraint':
      return new ConstraintManager(owner, layout);
    case 'custom':
      return new CustomManager(owner, layout);
    case 'fixed':
      return fixedManager(owner);
    case 'grid':
      return gridManager(owner, layout);
    case 'overlay':
      return overlayManager(owner);
    case 'wrap':
      return new WrapManager(owner, layout);
  }
}
