import type { Command } from '../protocol/commands/table.js';
import { SnapwireError } from '../protocol/errors.js';

/** Draws the inside of a scope. It must do so before it returns, so it cannot be `async`. */
export type Draw<Snapshot> = (snapshot: Snapshot) => unknown;

/** The recording under `Snapshot`'s generated methods. */
export class CommandList {
  readonly #commands: Command[] = [];

  /** The stream so far, as it travels. */
  get commands(): readonly Command[] {
    return this.#commands;
  }

  /** Adds the commands of another snapshot, or commands written as arrays, as if they had been called here. */
  append(stream: CommandList | readonly Command[]): this {
    for (const command of copy(stream instanceof CommandList ? stream.commands : stream)) this.#commands.push(command);
    return this;
  }

  toJSON(): readonly Command[] {
    return this.#commands;
  }

  /** Arguments are copied, as GtkSnapshot copies them, so that a caller can reuse one rect in a loop. */
  protected add(command: Command): this {
    this.#commands.push(copy(command));
    return this;
  }

  /** Records an opener, and each layer with its closer. If a layer throws, none of it stays. */
  protected enclose(
    opener: Command,
    layers: readonly Draw<this>[],
    closer: 'pop' | 'restore' | 'glShaderPopTexture',
  ): this {
    const start = this.#commands.length;
    try {
      this.add(opener);
      for (const draw of layers) {
        if (draw(this) instanceof Promise) {
          const message = `The callback for "${opener[0]}" is async, so it would draw after its scope ends. Await first.`;
          throw new SnapwireError('unbalanced-stream', message);
        }
        this.#commands.push([closer]);
      }
    } catch (error) {
      this.#commands.length = start;
      throw error;
    }
    return this;
  }
}

/** A deep copy of arrays and plain objects. Binary data is shared. */
function copy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const items = value.slice();
    for (let index = 0; index < items.length; index++) {
      if (typeof items[index] === 'object') items[index] = copy(items[index]);
    }
    return items as T;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const fields = { ...value };
  for (const key in fields) if (typeof fields[key] === 'object') fields[key] = copy(fields[key]);
  return fields;
}
