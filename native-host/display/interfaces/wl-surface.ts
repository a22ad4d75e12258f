import type { Interface } from '../wire/connection.js';

export const wlSurface = {
  name: 'wl_surface',
  version: 4,
  requests: {
    destroy: [],
    attach: ['object?', 'int', 'int'],
    damage: ['int', 'int', 'int', 'int'],
    frame: ['new_id'],
    set_opaque_region: ['object?'],
    set_input_region: ['object?'],
    commit: [],
    set_buffer_transform: ['int'],
    set_buffer_scale: ['int'],
    damage_buffer: ['int', 'int', 'int', 'int'],
  },
  events: { enter: ['object'], leave: ['object'] },
} as const satisfies Interface;
