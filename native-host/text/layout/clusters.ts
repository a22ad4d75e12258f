// Which characters each glyph stands for. GSK's text nodes do not say, and a font's own table knows no substituted glyph.
import type { Pointer } from '../../bindings/bind.js';
import { GLYPH_EMPTY, GLYPH_INTS, pango } from '../../bindings/pango.js';
import { linesOf, runsOf, type Block, type Run } from './lines.js';

export interface Cluster {
  text: string;
  glyphs: number;
  /** Whether its text runs from right to left. */
  backward?: boolean;
}

/** The clusters of a run from left to right, which is how readers of PDF expect them in any script. */
export type RunClusters = readonly Cluster[];

/** Gives the clusters of each text node of one text, when asked in the order in which they are drawn. */
export type ClusterSource = (font: Pointer, glyphs: Int32Array) => RunClusters | undefined;

/** Text nodes leave out empty glyphs. */
function runKey(font: Pointer | null, glyphs: Int32Array): string {
  let key = String(font);
  for (let at = 0; at < glyphs.length; at += GLYPH_INTS) if (glyphs[at] !== GLYPH_EMPTY) key += ` ${glyphs[at]}`;
  return key;
}

export function clustersIn(blocks: readonly Block[]): ClusterSource {
  const waiting = new Map<string, RunClusters[]>();
  for (const block of blocks.toReversed()) {
    const bytes = Buffer.from(pango.pango_layout_get_text(block.pointer));
    for (const run of linesOf(block).flatMap(runsOf).reverse()) {
      const key = runKey(run.font, run.glyphs);
      if (!waiting.has(key)) waiting.set(key, []);
      const start = run.start - block.start;
      waiting.get(key)!.push(clustersOf(run, bytes.subarray(start, start + run.length)));
    }
  }
  return (font, glyphs) => waiting.get(runKey(font, glyphs))?.pop();
}

function clustersOf({ glyphs, clusters: starts, backward, isEllipsis }: Run, bytes: Buffer): RunClusters {
  const order = Array.from(starts.keys());
  if (backward) order.reverse();
  const shown = order.filter((index) => glyphs[index * GLYPH_INTS] !== GLYPH_EMPTY);
  // Its item spans the text that it hides.
  if (isEllipsis) return [{ text: '…', glyphs: shown.length }];
  // A character with no glyph, such as a joiner, goes with the cluster before it.
  const clusters: Cluster[] = [];
  let from = 0;
  for (const [position, index] of shown.entries()) {
    const next = shown[position + 1];
    if (position === 0 || starts[index] !== starts[shown[position - 1]])
      clusters.push({ text: '', glyphs: 0, backward });
    const cluster = clusters[clusters.length - 1];
    cluster.glyphs++;
    if (next !== undefined && starts[next] === starts[index]) continue;
    const to = next === undefined ? bytes.length : Math.max(from, starts[next]);
    cluster.text = bytes.toString('utf8', from, to);
    from = to;
  }
  return backward ? clusters.reverse() : clusters;
}
