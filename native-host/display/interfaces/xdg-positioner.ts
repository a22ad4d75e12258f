import type { Interface } from '../wire/connection.js';

export const xdgPositioner = {
  name: 'xdg_positioner',
  version: 4,
  requests: {
    destroy: [],
    set_size: ['int', 'int'],
    set_anchor_rect: ['int', 'int', 'int', 'int'],
    set_anchor: ['uint'],
    set_gravity: ['uint'],
    set_constraint_adjustment: ['uint'],
    set_offset: ['int', 'int'],
    set_reactive: [],
    set_parent_size: ['int', 'int'],
    set_parent_configure: ['uint'],
  },
  events: {},
} as const satisfies Interface;
