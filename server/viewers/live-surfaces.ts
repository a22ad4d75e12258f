import { z } from 'zod';
import type { Limits } from '../../protocol/limits.js';
import { id } from '../../protocol/values/check.js';
import { inputHintsSchema, type ParsedInputHints } from '../../protocol/values/input.js';
import { COPIED_LENGTH } from '../../protocol/values/input-limits.js';
import type { Audience } from './audience.js';

const eventSchema = z.discriminatedUnion('event', [
  z.object({ event: z.literal('liveHints'), surface: id, hints: inputHintsSchema }),
  z.object({ event: z.literal('copied'), text: z.string().max(COPIED_LENGTH), source: z.int() }),
  z.object({ event: z.literal('surfaceDestroyed'), surface: id }),
]);

/** What a session's host has said of its live surfaces. Each begins by giving its hints, before anyone can watch it. */
export class LiveSurfaces {
  readonly #hints = new Map<string, ParsedInputHints>();

  constructor(private readonly limits: Limits) {}

  /** `audience` is that of the surface which the event names. */
  hear(event: string, detail: unknown, audience: Audience | undefined): void {
    if (event === 'surfaceChanged') return;
    const { data } = eventSchema.safeParse({ ...(detail as object), event });
    if (data?.event === 'copied') audience?.copied(data.text, data.source);
    if (data?.event === 'surfaceDestroyed') this.#hints.delete(data.surface);
    if (data?.event === 'liveHints' && (this.#hints.has(data.surface) || this.#hints.size < this.limits.surfaces)) {
      this.#hints.set(data.surface, data.hints);
      audience?.goLive(data.hints);
    }
  }

  introduce(audience: Audience): void {
    const hints = this.#hints.get(audience.surface);
    if (hints) audience.goLive(hints);
  }

  clear(): void {
    this.#hints.clear();
  }
}
