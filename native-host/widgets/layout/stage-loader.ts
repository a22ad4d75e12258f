// Controls need libadwaita, its theme and large tables, which a host that has none must not pay for.
import { attendDefaultDisplay } from '../../display/compositor-thread.js';
import type { PeerTree, Stage } from './peer.js';

let create: ((tree: PeerTree) => Stage) | undefined;

/** A tree is built in one go, and a module cannot be loaded in the middle of that. */
class ControlsNotLoaded extends Error {}

export function createStage(tree: PeerTree): Stage {
  if (create === undefined) throw new ControlsNotLoaded();
  return create(tree);
}

/** Runs a request that changes nothing if it fails. If it turns out to be the first to need controls, it is run again. */
export async function loadingControls<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (!(error instanceof ControlsNotLoaded)) throw error;
    const [{ startControls }] = await Promise.all([import('../controls/index.js'), attendDefaultDisplay()]);
    create = startControls();
    return request();
  }
}
