import type { Connection, Global, Interface } from '../wire/connection.js';
import { ProtocolError, displayErrors } from '../wire/messages.js';

export const wlRegistry = {
  name: 'wl_registry',
  version: 1,
  // A new_id of no fixed interface travels behind that interface's name and version.
  requests: { bind: ['uint', 'string', 'uint', 'new_id'] },
  events: { global: ['uint', 'string', 'uint'], global_remove: ['uint'] },
} as const satisfies Interface;

export function addRegistry(connection: Connection, id: number, globals: readonly Global[]): void {
  const registry = connection.add(wlRegistry, id, 1, {
    bind(number, name, version, newId) {
      const global: Global | undefined = globals[number - 1];
      if (global?.type.name !== name || version < 1 || version > global.type.version) {
        throw new ProtocolError(displayErrors.invalidObject, `global ${number} is no ${name} of version ${version}`);
      }
      global.bind(connection, newId, version);
    },
  });
  globals.forEach(({ type }, index) => registry.send('global', index + 1, type.name, type.version));
}
