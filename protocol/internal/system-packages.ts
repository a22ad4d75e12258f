export type PackageManager = 'apt' | 'dnf' | 'pacman';

/** How to tell that a package is installed, on any distribution. */
export type Evidence =
  | { readonly library: string }
  | { readonly program: string }
  | { readonly font: string }
  | { readonly file: string }
  | { readonly python: string };

export interface SystemPackage {
  readonly name: string;
  /** `core`: no host starts without it. `feature`: some renderer, command or script needs it. Tests need all. */
  readonly need: 'core' | 'feature' | 'bench' | 'lint' | 'test';
  readonly evidence: readonly Evidence[];
  /** The packages' names, with spaces between them. */
  readonly packages: Readonly<Record<PackageManager, string>>;
}

const row = (
  need: SystemPackage['need'],
  name: string,
  evidence: Evidence[],
  apt: string,
  dnf = apt,
  pacman = dnf,
): SystemPackage => ({ name, need, evidence, packages: { apt, dnf, pacman } });

/** All that Snapwire and its tests take from the system. Set-up, `doctor`, the server and the image read this table. */
// prettier-ignore
export const systemPackages: readonly SystemPackage[] = [
  row('core', 'GTK 4', [{ library: 'libgtk-4.so.1' }], 'libgtk-4-1', 'gtk4'),
  row('core', 'libadwaita', [{ library: 'libadwaita-1.so.0' }], 'libadwaita-1-0', 'libadwaita'),
  row('core', 'fontconfig', [{ program: 'fc-list' }], 'fontconfig'),
  row('core', 'libseccomp', [{ library: 'libseccomp.so.2' }], 'libseccomp2', 'libseccomp'),
  row('core', 'util-linux', [{ program: 'setpriv' }], 'util-linux'),
  row('feature', 'bubblewrap', [{ program: 'bwrap' }], 'bubblewrap'),
  row('feature', 'Weston', [{ program: 'weston' }], 'weston'),
  row('feature', 'Mesa (GL)', [{ library: 'libEGL.so.1' }, { library: 'libEGL_mesa.so.0' }, { library: 'libGLESv2.so.2' }, { library: 'libGL.so.1' }],
    'libegl1 libegl-mesa0 libgles2 libgl1 libgl1-mesa-dri', 'mesa-libEGL mesa-libGL libglvnd-gles mesa-dri-drivers', 'mesa libglvnd'),
  row('feature', 'Mesa (Vulkan)', [{ library: 'libvulkan.so.1' }, { library: 'libvulkan_lvp.so' }],
    'libvulkan1 mesa-vulkan-drivers', 'vulkan-loader mesa-vulkan-drivers', 'vulkan-icd-loader vulkan-swrast'),
  row('feature', 'ISA-L (faster PNG)', [{ library: 'libisal.so.2' }], 'libisal2', 'isa-l'),
  row('feature', 'DejaVu fonts', [{ font: 'DejaVu Sans Condensed' }, { font: 'DejaVu Sans Mono' }],
    'fonts-dejavu-core fonts-dejavu-extra', 'dejavu-fonts-all', 'ttf-dejavu'),
  row('feature', 'Cantarell font', [{ font: 'Cantarell' }], 'fonts-cantarell', 'abattis-cantarell-fonts', 'cantarell-fonts'),
  row('feature', 'Icons, and emoji in SVG', [{ file: '/usr/share/icons/Adwaita/index.theme' }, { library: 'librsvg-2.so.2' }, { file: '/usr/share/mime/mime.cache' }],
    'adwaita-icon-theme librsvg2-common shared-mime-info', 'adwaita-icon-theme librsvg2 shared-mime-info', 'adwaita-icon-theme librsvg shared-mime-info'),
  row('feature', 'Emoji font', [{ font: 'Noto Color Emoji' }], 'fonts-noto-color-emoji', 'google-noto-color-emoji-fonts', 'noto-fonts-emoji'),

  row('test', 'GIR files', [{ file: '/usr/share/gir-1.0/Gtk-4.0.gir' }, { file: '/usr/share/gir-1.0/Adw-1.gir' }, { file: '/usr/share/gir-1.0/GLib-2.0.gir' }, { file: '/usr/share/gir-1.0/Rsvg-2.0.gir' }],
    'libgtk-4-dev libadwaita-1-dev libgirepository1.0-dev librsvg2-dev', 'gtk4-devel libadwaita-devel gobject-introspection-devel librsvg2-devel', 'gtk4 libadwaita gobject-introspection librsvg'),
  row('test', 'C compiler and headers', [{ program: 'gcc' }, ...['stdio', 'zlib', 'seccomp', 'sys/capability', 'isa-l', 'EGL/egl', 'GLES3/gl3', 'pixman-1/pixman'].map((name) => ({ file: `/usr/include/${name}.h` }))],
    'gcc libc6-dev zlib1g-dev libseccomp-dev libcap-dev libisal-dev libegl-dev libgles-dev libpixman-1-dev',
    'gcc glibc-devel zlib-devel libseccomp-devel libcap-devel isa-l-devel libglvnd-devel pixman-devel', 'gcc zlib libseccomp libcap isa-l libglvnd pixman'),
  row('test', 'WOFF2 tools', [{ program: 'woff2_compress' }], 'woff2', 'woff2-tools', 'woff2'),
  row('bench', 'Chromium', [{ program: 'chromium' }], 'chromium'),
  row('test', 'Firefox', [{ program: 'firefox' }], 'firefox-esr', 'firefox'),
  row('test', 'Xvfb', [{ program: 'Xvfb' }, { program: 'xauth' }], 'xvfb xauth', 'xorg-x11-server-Xvfb xorg-x11-xauth', 'xorg-server-xvfb xorg-xauth'),
  row('test', 'xdotool', [{ program: 'xdotool' }], 'xdotool'),
  row('test', 'nginx', [{ program: 'nginx' }], 'nginx'),
  row('lint', 'Python client libraries', [{ python: 'msgpack' }, { python: 'websockets' }],
    'python3-msgpack python3-websockets', 'python3-msgpack python3-websockets', 'python-msgpack python-websockets'),
  row('lint', 'Python checkers and build tools', ['black', 'flake8', 'mypy', 'pip', 'setuptools', 'wheel'].map((python) => ({ python })),
    'black python3-flake8 python3-mypy python3-pip python3-setuptools python3-wheel',
    'python3-black python3-flake8 python3-mypy python3-pip python3-setuptools python3-wheel',
    'python-black flake8 mypy python-pip python-setuptools python-wheel'),
  row('test', 'Poppler', [{ program: 'pdftoppm' }], 'poppler-utils', 'poppler-utils', 'poppler'),
  row('test', 'avifenc', [{ program: 'avifenc' }], 'libavif-bin', 'libavif-tools', 'libavif'),
  row('test', 'qpdf', [{ program: 'qpdf' }], 'qpdf'),
  row('test', 'curl', [{ program: 'curl' }], 'curl'),
  row('test', 'git', [{ program: 'git' }], 'git'),
  row('test', 'OpenSSL', [{ program: 'openssl' }], 'openssl'),
  row('test', 'CJK font', [{ font: 'WenQuanYi Micro Hei' }], 'fonts-wqy-microhei', 'wqy-microhei-fonts', 'wqy-microhei'),
  row('test', 'Devanagari font', [{ font: 'Lohit Devanagari' }], 'fonts-lohit-deva', 'lohit-devanagari-fonts', 'ttf-indic-otf'),
];

export function packageNames(rows: readonly SystemPackage[], manager: PackageManager): string[] {
  return [...new Set(rows.flatMap(({ packages }) => packages[manager].split(' ')))];
}

/** The shell command that installs packages. */
export function installCommand(rows: readonly SystemPackage[], manager: PackageManager, asRoot: boolean): string {
  const sudo = asRoot ? '' : 'sudo ';
  const install = {
    apt: `${sudo}apt-get update && ${sudo}apt-get install -y --no-install-recommends`,
    dnf: `${sudo}dnf install -y`,
    pacman: `${sudo}pacman -S --needed`,
  }[manager];
  return [install, ...packageNames(rows, manager)].join(' ');
}
