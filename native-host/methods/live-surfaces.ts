// Loaded with the first live surface.
import { at } from '../../protocol/errors.js';
import type { SurfaceStyle } from '../../protocol/methods/surfaces.js';
import type { ParsedInputHints } from '../../protocol/values/input.js';
import { startCompositor } from '../display/compositor-thread.js';
import { LiveSurface } from '../surfaces/live/live-surface.js';
import type { Geometry } from '../surfaces/surface.js';
import type { Session } from './session-state.js';

export async function createLiveSurface(
  id: string,
  options: Geometry & SurfaceStyle & { root: string },
  { scope, resources, backends, limits, link }: Session,
): Promise<LiveSurface> {
  at(['width'], () => resources.account(LiveSurface.bytesFor(options, limits)));
  // libadwaita has to be there before the display is, even for a tree of plain widgets.
  at(['root'], () => scope.tree(options.root)).requireStage();
  // Where the default display is Weston, this is the first that is asked of ours.
  const compositor = await startCompositor();
  const surface = new LiveSurface(id, options, scope, backends.newPicture(), compositor, link);
  const tellHints = (hints: ParsedInputHints): void => link.tellServer('liveHints', { surface: id, hints });
  tellHints(surface.hints);
  surface.on('hints', tellHints);
  surface.on('copied', (text, source) => link.tellServer('copied', { surface: id, text, source }));
  return surface;
}
