import type { Item } from '../display-tree/items.js';
import { asAffine } from '../geometry/projection.js';
import type { View } from './view.js';

/** Where render nodes go: to a GPU renderer, or into a file, which may be read where the scene's fonts are missing. */
export type Destination = 'device' | 'file' | 'file-without-fonts';

/** Whether GSK's own node gives the right picture of an item there. Its children are asked in their turn. */
export function isNative({ operation }: Item, _view: View, destination: Destination): boolean {
  switch (operation[0]) {
    case 'transform':
      return asAffine(operation[1]) !== undefined;
    case 'drawing':
      return destination !== 'file-without-fonts';
    default:
      return true;
  }
}
