import type { Point, Snapshot, Text } from '../../client/index.js';

/** The size that a drawing is given. */
export interface Size {
  width: number;
  height: number;
}

export function disc(snapshot: Snapshot, [x, y]: Point, radius: number, color: string): Snapshot {
  const box = [x - radius, y - radius, 2 * radius, 2 * radius] as const;
  return snapshot.withRoundedClip([...box, radius], (s) => s.appendColor(color, box));
}

/** Draws a line of text whose box begins at a point. With a width, it is aligned in that. */
export function write(snapshot: Snapshot, at: Point, text: Text, color: string): Snapshot {
  return snapshot.withSave((s) => s.translate(at).appendLayout(text, color));
}
