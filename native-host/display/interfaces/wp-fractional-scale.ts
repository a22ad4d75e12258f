import type { Interface } from '../wire/connection.js';

export const wpFractionalScale = {
  name: 'wp_fractional_scale_v1',
  version: 1,
  requests: { destroy: [] },
  events: { preferred_scale: ['uint'] },
} as const satisfies Interface;
