import { wlDataDeviceManager } from '../interfaces/wl-data-device-manager.js';
import { wlDataDevice } from '../interfaces/wl-data-device.js';
import { wlDataSource } from '../interfaces/wl-data-source.js';
import type { Global } from '../wire/connection.js';

/**
 * A desktop has one client, and GTK pastes what it has copied without asking the compositor, so a selection needs no
 * handling. A drag is called off at once.
 */
export const dataDeviceManager: Global = {
  type: wlDataDeviceManager,
  bind(connection, id, version) {
    connection.add(wlDataDeviceManager, id, version, {
      create_data_source: (newId) => connection.add(wlDataSource, newId, version),
      get_data_device: (newId) =>
        connection.add(wlDataDevice, newId, version, {
          start_drag: (source) => source !== 0 && connection.get(wlDataSource, source).send('cancelled'),
        }),
    });
  },
};
