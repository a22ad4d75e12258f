// Each case runs in a mount namespace of its own, where harmless devices stand in for a GPU's devices.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { findSkips } from './probe-host.js';

const skips = await findSkips();
const skip = skips.bubblewrap;

const cli = fileURLToPath(new URL('../../../cli/main.js', import.meta.url));
// Landlock knows a file by its inode, so each is one that hosts are not otherwise given.
const device = (path, standIn = '/dev/full') => ['--dev-bind', standIn, path];
const gpu = [...device('/dev/dri/renderD128'), ...device('/dev/dri/card0', '/dev/random')];

function node(mounts, ...words) {
  const { stdout, stderr } = spawnSync(
    'bwrap',
    ['--bind', '/', '/', '--dev', '/dev', ...mounts, process.execPath, ...words],
    {
      encoding: 'utf8',
      env: { ...process.env, SNAPWIRE_RENDERER: 'auto' },
      timeout: 120_000,
    },
  );
  return stdout || stderr;
}

for (const mode of ['bubblewrap', 'landlock']) {
  t.test(
    `${mode}: libdrm can list the GPUs, and only a render node opens`,
    { skip: skip || skips[mode] },
    async (t) => {
      const script = `
      import { probeLauncher, startProbe } from ${JSON.stringify(new URL('probe-host.js', import.meta.url))};
      const { attempt, stop } = startProbe(await probeLauncher('${mode}', { renderer: 'auto' }));
      console.log(JSON.stringify({
        listing: (await attempt('list', '/dev/dri')).value?.includes('renderD128'),
        count: (await attempt('countGpus')).value,
        renderNode: (await attempt('openToWrite', '/dev/dri/renderD128')).ok,
        card: (await attempt('openToWrite', '/dev/dri/card0')).ok,
      }));
      await stop();`;
      // The stand-in is no DRM device, so libdrm finds none. Had it failed to list them, the count would be negative.
      t.same(JSON.parse(node(gpu, '--input-type=module', '-e', script)), {
        listing: true,
        count: 0,
        renderNode: true,
        card: false,
      });
    },
  );
}

t.test('a GPU that no driver runs on is reported as unused', { skip }, async (t) => {
  const report = node(gpu, cli, 'doctor');
  t.match(
    report,
    /^note +Renderer +cairo\. .*llvmpipe.*present but unused: no driver here runs on \/dev\/dri\/renderD128/m,
  );
  t.match(report, /^ok +Test frame/m);
});

t.test("NVIDIA's own driver is named as the reason, with or without a render node", { skip }, async (t) => {
  const sysfs = ['--tmpfs', '/sys/class', '--dir', '/sys/class/nvidia'];
  const driver = ['--symlink', '/sys/class/nvidia', '/sys/class/drm/renderD128/device/driver'];
  const report = node([...gpu, ...sysfs, ...driver], cli, 'doctor');
  t.match(report, /^note +GPU +A GPU is present but unused: NVIDIA/m);
  t.match(report, /^note +Renderer +cairo\. A GPU is present but unused: NVIDIA/m);
  t.match(
    node(device('/dev/nvidiactl'), cli, 'doctor', '--renderer', 'gl'),
    /^note +Renderer +gl\. .*llvmpipe.*present but unused: NVIDIA/m,
  );
});

t.test('without Weston, auto falls back on Cairo and says why, and gl is refused', { skip }, async (t) => {
  const folder = t.testdir({ real: {} });
  mkdirSync(join(folder, 'links'));
  for (const name of readdirSync('/usr/bin').filter((name) => name !== 'weston')) {
    symlinkSync(join(folder, 'real', name), join(folder, 'links', name));
  }
  const mounts = [
    ...gpu,
    '--ro-bind',
    '/usr/bin',
    join(folder, 'real'),
    '--ro-bind',
    join(folder, 'links'),
    '/usr/bin',
  ];
  const report = node(mounts, cli, 'doctor');
  t.match(report, /^note +Renderer +cairo\. A GPU is present but unused: Weston is missing\. Run .* weston$/m);
  t.match(report, /^ok +Test frame/m);
  t.match(node(mounts, cli, 'doctor', '--renderer', 'gl'), /^lacks +Server +This machine lacks Weston/m);
});
