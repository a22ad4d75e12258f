import type { ParsedCairoCall, ParsedCairoPattern } from '../../../protocol/commands/cairo-calls.js';
import { SnapwireError, at, locate } from '../../../protocol/errors.js';
import { enforce, enforceImageSize, type Limits } from '../../../protocol/limits.js';
import { CLOSE, CURVE, MOVE, type Segments } from '../../../protocol/values/paths.js';
import { UNTRANSFORMED, invert, multiply, scaleAndMove, stretchOf, type Affine } from '../../geometry/affine.js';
import { TOLERANCE, roundDashWeight } from '../../geometry/path-measures.js';
import { CAIRO_MAX_SIDE, type Bitmap } from '../../images/bitmap.js';
import { PathTracker, checkReach } from './path-tracker.js';

/** The part of Cairo's graphics state that decides whether a later call is valid. */
interface State {
  matrix: Affine;
  lineWidth: number;
  /** The mean length of a dash and its gap, or 0 for a solid line. */
  dashPeriod: number;
  roundCaps: boolean;
  tolerance: number;
}

interface Scope {
  readonly limits: Limits;
  textureOf(id: string): Bitmap;
  /** Is called for each pattern, with the matrix from its coordinates to those of what it is drawn on. */
  onPattern?(pattern: ParsedCairoPattern, fromPattern: Affine): void;
}

const TURN = 2 * Math.PI;
/** Past this, a double cannot halve an arc, and Cairo recurses for ever. */
const LARGEST_ANGLE = 1e13;
const MOST_TURNS = 256;
/** Cairo's mesh rasteriser takes seconds over points far past this, and crashes on those farther still. */
const MESH_REACH = 65_535;
/** Cairo raises a smaller tolerance to this. */
const LEAST_TOLERANCE = 1 / 256;

/** Cairo inverts each matrix after multiplying it by the scene's, so a margin is kept from those it cannot invert. */
function invertible(matrix: Affine): Affine {
  const [most, least] = stretchOf(matrix);
  if (least > 1e-15 && most < 1e15 && least / most > 1e-12) return matrix;
  throw new SnapwireError('invalid-transform', 'This makes a matrix that Cairo cannot invert, as a scale of 0 does.');
}

const unbalanced = (message: string): SnapwireError => new SnapwireError('unbalanced-stream', message);
const closerOf = (opener: string): string => (opener === 'save' ? 'restore' : 'popGroupToSource');

/**
 * Refuses calls that would put Cairo in an error state, after which it silently draws nothing, or that it would not
 * finish, when they start under the matrix `base`. Paths start at the call's index.
 */
export function validateCalls(calls: readonly ParsedCairoCall[], scope: Scope, base: Affine): void {
  enforce(scope.limits, 'commands', calls.length);
  const simulation = new Simulation(scope, base);
  calls.forEach((call, index) => {
    try {
      simulation.follow(call, index);
    } catch (error) {
      throw locate(error, index);
    }
  });
  const open = simulation.open.at(-1);
  if (open === undefined) return;
  throw locate(unbalanced(`This "${open.name}" is never closed. Add a "${closerOf(open.name)}".`), open.index);
}

class Simulation {
  readonly open: { name: 'save' | 'pushGroup'; index: number; state: State }[] = [];
  readonly #path = new PathTracker();
  #state: State;

  constructor(
    private readonly scope: Scope,
    private readonly base: Affine,
  ) {
    this.#state = { matrix: base, lineWidth: 2, dashPeriod: 0, roundCaps: false, tolerance: TOLERANCE };
  }

  follow(call: ParsedCairoCall, index: number): void {
    const path = this.#path;
    const { matrix } = this.#state;
    switch (call[0]) {
      case 'moveTo':
      case 'relMoveTo':
        return path.visit(matrix, call.slice(1) as number[], 'move', call[0] === 'relMoveTo');
      case 'lineTo':
      case 'curveTo':
        return path.visit(matrix, call.slice(1) as number[], 'draw');
      case 'relLineTo':
      case 'relCurveTo':
        return path.visit(matrix, call.slice(1) as number[], 'draw', true);
      case 'rectangle': {
        const [, x, y, width, height] = call;
        return path.visit(matrix, [x, y, x + width, y, x + width, y + height, x, y + height, x, y], 'move');
      }
      case 'arc':
      case 'arcNegative':
        return this.#arc(call);
      case 'appendPath':
        return this.#appendPath(call[1]);
      case 'closePath':
        return path.close();
      case 'newSubPath':
        return path.forgetPoint();
      case 'newPath':
      case 'fill':
      case 'clip':
        return path.clear();
      case 'stroke':
      case 'strokePreserve':
        this.#stroke();
        return call[0] === 'stroke' ? path.clear() : undefined;

      case 'setSource':
      case 'mask':
        return at(['pattern'], () => this.#pattern(call[1]));
      case 'setSourceSurface':
      case 'maskSurface':
        return this.#texture(call[1]);
      case 'setLineWidth':
        this.#state.lineWidth = call[1];
        return;
      case 'setLineCap':
        this.#state.roundCaps = call[1] === 'round';
        return;
      case 'setTolerance':
        this.#state.tolerance = Math.max(call[1], LEAST_TOLERANCE);
        return;
      case 'setDash':
        return this.#setDash(call[1]);

      case 'save':
      case 'pushGroup':
        this.open.push({ name: call[0], index, state: { ...this.#state } });
        return enforce(this.scope.limits, 'nesting', this.open.length);
      case 'restore':
      case 'popGroupToSource':
        return this.#close(call[0]);

      case 'translate':
        return this.#transform(matrix, scaleAndMove(1, 1, call[1], call[2]));
      case 'scale':
        return this.#transform(matrix, scaleAndMove(call[1], call[2]));
      case 'rotate': {
        const [sine, cosine] = [Math.sin(call[1]), Math.cos(call[1])];
        return this.#transform(matrix, [cosine, sine, -sine, cosine, 0, 0]);
      }
      case 'transform':
        return this.#transform(matrix, call[1]);
      case 'setMatrix':
        return this.#transform(this.base, call[1]);
      case 'identityMatrix':
        return this.#transform(this.base, UNTRANSFORMED);
    }
  }

  #transform(outer: Affine, inner: Affine): void {
    this.#state.matrix = invertible(multiply(outer, invertible(inner)));
  }

  #close(name: string): void {
    const top = this.open.pop();
    if (top === undefined) {
      throw unbalanced(`This "${name}" has no "${name === 'restore' ? 'save' : 'pushGroup'}" before it. Remove it.`);
    }
    const closer = closerOf(top.name);
    if (closer !== name) {
      throw unbalanced(
        `This "${name}" crosses the "${top.name}" at index ${top.index}. End that with "${closer}" first.`,
      );
    }
    this.#state = top.state;
  }

  #arc([name, x, y, radius, from, to]: Extract<ParsedCairoCall, { 0: 'arc' | 'arcNegative' }>): void {
    const delta = name === 'arc' ? to - from : from - to;
    const sweep = delta < 0 ? (delta % TURN) + TURN : delta;
    if (sweep > MOST_TURNS * TURN || Math.max(Math.abs(from), Math.abs(to)) > LARGEST_ANGLE) {
      const message = `An arc makes at most ${MOST_TURNS} turns, between angles below 1e13. Angles are in radians.`;
      throw new SnapwireError('limit-exceeded', message, Math.abs(from) > LARGEST_ANGLE ? 'angle1' : 'angle2');
    }
    const { matrix } = this.#state;
    const reach = radius * stretchOf(matrix)[0];
    at(['radius'], () => checkReach(reach, "This arc's radius is"));
    this.#path.visit(matrix, [x + radius * Math.cos(from), y + radius * Math.sin(from)], 'draw');
    this.#path.jump(matrix, x + radius * Math.cos(to), y + radius * Math.sin(to), reach * sweep);
  }

  #appendPath({ verbs, points }: Segments): void {
    let next = 0;
    for (const verb of verbs) {
      const coordinates = points.slice(next, (next += verb === CLOSE ? 0 : verb === CURVE ? 6 : 2));
      if (verb === CLOSE) this.#path.close();
      else this.#path.visit(this.#state.matrix, coordinates, verb === MOVE ? 'move' : 'draw');
    }
  }

  #setDash(dashes: readonly number[]): void {
    const total = dashes.reduce((sum, dash) => sum + dash, 0);
    if (dashes.length > 0 && total === 0) {
      throw new SnapwireError('invalid-argument', 'Dashes cannot all be 0. For a solid line, give [].', 'dashes');
    }
    this.#state.dashPeriod = dashes.length === 0 ? 0 : (2 * total) / dashes.length;
  }

  #stroke(): void {
    const { matrix, lineWidth, dashPeriod, roundCaps, tolerance } = this.#state;
    const [most, least] = stretchOf(matrix);
    checkReach(lineWidth * most, "This stroke's width is");
    const weight = roundCaps ? roundDashWeight(lineWidth * most, tolerance) : 1;
    if (dashPeriod > 0) enforce(this.scope.limits, 'dashes', (weight * this.#path.length) / least / dashPeriod);
  }

  #texture(id: string): void {
    const bitmap = at(['texture'], () => this.scope.textureOf(id));
    if (Math.max(bitmap.width, bitmap.height) > CAIRO_MAX_SIDE) {
      const message = 'Cairo takes a texture of at most 32,767 pixels a side. Draw this one with "appendTexture".';
      throw new SnapwireError('limit-exceeded', message, 'texture');
    }
  }

  #pattern(pattern: ParsedCairoPattern): void {
    const fromPattern = at(['matrix'], () => {
      const toPattern = pattern.matrix === undefined ? UNTRANSFORMED : invertible(pattern.matrix);
      return invertible(multiply(this.#state.matrix, invert(toPattern)));
    });
    this.scope.onPattern?.(pattern, fromPattern);
    if (pattern.type === 'texture') this.#texture(pattern.texture);
    if (pattern.type === 'mesh') {
      for (const [index, { points }] of pattern.patches.entries()) {
        at(['patches', index, 'points'], () => new PathTracker(MESH_REACH).visit(fromPattern, points.flat(), 'move'));
      }
    }
    if (pattern.type === 'recording') {
      const [x, y, width, height] = pattern.rect;
      at(['rect'], () => {
        checkReach(Math.max(Math.abs(x), Math.abs(y)), "This rect's distance from the origin is");
        enforceImageSize(this.scope.limits, width, height);
        if (Math.min(width, height) < 1e-6)
          throw new SnapwireError('invalid-argument', 'A recording needs a rect with an area.');
      });
      at(['calls'], () => validateCalls(pattern.calls, this.scope, UNTRANSFORMED));
      const [scale] = stretchOf(fromPattern);
      if (scale > 1) at(['calls'], () => validateCalls(pattern.calls, this.scope, scaleAndMove(scale, scale)));
    }
  }
}
