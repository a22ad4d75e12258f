import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `look` gives something truthy, and gives that. */
export async function until(look, ms = 30_000) {
  for (const deadline = Date.now() + ms; Date.now() < deadline; await sleep(10)) {
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`This never came true: ${look}`);
}
