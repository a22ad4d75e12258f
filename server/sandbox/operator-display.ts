import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { quote, SnapwireError } from '../../protocol/errors.js';

/** What a host needs to put windows on the operator's display. */
export interface OperatorDisplay {
  /** A name that GDK can open with none of the operator's environment. */
  readonly name: string;
  readonly files: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

const X11_NAME = /^(?:unix)?:(\d+)(\.\d+)?$/;

export const isX11Name = (name: string): boolean => X11_NAME.test(name);

/** Finds a local display from its name: `:0` for X11, and `wayland-0` or a socket's path for Wayland. */
export function findOperatorDisplay(name: string): OperatorDisplay {
  const x11 = X11_NAME.exec(name);
  const socket = x11 ? `/tmp/.X11-unix/X${x11[1]}` : resolve(process.env.XDG_RUNTIME_DIR ?? '/', name);
  if (!existsSync(socket)) {
    throw new SnapwireError(
      'invalid-argument',
      `The display ${quote(name)} has no socket at ${socket}. Name a display on this machine, such as ":0" or "wayland-0".`,
    );
  }
  if (!x11) return { name: socket, files: [socket], environment: {} };
  const authority = resolve(process.env.XAUTHORITY ?? join(homedir(), '.Xauthority'));
  return { name, files: [socket, authority], environment: { XAUTHORITY: authority } };
}
