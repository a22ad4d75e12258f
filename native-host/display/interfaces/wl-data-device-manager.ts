import type { Interface } from '../wire/connection.js';

export const wlDataDeviceManager = {
  name: 'wl_data_device_manager',
  version: 3,
  requests: { create_data_source: ['new_id'], get_data_device: ['new_id', 'object'] },
  events: {},
} as const satisfies Interface;
