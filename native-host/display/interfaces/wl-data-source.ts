import type { Interface } from '../wire/connection.js';

export const wlDataSource = {
  name: 'wl_data_source',
  version: 3,
  requests: { offer: ['string'], destroy: [], set_actions: ['uint'] },
  events: {
    target: ['string?'],
    send: ['string', 'fd'],
    cancelled: [],
    dnd_drop_performed: [],
    dnd_finished: [],
    action: ['uint'],
  },
} as const satisfies Interface;
