import type { Connection, Interface } from '../wire/connection.js';

export const wlCallback = {
  name: 'wl_callback',
  version: 1,
  requests: {},
  events: { done: ['uint'] },
} as const satisfies Interface;

/** The result answers the callback, which can be done once. */
export function addCallback(connection: Connection, id: number): (data: number) => void {
  const callback = connection.add(wlCallback, id, 1);
  return (data) => {
    callback.send('done', data);
    callback.destroy();
  };
}
