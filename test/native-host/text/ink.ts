import { raw } from '../../support/pictures.js';

/** The left, top, right and bottom of the pixels that are more than faintly painted. */
export function paintedEdges({ width, height, data }, faint = 24) {
  const edges = [Infinity, Infinity, -Infinity, -Infinity];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[4 * (y * width + x) + 3] <= faint) continue;
      edges.splice(
        0,
        4,
        Math.min(edges[0], x),
        Math.min(edges[1], y),
        Math.max(edges[2], x + 1),
        Math.max(edges[3], y + 1),
      );
    }
  }
  return edges;
}

export const drawText = (server, text, scene = {}) =>
  server.call('render', raw({ width: 200, height: 100, commands: [['appendLayout', text, 'black']], ...scene }));
