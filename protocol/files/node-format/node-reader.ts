import { TokenType } from '@csstools/css-tokenizer';
import type { Command } from '../../commands/table.js';
import { quote } from '../../errors.js';
import { defaultLimits } from '../../limits.js';
import type { Resource, Resources } from '../scenes.js';
import { suggest } from '../../suggestions.js';
import type { Allowance } from './cairo-script/machine.js';
import type { ColorState } from '../../values/color-states.js';
import type { GlyphRun } from '../../values/text.js';
import { Reader } from './reader.js';

/** Reads the block of a node that starts at `offset`, and gives the commands that draw it. */
export type NodeType = (reader: NodeReader, offset: number) => Command[];

/** Above the default limit on nesting, since a container adds no level to a stream. It keeps the stack small. */
const MAX_DEPTH = 2 * defaultLimits.nesting;

/** Reads nodes, and keeps what a file has named or embedded so far. */
export class NodeReader extends Reader {
  readonly resources: Resources = {};
  /** Where each command and resource came from. */
  readonly origins = new Map<Command | Resource, number>();
  readonly colorStates = new Map<string, ColorState>();
  /** The id of each named texture. */
  readonly textures = new Map<string, string>();
  readonly fontFamilies = new Set<string>();
  /** The runs of glyphs whose nodes do not say whether their metrics are hinted. */
  readonly unstatedRuns: GlyphRun[] = [];
  readonly scriptAllowance: Allowance = { calls: defaultLimits.commands, imageBytes: defaultLimits.messageBytes / 2 };
  /** A small file can unpack to any size, so its raw textures may add up to no more than the largest image. */
  rawTextureBytesLeft = 4 * defaultLimits.imagePixels;
  readonly #nodes = new Map<string, string>();
  readonly #types: Record<string, NodeType>;
  readonly #typeNames: string[];
  #depth = 0;
  #defined = 0;

  constructor(text: string, types: Record<string, NodeType>) {
    super(text);
    this.#types = types;
    this.#typeNames = Object.keys(types);
  }

  /** Adds a resource to the scene, and gives its id. */
  define(resource: Resource, offset: number): string {
    const id = `${resource.type}${++this.#defined}`;
    this.resources[id] = resource;
    this.origins.set(resource, offset);
    return id;
  }

  /** Reads a node, or a reference to one, to the end of its statement. */
  node(): Command[] {
    const start = this.offset;
    const commands = this.has(TokenType.String) ? this.#reference() : this.#definition();
    this.#attribute(commands, start);
    return commands;
  }

  #attribute(commands: readonly Command[], offset: number): void {
    for (const command of commands) if (!this.origins.has(command)) this.origins.set(command, offset);
  }

  #reference(): Command[] {
    const start = this.offset;
    const name = this.string();
    const id = this.#nodes.get(name);
    if (id === undefined) {
      throw this.error(`No node before this is named ${quote(name)}.${suggest(name, [...this.#nodes.keys()])}`, start);
    }
    this.endStatement();
    return [['appendNode', id]];
  }

  /** A named node becomes a resource, so a file that uses one many times over never expands here. */
  #definition(): Command[] {
    const start = this.offset;
    if (++this.#depth > MAX_DEPTH) {
      throw this.error(`Nodes nest more than ${MAX_DEPTH} deep here. Flatten them.`, start, 'limit-exceeded');
    }
    const type = this.#types[this.choice('a type of node', this.#typeNames)];
    const nameStart = this.offset;
    const name = this.has(TokenType.String) ? this.string() : undefined;
    const commands = type(this, start);
    this.#depth--;
    if (name === undefined) return commands;
    if (this.#nodes.has(name)) throw this.error(`There is already a node named ${quote(name)}.`, nameStart);
    this.#attribute(commands, start);
    const id = this.define({ type: 'node', commands }, start);
    this.#nodes.set(name, id);
    return [['appendNode', id]];
  }
}
