import { accessSync, constants, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { displayFor, displayPrograms, type Exposure, type HostConfig } from '../../protocol/internal/host-config.js';
import { outputOf } from '../system-check.js';
import { hostCode } from './host-code.js';

const under = (folder: string, names: string): string[] => names.split(' ').map((name) => `${folder}/${name}`);

const libraries = ['/usr/lib', '/usr/lib64', '/lib', '/lib64', '/etc/ld.so.cache', '/etc/alternatives'];
const fonts = [
  '/etc/fonts',
  '/var/cache/fontconfig',
  '/usr/local/share/fonts',
  ...under('/usr/share', 'fonts fontconfig libthai'),
];
const mesa = [
  ...under('/usr/share', 'glvnd vulkan drirc.d libdrm'),
  '/etc/glvnd',
  '/etc/vulkan',
  '/sys/devices/system/cpu',
];
const gtkData = under('/usr/share', 'glib-2.0/schemas X11/xkb X11/locale xkeyboard-config-2 icons');
const gpuDescriptions = under('/sys', 'dev/char devices class/drm bus/pci bus/platform');

/** Node and the libraries that it was linked with, wherever it is installed. Distributions keep parts of it apart. */
function nodeRuntime(): string[] {
  const mapped = readFileSync('/proc/self/maps', 'utf8').match(/\/.*\/lib[^/\n]*\.so[.\d]*$/gm) ?? [];
  const folders = mapped
    .map((path) => dirname(path))
    .filter((path) => !/^\/(usr\/)?lib(64)?(\/|$)|\/node_modules\//.test(path));
  return [process.execPath, '/usr/share/nodejs', ...folders];
}

/** Font folders may hold links, and the system's configuration may name folders anywhere. */
function fontsElsewhere(given: readonly string[]): string[] {
  const system = outputOf('fc-list', '-f', '%{file}\n').split('\n');
  const inFolders = given
    .filter((path) => statSync(path).isDirectory())
    .flatMap((folder) => outputOf('fc-scan', '-f', '%{file}\n', folder).split('\n'));
  const covered = (path: string): boolean => [...fonts, ...given].some((folder) => path.startsWith(`${folder}/`));
  return [...new Set([...system, ...inFolders])]
    .filter((path) => existsSync(path))
    .flatMap((path) => [path, realpathSync(path)])
    .filter((path) => !covered(path));
}

function isUsable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The render nodes of this machine's GPUs, which draw but cannot see or drive a screen; and which this user may open. */
export function findRenderNodes(): { usable: string[]; denied: string[] } {
  const names = existsSync('/dev/dri') ? readdirSync('/dev/dri') : [];
  const paths = names.filter((name) => name.startsWith('renderD')).map((name) => `/dev/dri/${name}`);
  return { usable: paths.filter(isUsable), denied: paths.filter((path) => !isUsable(path)) };
}

/** All that a host can see, in either sandbox. `extra` adds files to read. */
export function exposureFor(config: Omit<HostConfig, 'sandbox'>, extra: readonly string[]): Exposure {
  const devices = config.renderNodes ?? [];
  const readable = [
    ...libraries,
    ...fonts,
    ...mesa,
    ...gtkData,
    ...(devices.length > 0 ? gpuDescriptions : []),
    ...under('/usr/bin', `setpriv ${displayPrograms[displayFor(config)]}`),
    ...nodeRuntime(),
    ...hostCode(),
    ...config.fontFiles,
    ...fontsElsewhere(config.fontFiles),
    ...extra,
  ];
  return { readable: [...new Set(readable)].filter((path) => existsSync(path)), devices };
}
