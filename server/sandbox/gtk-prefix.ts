import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { homedir, machine } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { SnapwireError } from '../../protocol/errors.js';

/** What a host needs to load GTK and its libraries from an installation other than the system's. */
export interface GtkPrefix {
  /** Its libraries and their data. The rest of a prefix, which may be a home folder's `.local`, stays hidden. */
  readonly files: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

/** The system packages that a prefix takes the place of. */
export const packagesOfPrefix = ['GTK 4', 'libadwaita'];

const SYSTEM_FONTS = '/etc/fonts/fonts.conf';
const GTK = 'libgtk-4.so.1';
const libraryFolders = [`lib/${machine()}-linux-gnu`, 'lib64', 'lib'];
const data = ['glib-2.0/schemas', 'gtk-4.0', 'icons', 'mime', 'X11/xkb', 'X11/locale', 'xkeyboard-config-2', 'libdrm'];

/**
 * A prefix's own fontconfig may not read the system's cache, and every host would then scan every font. So it gets a
 * cache of its own. The result is the configuration that names it, or the system's if none can be written.
 */
function prepareFonts(prefix: string, libraries: readonly string[]): string {
  const program = join(prefix, 'bin/fc-cache');
  if (!existsSync(program)) return SYSTEM_FONTS;
  try {
    const folder = resolve(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'snapwire/fontconfig');
    const [file, draft] = [join(folder, 'fonts.conf'), join(folder, `${randomUUID()}.tmp`)];
    const cache = folder.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
    mkdirSync(folder, { recursive: true });
    // Fontconfig writes no cache at all if any of its folders has one from a newer version, so the system's are left out.
    const system = readFileSync(SYSTEM_FONTS, 'utf8').replace(/<cachedir\b[^>]*>[^<]*<\/cachedir>/g, '');
    writeFileSync(
      draft,
      system.replace(/<fontconfig>/, (start) => `${start}<cachedir>${cache}</cachedir>`),
    );
    renameSync(draft, file);
    const env = { LD_LIBRARY_PATH: libraries.join(':'), FONTCONFIG_PATH: '/etc/fonts', FONTCONFIG_FILE: file };
    spawnSync(program, ['--system-only'], { env, stdio: 'ignore' });
    return file;
  } catch {
    return SYSTEM_FONTS;
  }
}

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
  const fonts = prepareFonts(prefix, libraries);
  return {
    files: [...libraries, dirname(fonts), ...data.map((folder) => join(prefix, 'share', folder))],
    environment: {
      LD_LIBRARY_PATH: libraries.join(':'),
      XDG_DATA_DIRS: `${prefix}/share:/usr/share`,
      // Fonts and GPU drivers stay the system's, though the prefix's libraries would look for them in the prefix.
      FONTCONFIG_PATH: '/etc/fonts',
      FONTCONFIG_FILE: fonts,
      __EGL_VENDOR_LIBRARY_DIRS: '/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d',
    },
  };
}
