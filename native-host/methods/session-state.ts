import { DEBUG_PREFIX, type HostConfig } from '../../protocol/internal/host-config.js';
import type { Limits } from '../../protocol/limits.js';
import type { OffsetUnit } from '../../protocol/methods/session.js';
import { startRenderer, type Renderer } from '../render/gsk/renderer.js';
import { Backends, disableShortCuts, type Picture } from '../render/index.js';
import { gtk } from '../bindings/gsk.js';
import { Resources } from '../resources/resources.js';
import type { Scope } from '../resources/scope.js';
import type { Surface } from '../surfaces/surface.js';
import { useFontFiles } from '../text/fonts/loading.js';
import type { HostLink } from './host-link.js';

/** All that a host keeps for its one client. */
export class Session {
  offsets: OffsetUnit = 'utf-16';
  readonly limits: Limits;
  readonly resources: Resources;
  readonly backends: Backends;
  /** What `render` draws, so that a scene can reuse the nodes of the one before it. */
  readonly lastScene: Picture;
  readonly surfaces = new Map<string, Surface>();

  constructor(
    readonly config: HostConfig,
    readonly link: HostLink,
    readonly renderer: Renderer,
  ) {
    this.limits = config.limits;
    const log = config.debug ? (line: string) => void process.stderr.write(`${DEBUG_PREFIX}${line}\n`) : undefined;
    this.backends = new Backends(renderer, this.limits, log);
    this.lastScene = this.backends.newPicture();
    this.resources = new Resources(this);
  }

  get scope(): Scope {
    return this.resources.scope;
  }

  get info(): { gtk: string; renderer: Renderer['name']; rendererReason: string } {
    const version = [gtk.gtk_get_major_version(), gtk.gtk_get_minor_version(), gtk.gtk_get_micro_version()];
    return { gtk: version.join('.'), renderer: this.renderer.name, rendererReason: this.renderer.reason };
  }
}

/** GTK must be initialised. */
export async function openSession(config: HostConfig, link: HostLink): Promise<Session> {
  disableShortCuts(config.disabledShortCuts ?? []);
  await useFontFiles(config.fontFiles);
  return new Session(config, link, startRenderer(config.renderer, config.renderNodes, config.gpuObstacle));
}
