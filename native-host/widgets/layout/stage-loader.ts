// Controls need libadwaita, its theme and large tables.
import { attendDefaultDisplay } from '../../display/compositor-thread.js';
import { onDemand } from './on-demand.js';
import type { PeerTree, Stage } from './peer.js';

const controls = onDemand(async () => {
  const [{ startControls }] = await Promise.all([import('../controls/index.js'), attendDefaultDisplay()]);
  return startControls();
});

export const createStage = (tree: PeerTree): Stage => controls()(tree);
