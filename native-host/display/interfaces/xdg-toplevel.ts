import type { Interface } from '../wire/connection.js';

export const xdgToplevel = {
  name: 'xdg_toplevel',
  version: 4,
  requests: {
    destroy: [],
    set_parent: ['object?'],
    set_title: ['string'],
    set_app_id: ['string'],
    show_window_menu: ['object', 'uint', 'int', 'int'],
    move: ['object', 'uint'],
    resize: ['object', 'uint', 'uint'],
    set_max_size: ['int', 'int'],
    set_min_size: ['int', 'int'],
    set_maximized: [],
    unset_maximized: [],
    set_fullscreen: ['object?'],
    unset_fullscreen: [],
    set_minimized: [],
  },
  events: { configure: ['int', 'int', 'array'], close: [], configure_bounds: ['int', 'int'] },
} as const satisfies Interface;
