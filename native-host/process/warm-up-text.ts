import { defaultLimits } from '../../protocol/limits.js';
import { UNTRANSFORMED } from '../geometry/affine.js';
import { gsk } from '../bindings/gsk.js';
import { snapshots } from '../bindings/snapshot.js';
import { textDrawing } from '../commands/text.js';
import type { TextScope } from '../text/layout/measure.js';

const SAMPLE = 'Sphinx of black quartz, judge my vow: THE FIVE BOXING WIZARDS JUMP QUICKLY';
const ROUNDS = 150;

/** Loads the default fonts and runs the text code until it is compiled, so that a session's first frame need not. */
export function warmText(): void {
  const scope: TextScope = { fonts: [], limits: defaultLimits, offsets: 'utf-16' };
  const snapshot = snapshots.gtk_snapshot_new();
  for (const font of ['Sans', 'Sans Bold']) {
    textDrawing({ markup: SAMPLE, font, width: 100 }, [0, 0, 0, 1], scope).append(snapshot, UNTRANSFORMED);
    for (let round = 0; round < ROUNDS; round++) {
      textDrawing({ text: `${round} ${SAMPLE}`, font }, [0.5, 0.25, 0, 1], scope).append(snapshot, UNTRANSFORMED);
    }
  }
  const node = snapshots.gtk_snapshot_free_to_node(snapshot);
  if (node !== null) gsk.gsk_render_node_unref(node);
}
