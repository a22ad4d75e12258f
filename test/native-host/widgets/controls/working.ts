import { until } from '../../../support/until.js';
import { click, openLive } from '../../surfaces/live/driver.js';

/** A live surface whose widgets are found by their allocations. */
export async function openControls(t, server, root, options?) {
  const live = await openLive(t, server, root, options);
  const find = ({ id, x, y, width, height, children }, wanted, left = 0, top = 0) =>
    id === wanted
      ? [left + x, top + y, width, height]
      : children.map((child) => find(child, wanted, left + x, top + y)).find(Boolean);
  const rect = async (id) => find(await server.call('layout', { root: live.id }), id);
  /** A point of a widget, by shares of its width and height. */
  const point = async (id, across = 0.5, down = 0.5) => {
    const [x, y, width, height] = await until(() => rect(id), 5000);
    return { x: x + width * across, y: y + height * down };
  };
  return {
    ...live,
    rect,
    point,
    tap: async (id, across?, down?) => live.send(click(await point(id, across, down))),
    edit: (...edits) => server.call('editTree', { tree: live.id, edits }),
    async drag(from, to) {
      await live.send({ type: 'pointer-move', ...from }, { type: 'pointer-down', ...from });
      for (const share of [0.25, 0.5, 1]) {
        await live.send({
          type: 'pointer-move',
          x: from.x + (to.x - from.x) * share,
          y: from.y + (to.y - from.y) * share,
        });
      }
      await live.send({ type: 'pointer-up', ...to });
    },
    /** Waits for the next signals, while frames go on. */
    nextSignals: () =>
      until(async () => {
        await live.read();
        const signals = live.signals();
        return signals.length > 0 && signals;
      }, 5000),
  };
}
