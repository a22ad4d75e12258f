// Controls: objects of GTK's and libadwaita's own classes, made from data. Nothing here is loaded before a tree needs it.
import type { PeerTree, Stage } from '../layout/peer.js';
import { installGuards } from './guards.js';
import { TreeStage } from './stage.js';
import { loadTheme } from './theme.js';

/** Call it once. The result gives a tree its stage. */
export function startControls(): (tree: PeerTree) => Stage {
  loadTheme();
  installGuards();
  return (tree) => new TreeStage(tree);
}
