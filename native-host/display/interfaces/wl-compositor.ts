import type { Global, Interface } from '../wire/connection.js';
import { wlRegion } from './wl-region.js';
import { wlSurface } from './wl-surface.js';

export const wlCompositor = {
  name: 'wl_compositor',
  version: 4,
  requests: { create_surface: ['new_id'], create_region: ['new_id'] },
  events: {},
} as const satisfies Interface;

export const compositor: Global = {
  type: wlCompositor,
  bind(connection, id, version) {
    connection.add(wlCompositor, id, version, {
      create_surface: (newId) => connection.add(wlSurface, newId, version),
      create_region: (newId) => connection.add(wlRegion, newId, 1),
    });
  },
};
