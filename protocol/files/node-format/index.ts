import { TokenType } from '@csstools/css-tokenizer';
import type { Command } from '../../commands/table.js';
import type { Scene } from '../scenes.js';
import { decodeText } from '../source-text.js';
import { boxNodes } from './boxes.js';
import { cairoNode } from './cairo.js';
import { readCicpRule } from './colors.js';
import { filterNodes } from './filters.js';
import { gradientNodes } from './gradients.js';
import { layerNodes } from './layers.js';
import { NodeReader } from './node-reader.js';
import { pathNodes } from './paths.js';
import { shaderNode } from './shaders.js';
import { inferHintedMetrics, textNode } from './text.js';
import { textureNodes } from './textures.js';

const nodeTypes = {
  ...boxNodes,
  ...filterNodes,
  ...gradientNodes,
  ...layerNodes,
  ...pathNodes,
  ...textureNodes,
  cairo: cairoNode,
  text: textNode,
  glshader: shaderNode,
};

export interface NodeFile {
  readonly scene: Scene;
  /** Where in the text the command or resource at an error's `path` came from. */
  offsetOf(path: string): number | undefined;
}

export function readNodeFile(text: string): NodeFile {
  const reader = new NodeReader(text, nodeTypes);
  while (reader.has(TokenType.AtKeyword)) {
    const start = reader.offset;
    reader.choice('the rule @cicp', ['cicp'], TokenType.AtKeyword);
    readCicpRule(reader, start);
  }
  const nodes: Command[][] = [];
  while (!reader.atEnd()) nodes.push(reader.node());
  inferHintedMetrics(reader.unstatedRuns);
  const commands = nodes.flat();
  const { resources, origins } = reader;
  return {
    scene: { resources, commands },
    offsetOf(path) {
      const [, id, index] = /^(?:resources\.(\w+)\.?)?(?:commands\[(\d+)\])?/.exec(path)!;
      const resource = resources[id];
      const stream = resource?.type === 'node' ? resource.commands : commands;
      return origins.get(index === undefined ? resource : stream[Number(index)]);
    },
  };
}

/**
 * Turns a file in GTK's render node format into a scene with no size, which takes the bounds of its content.
 * It opens no file and no URL. A malformed file is refused with its line and column.
 */
export function parseNodeFile(source: Uint8Array | string): Scene {
  return readNodeFile(decodeText(source)).scene;
}
