// The layout of AdwWrapLayout, which libadwaita has only from 1.7. "Along" is the direction of a line, and "across" the other.
import type { Orientation, ParsedLayout, RequestMode } from '../../../../protocol/widgets/managers.js';
import { orientations, widgets } from '../../../bindings/widgets.js';
import { setDelegate, throwIfFailed, type Delegate, type Sizes } from '../delegates.js';
import { measure } from '../measuring.js';
import type { Growth } from '../size-bound.js';
import { inPixels } from './length-units.js';
import type { ManagedChild, Manager, ManagerOwner } from './manager.js';
import { checkLayoutChild, placeEach } from './placement.js';

interface Request {
  readonly minimum: number;
  readonly natural: number;
  readonly expands: boolean;
}

interface Line extends Request {
  readonly children: readonly ManagedChild[];
  /** Where each child starts along the line, and its length. */
  readonly places: readonly (readonly [start: number, length: number])[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

function requestOf({ handle }: ManagedChild, orientation: Orientation, forSize = -1): Request {
  const { minimum, natural } = measure(handle, orientation, forSize);
  throwIfFailed();
  return { minimum, natural, expands: widgets.gtk_widget_compute_expand(handle, orientations[orientation]) === 1 };
}

/** Brings each from its minimum towards its natural size, those that lack the least first, as GTK's managers do. */
function towardsNatural(requests: readonly Request[], room: number): number[] {
  const sizes = requests.map(({ minimum }) => minimum);
  const lack = (index: number): number => requests[index].natural - requests[index].minimum;
  let spare = Math.max(0, room - sum(sizes));
  [...sizes.keys()]
    .sort((a, b) => lack(a) - lack(b) || a - b)
    .forEach((index, served) => {
      const given = Math.min(lack(index), Math.ceil(spare / (sizes.length - served)));
      sizes[index] += given;
      spare -= given;
    });
  return sizes;
}

/** Shares what is left of `room` among those that `grow`. The first of them get the odd pixels. */
function stretched(sizes: readonly number[], room: number, grow: readonly boolean[]): number[] {
  let [spare, waiting] = [Math.max(0, room - sum(sizes)), grow.filter(Boolean).length];
  return sizes.map((size, index) => {
    const share = grow[index] ? Math.ceil(spare / waiting--) : 0;
    spare -= share;
    return size + share;
  });
}

export class WrapManager implements Manager, Delegate {
  private visible: readonly ManagedChild[] = [];
  private readonly along: Orientation;
  private readonly across: Orientation;
  private readonly childSpacing: number;
  private readonly lineSpacing: number;
  private readonly naturalLength: number;

  constructor(
    private readonly owner: ManagerOwner,
    private readonly layout: ParsedLayout<'wrap'>,
  ) {
    this.along = layout.orientation;
    this.across = this.along === 'horizontal' ? 'vertical' : 'horizontal';
    this.childSpacing = inPixels(layout.childSpacing, layout.childSpacingUnit);
    this.lineSpacing = inPixels(layout.lineSpacing, layout.lineSpacingUnit);
    this.naturalLength = Math.max(-1, inPixels(layout.naturalLineLength, layout.naturalLineLengthUnit));
    setDelegate(owner.widget, this);
  }

  arrange(children: readonly ManagedChild[]): Growth {
    placeEach(this.owner, children, checkLayoutChild);
    this.visible = children.filter((child) => child.settings.visible);
    widgets.gtk_widget_queue_resize(this.owner.widget);
    const extra = children.length * Math.max(this.childSpacing, this.lineSpacing) + Math.max(0, this.naturalLength);
    return { extra, repeats: this.layout.lineHomogeneous ? children.length : 0 };
  }

  requestMode(): RequestMode {
    return this.along === 'horizontal' ? 'height-for-width' : 'width-for-height';
  }

  measure(orientation: Orientation, forSize: number): Sizes {
    const { visible, childSpacing, naturalLength } = this;
    if (visible.length === 0) return [0, 0];
    if (orientation === this.across) {
      const sizes = this.thickness(forSize < 0 ? naturalLength : forSize);
      // GTK needs the minimum for any length to be the least for all.
      return forSize < 0 && naturalLength >= 0 ? [Math.min(sizes[0], this.thickness(-1)[0]), sizes[1]] : sizes;
    }
    const requests = visible.map((child) => requestOf(child, orientation));
    const oneLine = sum(requests.map(({ natural }) => natural)) + childSpacing * (visible.length - 1);
    let [low, high] = [largest(requests.map(({ minimum }) => minimum)), oneLine];
    while (forSize >= 0 && low < high) {
      const middle = (low + high) >> 1;
      if (this.thickness(middle)[0] <= forSize) high = middle;
      else low = middle + 1;
    }
    return [low, Math.max(low, naturalLength >= 0 && visible.length > 1 ? naturalLength : oneLine)];
  }

  allocate(width: number, height: number): void {
    const { layout, lineSpacing } = this;
    const isRow = this.along === 'horizontal';
    const [length, depth] = isRow ? [width, height] : [height, width];
    const lines = this.linesFor(length);
    const room = depth - lineSpacing * (lines.length - 1);
    const thicknesses = layout.lineHomogeneous
      ? lines.map(({ minimum }) => Math.max(minimum, Math.floor(room / lines.length)))
      : stretched(
          towardsNatural(lines, room),
          room,
          lines.map(({ expands }) => expands),
        );
    const isRtl = this.owner.settings.direction === 'rtl';
    const flipsAlong = isRow && isRtl;
    const flipsAcross = layout.wrapReverse !== (!isRow && isRtl);
    let offset = 0;
    lines.forEach(({ children, places }, index) => {
      const thickness = thicknesses[index];
      const side = flipsAcross ? depth - offset - thickness : offset;
      places.forEach(([from, size], at) => {
        const start = flipsAlong ? length - from - size : from;
        const [x, y, wide, tall] = isRow ? [start, side, size, thickness] : [side, start, thickness, size];
        children[at].allocateAt({ x, y, width: wide, height: tall, baseline: -1 });
      });
      offset += thickness + lineSpacing;
    });
  }

  place(error: unknown): unknown {
    return this.owner.place(error);
  }

  /** The least and the natural size across the lines. */
  private thickness(length: number): Sizes {
    const lines = this.linesFor(length);
    const total = (sizes: number[]): number =>
      (this.layout.lineHomogeneous ? largest(sizes) * lines.length : sum(sizes)) +
      this.lineSpacing * (lines.length - 1);
    return [total(lines.map(({ minimum }) => minimum)), total(lines.map(({ natural }) => natural))];
  }

  /** With a length of -1, all are on one line at their natural sizes. */
  private linesFor(length: number): Line[] {
    const { visible, childSpacing } = this;
    const requests = visible.map((child) => requestOf(child, this.along));
    const lines: Line[] = [];
    for (let first = 0, end = 1; first < visible.length; first = end++) {
      let used = requests[first][this.layout.wrapPolicy];
      while (end < visible.length) {
        used += childSpacing + requests[end][this.layout.wrapPolicy];
        if (length >= 0 && used > length) break;
        end++;
      }
      const children = visible.slice(first, end);
      const places = this.placesIn(requests.slice(first, end), length, end === visible.length);
      const across = children.map((child, at) => requestOf(child, this.across, length < 0 ? -1 : places[at][1]));
      const [minimum, natural] = [
        largest(across.map((each) => each.minimum)),
        largest(across.map((each) => each.natural)),
      ];
      lines.push({ children, places, minimum, natural, expands: across.some(({ expands }) => expands) });
    }
    return lines;
  }

  private placesIn(requests: readonly Request[], length: number, isLast: boolean): Line['places'] {
    const { align, justifyLastLine } = this.layout;
    const justify = isLast && !justifyLastLine ? 'none' : this.layout.justify;
    const room = length - this.childSpacing * (requests.length - 1);
    const wanted = towardsNatural(requests, room);
    const expands = requests.some((request) => request.expands);
    const spreads = justify === 'spread' && !expands && requests.length > 1;
    const slots = stretched(
      wanted,
      room,
      requests.map((request) => (expands ? request.expands : justify !== 'none')),
    );
    const spare = Math.max(0, room - sum(slots));
    const lead = Math.round(spare * align);
    const isReversed = this.layout.packDirection === 'end-to-start';
    let taken = 0;
    return slots.map((slot, index) => {
      const size = spreads ? wanted[index] : slot;
      const start = isReversed ? length - spare - taken - slot : taken;
      // In its slot, a child lies as far along as the slot does in the line.
      const share = spreads ? index / (slots.length - 1) : 0;
      taken += slot + this.childSpacing;
      return [lead + start + Math.round((slot - size) * (isReversed ? 1 - share : share)), size];
    });
  }
}
