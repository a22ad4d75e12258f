import { SnapwireError, at, quote } from '../../protocol/errors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import type { RasterFormat } from '../../protocol/values/images.js';
import { enforce } from '../../protocol/limits.js';
import type { Result } from '../../protocol/methods/index.js';
import { suggest } from '../../protocol/suggestions.js';
import { area } from '../geometry/rects.js';
import { windowOn, type Bitmap } from '../images/bitmap.js';
import { checkEncodable, encodeImage } from '../images/encode.js';
import type { Session } from './session-state.js';
import type { LiveSurface } from '../surfaces/live/live-surface.js';
import { ReferenceFrames } from '../surfaces/scrolling/reference-frames.js';
import { Surface } from '../surfaces/surface.js';
import type { Handlers } from './handlers.js';
import { warningsIn } from '../scene/warnings.js';
import type { Stopwatch } from './stopwatch.js';

export function findSurface({ surfaces }: Session, id: string, path = 'surface'): Surface {
  const surface = surfaces.get(id);
  if (surface !== undefined) return surface;
  const hint = suggest(id, [...surfaces.keys()]) || ' Create it first.';
  throw new SnapwireError('unknown-id', `No surface has the id ${quote(id)}.${hint}`, path);
}

/** The share of a host's memory that reference frames may take. */
const REFERENCE_SHARE = 1 / 16;
const references = new ReferenceFrames();

type Damage = Result<'present'>['damage'];

async function encodeRects(
  bitmap: Bitmap,
  rects: readonly Rect[],
  { format, quality }: { format: RasterFormat | 'none'; quality?: number },
): Promise<Damage> {
  const damage: Damage = [];
  for (const rect of rects) {
    const data = format === 'none' ? new Uint8Array() : await encodeImage(windowOn(bitmap, rect), format, quality);
    damage.push({ rect, data });
  }
  return damage;
}

function describe({ frame: { number, pixels, view, timings, stats } }: Surface, damage: Damage): Result<'readSurface'> {
  return {
    frame: number,
    width: pixels.width,
    height: pixels.height,
    scale: view.output.scale,
    damage,
    timings,
    stats,
  };
}

/** What takes a reader from the frame that it has to the present one. */
export async function readFrame(
  parameter: { surface: string; since: number; copies?: boolean },
  session: Session,
  stopwatch: Stopwatch,
  encode: (pixels: Bitmap, rects: readonly Rect[]) => Promise<Damage>,
): Promise<Result<'readSurface'>> {
  const surface = findSurface(session, parameter.surface);
  surface.drawDeferred((bytes) => session.link.frameBuffer(bytes));
  surface.changeReported = false;
  stopwatch.lap('draw');
  const { copies, rects } = parameter.copies
    ? references.update(surface, parameter.since, REFERENCE_SHARE * session.limits.hostBytes)
    : { copies: [], rects: surface.damageSince(parameter.since) };
  // A live surface may draw while this one is encoded. With the earlier number, the next read covers that damage.
  const frame = describe(surface, []);
  const damage = await encode(surface.frame.pixels, rects);
  if (surface.frame.number !== frame.frame) references.forget(surface);
  stopwatch.lap('encode');
  const timings = { ...frame.timings, encode: stopwatch.timings.encode };
  return { ...frame, damage, timings, ...(copies.length > 0 && { copies }) };
}

export const surfaceHandlers = {
  async createSurface({ id, root, css, colorScheme, ...geometry }, session) {
    const { surfaces, resources, backends, limits, link } = session;
    if (surfaces.has(id)) {
      throw new SnapwireError('duplicate-id', `A surface already has the id ${quote(id)}. Destroy it first.`, 'id');
    }
    enforce(limits, 'surfaces', surfaces.size + 1);
    let surface: Surface;
    if (root === undefined) {
      if ((css ?? colorScheme) !== undefined) {
        const message = 'Only a live surface has a style. Give it a "root", or leave this out.';
        throw new SnapwireError('invalid-argument', message, css === undefined ? 'colorScheme' : 'css');
      }
      at(['width'], () => resources.account(4 * area(Surface.viewFor(geometry, limits).box)));
      surface = new Surface(id, geometry, limits, backends.newPicture());
    } else {
      const { createLiveSurface } = await import('./live-surfaces.js');
      surface = await createLiveSurface(id, { ...geometry, root, css, colorScheme }, session);
    }
    surface.on('input', (input) => link.notify('input', input));
    surfaces.set(id, surface);
    return {};
  },

  styleSurface({ id, ...style }, session) {
    const surface = findSurface(session, id, 'id');
    if (!surface.isLive) {
      throw new SnapwireError(
        'invalid-argument',
        `${quote(id)} has no "root", and only a live surface has a style.`,
        'id',
      );
    }
    (surface as LiveSurface).setStyle(style);
    return {};
  },

  resizeSurface({ id, surface: alias, width, height, scale }, session) {
    const name = id ?? alias;
    if (name === undefined || (alias ?? name) !== name) {
      throw new SnapwireError('invalid-argument', 'Name one surface, as "id" or as "surface".', 'id');
    }
    const surface = findSurface(session, name, id === undefined ? 'surface' : 'id');
    const geometry = { width: width ?? surface.width, height: height ?? surface.height, scale: scale ?? surface.scale };
    at(['width'], () => {
      const view = Surface.viewFor(geometry, session.limits);
      session.resources.account(surface.bytesAt(geometry, session.limits) - surface.bytesAt(surface, session.limits));
      surface.resize(geometry, view);
    });
    return {};
  },

  destroySurface({ id }, session) {
    const surface = findSurface(session, id, 'id');
    if (surface.stream !== undefined) session.resources.closeStream(surface.stream);
    session.resources.account(-surface.bytesAt(surface, session.limits));
    session.surfaces.delete(id);
    references.forget(surface);
    surface.destroy();
    session.link.tellServer('surfaceDestroyed', { surface: id });
    return {};
  },

  async present(parameter, session, stopwatch) {
    const { resources, link } = session;
    const surface = findSurface(session, parameter.surface);
    if (surface.isLive) {
      const message = `${quote(surface.id)} is live, and draws itself. Change it with "editTree" or "define".`;
      throw new SnapwireError('invalid-argument', message, 'surface');
    }
    const { view, stream: last } = surface;
    const [, , width, height] = view.box;
    if (parameter.format !== 'none') checkEncodable(width, height, parameter.format);
    if (parameter.resources !== undefined) await resources.define(parameter.resources);
    const stream = parameter.commands === undefined && last ? last : resources.openStream(parameter.commands ?? []);
    if (last !== undefined && last !== stream) resources.closeStream(last);
    stopwatch.lap('decode');

    const tree = resources.treeOf(stream);
    const rects = surface.damageFor(tree);
    stopwatch.lap('build');

    // Drawing can still be refused, so the surface itself changes only afterwards.
    const content = { stream, tree, damage: rects, hasUploadedFonts: resources.scope.fonts.length > 0 };
    const drawn = surface.draw(content, parameter.format !== 'none', (bytes) => link.frameBuffer(bytes));
    stopwatch.lap('draw');
    const damage = await encodeRects(drawn.bitmap ?? surface.frame.pixels, rects, parameter);
    const hadHitRegions = surface.frame.tree.hasHitRegions;
    surface.accept(content, drawn, stopwatch.timings);
    stopwatch.lap('encode');

    // A role or a name can change with no damage.
    if (surface.mirrorIsCurrent && (hadHitRegions || tree.hasHitRegions)) {
      link.tellServer('mirrorChanged', { surface: parameter.surface });
      surface.mirrorIsCurrent = false;
    }
    if (rects.length > 0) {
      surface.emit('frame');
      if (!surface.changeReported) link.tellServer('surfaceChanged', { surface: parameter.surface });
      surface.changeReported = true;
    }
    return { ...describe(surface, damage), warnings: warningsIn(tree, ['commands']) };
  },

  readSurface: (parameter, session, stopwatch) =>
    readFrame(parameter, session, stopwatch, (pixels, rects) => encodeRects(pixels, rects, parameter)),

  hitTest({ surface, x, y }, session) {
    return { hits: findSurface(session, surface).hitTest(x, y) };
  },
} satisfies Handlers;
