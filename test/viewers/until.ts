import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `look` gives something truthy, and gives that. */
export async function until(look, ms = 20_000) {
  for (const deadline = Date.now() + ms; Date.now() < deadline; await sleep(15)) {
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`This never came true: ${look}`);
}

/** Collects a surface's input. `take(type)` drops events up to the next of that type, and gives it. */
export function recordInput(surface) {
  const events = [];
  surface.on('input', (event) => events.push(event));
  const take = async (type, wanted = () => true) => {
    const position = await until(() => events.findIndex((event) => event.type === type && wanted(event)) + 1);
    return events.splice(0, position).at(-1);
  };
  return { events, take };
}
