import { until } from '../../support/until.js';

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
