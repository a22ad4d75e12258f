import type { Interface } from '../wire/connection.js';

export const wpFractionalScaleManager = {
  name: 'wp_fractional_scale_manager_v1',
  version: 1,
  requests: { destroy: [], get_fractional_scale: ['new_id', 'object'] },
  events: {},
} as const satisfies Interface;
