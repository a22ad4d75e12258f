import { pixel } from '../../../support/pictures.js';
import { until } from '../../../support/until.js';

let count = 0;

export const column = (...children) => ({ type: 'GtkBox', orientation: 'vertical', children });
export const press = (key, ...modifiers) => ['key-down', 'key-up'].map((type) => ({ type, key, modifiers }));
export const click = (at, more?) => ['pointer-down', 'pointer-up'].map((type) => ({ type, ...at, ...more }));

/** A live surface of 400×300 on a raw connection, which ends with the test. */
export async function openLive(t, server, root, options = {}) {
  const id = `live-${++count}`;
  await server.call('define', { resources: { [id]: { type: 'tree', root } } });
  await server.call('createSurface', { id, root: id, width: 400, height: 300, ...options });
  let open = true;
  const taken = (name) => {
    const own = server.notifications.filter(({ method, parameter }) => method === name && parameter.surface === id);
    for (const each of own) server.notifications.splice(server.notifications.indexOf(each), 1);
    return own.map(({ parameter }) => parameter);
  };
  const live = {
    id,
    taken,
    send: (...events) => server.call('sendInput', { surface: id, events: events.flat() }),
    get: (widget) => server.call('getWidget', { tree: id, widget }),
    set: (widget, properties) => server.call('editTree', { tree: id, edits: [{ op: 'set', widget, properties }] }),
    call: (widget, method, ...values) => server.call('callWidget', { tree: id, widget, method, arguments: values }),
    read: (since = 0) => server.call('readSurface', { surface: id, since, format: 'bgra-premultiplied' }),
    /** The signals since the last call, each as its widget, its name and its arguments. */
    signals: () => taken('signal').map(({ widget, signal, arguments: values }) => [widget, signal, ...values]),
    async picture() {
      const { width, height, damage } = await live.read();
      return { width, height, data: damage[0].data };
    },
    pixel: async (x, y) => pixel(await live.picture(), x, y),
    /** The picture once nothing in it moves. */
    async still() {
      let [frame, since] = [-1, 0];
      await until(async () => {
        const now = (await live.read(Math.max(frame, 0))).frame;
        if (now !== frame) [frame, since] = [now, Date.now()];
        return Date.now() - since > 150;
      });
      return live.picture();
    },
    /** The middle of what shows of a widget, or undefined. */
    async find(tag) {
      const points = Array.from({ length: 25 * 25 }, (_, at) => ({
        x: 8 + 16 * (at % 25),
        y: 6 + 12 * Math.floor(at / 25),
      }));
      const answers = await Promise.all(points.map((point) => server.call('hitTest', { surface: id, ...point })));
      const on = points.filter((_, at) => answers[at].hits.some((hit) => hit.tag === tag));
      return on.length === 0 ? undefined : { x: (on[0].x + on.at(-1).x) / 2, y: (on[0].y + on.at(-1).y) / 2 };
    },
    click: async (tag, more?) => live.send(click(await until(() => live.find(tag), 5000), more)),
    async destroy() {
      if (!open) return;
      open = false;
      await server.call('destroySurface', { id });
    },
  };
  t.teardown(live.destroy);
  return live;
}
