import type { Interface } from '../wire/connection.js';

export const wlSeat = {
  name: 'wl_seat',
  version: 5,
  requests: { get_pointer: ['new_id'], get_keyboard: ['new_id'], get_touch: ['new_id'], release: [] },
  events: { capabilities: ['uint'], name: ['string'] },
} as const satisfies Interface;
