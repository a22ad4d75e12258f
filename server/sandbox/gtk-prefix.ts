import { existsSync, realpathSync } from 'node:fs';
import { machine } from 'node:os';
import { join } from 'node:path';
import { SnapwireError } from '../../protocol/errors.js';

/** What a host needs to load GTK and its libraries from an installation other than the system's. */
export interface GtkPrefix {
  /** Its libraries and their data. The rest of a prefix, which may be a home folder's `.local`, stays hidden. */
  readonly files: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

const GTK = 'libgtk-4.so.1';
const libraryFolders = [`lib/${machine()}-linux-gnu`, 'lib64', 'lib'];
const data = ['glib-2.0/schemas', 'gtk-4.0', 'icons', 'mime', 'X11/xkb', 'X11/locale', 'xkeyboard-config-2', 'libdrm'];

export function findGtkPrefix(given: string): GtkPrefix {
  const refusal = (cause: string): SnapwireError =>
    new SnapwireError('invalid-argument', `The GTK prefix ${JSON.stringify(given)} ${cause}.`, 'gtkPrefix');
  if (!existsSync(given)) throw refusal('does not exist');
  const prefix = realpathSync(given);
  const libraries = libraryFolders.map((folder) => join(prefix, folder)).filter((folder) => existsSync(folder));
  if (!libraries.some((folder) => existsSync(join(folder, GTK)))) {
    throw refusal(`has no lib/${GTK}. Name the folder that GTK 4 was installed in, which holds lib and share`);
  }
  if (/[:;$]/.test(prefix))
    throw refusal('has ":", ";" or "$" in its path, which the dynamic linker misreads. Move it');
  return {
    files: [...libraries, ...data.map((folder) => join(prefix, 'share', folder))],
    environment: {
      LD_LIBRARY_PATH: libraries.join(':'),
      XDG_DATA_DIRS: `${prefix}/share:/usr/share`,
      // Fonts and GPU drivers stay the system's, though the prefix's libraries would look for them in the prefix.
      FONTCONFIG_PATH: '/etc/fonts',
      __EGL_VENDOR_LIBRARY_DIRS: '/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d',
    },
  };
}
