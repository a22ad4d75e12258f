import type { Room } from '../../../protocol/methods/layout.js';
import type { Measurement } from '../../../protocol/widgets/allocations.js';
import type { Orientation, RequestMode } from '../../../protocol/widgets/managers.js';
import type { Pointer } from '../../bindings/bind.js';
import { orientations, widgets } from '../../bindings/widgets.js';
import { requestModes } from '../../bindings/layout-managers.js';

const MODES = Object.keys(requestModes) as RequestMode[];

function opposite(orientation: Orientation): Orientation {
  return orientation === 'horizontal' ? 'vertical' : 'horizontal';
}

/** GTK would cache a hidden widget's mode, and keep it through changes, since it never measures one. */
export function requestModeOf(widget: Pointer): RequestMode {
  if (widgets.gtk_widget_get_visible(widget) === 0) return 'constant-size';
  return MODES[widgets.gtk_widget_get_request_mode(widget)];
}

/** `gtk_widget_measure`. A `forSize` below the minimum is raised to it here, since some builds of GTK warn of one. */
export function measure(widget: Pointer, orientation: Orientation, forSize = -1): Measurement {
  const size = forSize < 0 ? -1 : Math.max(forSize, measure(widget, opposite(orientation)).minimum);
  // A delegate may measure while this call is under way, so the results cannot share a buffer.
  const results = new Int32Array(new ArrayBuffer(16));
  const [a, b, c, d] = [0, 1, 2, 3].map((index) => results.subarray(index));
  widgets.gtk_widget_measure(widget, orientations[orientation], size, a, b, c, d);
  const [minimum, natural, minimumBaseline, naturalBaseline] = results;
  return { minimum, natural, minimumBaseline, naturalBaseline, requestMode: requestModeOf(widget) };
}

/** The size that a widget takes in an available size: natural where none is given, and never below the minimum. */
export function sizeIn(widget: Pointer, { width = -1, height = -1 }: Room): [width: number, height: number] {
  const fit = (given: number, orientation: Orientation, forSize: number): number => {
    const { minimum, natural } = measure(widget, orientation, forSize);
    return given < 0 ? natural : Math.max(given, minimum);
  };
  if (requestModeOf(widget) === 'width-for-height') {
    const tall = fit(height, 'vertical', -1);
    const wide = fit(width, 'horizontal', tall);
    // GTK takes the request mode of most children, so some may still be height-for-width.
    return [wide, fit(tall, 'vertical', wide)];
  }
  const wide = fit(width, 'horizontal', -1);
  return [wide, fit(height, 'vertical', wide)];
}
