import { SnapwireError, quote } from '../../protocol/errors.js';
import { enforce, type Limits } from '../../protocol/limits.js';
import { suggest } from '../../protocol/suggestions.js';
import type { Font } from '../text/fonts/font.js';
import type { Dependents } from './dependents.js';
import type { Entry } from './load.js';
import type { UndoLog } from './undo-log.js';

/** No resource has an empty id, so it can stand for the set of uploaded fonts. */
export const FONTS = '';

/** A session's resources by id. Every change can be undone. */
export class Catalogue {
  fonts: readonly Font[] = [];
  /** Of textures, fonts and surfaces. */
  private bytes = 0;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly limits: Limits,
    private readonly log: UndoLog,
    private readonly dependents: Dependents,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  has(id: string): boolean {
    return this.entries.has(id);
  }

  find(id: string): Entry {
    const entry = this.entries.get(id);
    if (entry !== undefined) return entry;
    const hint = this.entries.size <= 1000 ? suggest(id, [...this.entries.keys()]) : '';
    throw new SnapwireError('unknown-id', `No resource has the id ${quote(id)}.${hint || ' Define it first.'}`);
  }

  findAs<Type extends Entry['type']>(id: string, type: Type): Entry & { type: Type } {
    const entry = this.find(id);
    if (entry.type === type) return entry as Entry & { type: Type };
    throw new SnapwireError('wrong-resource-type', `${quote(id)} is a ${entry.type}, and this needs a ${type}.`);
  }

  /** Takes over an entry, and frees it if the change is undone. Without one, it removes the id. */
  set(id: string, entry: Entry | undefined): void {
    const { fonts, entries } = this;
    const old = entries.get(id);
    const put = (value: Entry | undefined): unknown => (value ? entries.set(id, value) : entries.delete(id));
    put(entry);
    this.log.onCommit(() => this.free(old));
    this.log.onRollback(() => {
      put(old);
      this.fonts = fonts;
      this.free(entry);
    });
    this.dependents.invalidate(id);
    if (old?.type === 'font' || entry?.type === 'font') {
      const others = fonts.filter((font) => old?.type !== 'font' || font !== old.value);
      this.fonts = entry?.type === 'font' ? [...others, entry.value] : others;
      this.dependents.invalidate(FONTS);
    }
    this.account((entry?.bytes ?? 0) - (old?.bytes ?? 0));
  }

  /** Counts memory that the session takes or gives back. */
  account(bytes: number): void {
    this.bytes += bytes;
    this.log.onRollback(() => (this.bytes -= bytes));
    if (bytes > 0) enforce(this.limits, 'resourceBytes', this.bytes);
  }

  private free(entry: Entry | undefined): void {
    entry?.dispose?.();
    if (entry !== undefined && 'stream' in entry) this.dependents.forget(entry.stream);
  }
}
