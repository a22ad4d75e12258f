import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { needsWeston, type Exposure, type HostConfig } from '../../protocol/internal/host-config.js';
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
const gtkData = under('/usr/share', 'glib-2.0/schemas X11/xkb X11/locale xkeyboard-config-2 icons mime');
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

/** All that a host can see, in either sandbox. `extra` adds files to read. */
export function exposureFor(config: Omit<HostConfig, 'sandbox'>, extra: readonly string[]): Exposure {
  const devices = config.renderNodes ?? [];
  const readable = [
    ...libraries,
    ...fonts,
    ...mesa,
    ...gtkData,
    ...(devices.length > 0 ? gpuDescriptions : []),
    ...(needsWeston(config) ? under('/usr/bin', 'setpriv weston') : []),
    ...nodeRuntime(),
    ...hostCode(),
    ...config.fontFiles,
    ...fontsElsewhere(config.fontFiles),
    ...extra,
  ];
  return { readable: [...new Set(readable)].filter((path) => existsSync(path)), devices };
}
