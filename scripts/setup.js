// Brings a checkout to where it can run: npm packages, then the build, then system packages. It runs before any
// dependency is installed, and writes only to stderr, since stdout may be carrying an image.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { asRoot, installPackages } from './package-managers.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function stop(message) {
  console.error(`snapwire: ${message}`);
  process.exit(1);
}

/** Runs a step with its output on stderr. Stdin is left alone: it may be carrying a scene. */
export function step(command, ...parameters) {
  const { status, error } = spawnSync(command, parameters, { cwd: root, stdio: ['ignore', 2, 2] });
  if (error) console.error(error.message);
  return status === 0;
}

/** The node_modules folder that serves this checkout, which in a workspace is above it. */
export const modulesFolder = () =>
  createRequire(import.meta.url)
    .resolve.paths('koffi')
    .find((folder) => existsSync(join(folder, 'koffi')));

const readJson = (...path) => (existsSync(join(...path)) ? JSON.parse(readFileSync(join(...path), 'utf8')) : undefined);

function installNpmPackages() {
  const { packages } = readJson(root, 'package-lock.json');
  const folder = modulesFolder();
  const current = (name) =>
    folder && readJson(folder, name, 'package.json')?.version === packages[`node_modules/${name}`].version;
  if (Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every(current)) return;
  console.error('snapwire: installing npm packages');
  const flags = ['--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', '--no-fund'];
  if (!step('npm', 'ci', ...flags)) stop('"npm ci" failed. Its output above gives the cause.');
}

/**
 * Debian starts a server as it installs it, and at each boot, though the tests want only its program. This stops and
 * disables the service if `install` brought it. One that was there before is the user's.
 */
export function withoutNewService(name, install, { system = '/', run = step } = {}) {
  const files = [`etc/init.d/${name}`, `etc/systemd/system/${name}.service`, `lib/systemd/system/${name}.service`];
  const present = () => files.some((file) => existsSync(join(system, file)));
  const before = present();
  install();
  if (before || !present()) return;
  console.error(`snapwire: turning off the ${name} service that came with its package`);
  const stopped = run(...asRoot('/usr/sbin/invoke-rc.d', '--quiet', name, 'stop'));
  const disabled = run(...asRoot('/usr/sbin/update-rc.d', name, 'disable'));
  if (!(stopped && disabled)) console.error(`snapwire: ${name} may still be on. The output above gives the cause.`);
}

async function installSystemPackages(needs) {
  const { packageNames, systemPackages } = await import('../dist/protocol/internal/system-packages.js');
  const { findMissing, findProgram, packageManager, remedy } = await import('../dist/server/system-check.js');
  let missing = findMissing(systemPackages.filter(({ need }) => needs.includes(need)));
  const manager = packageManager();
  if (missing.length > 0 && manager !== undefined && (process.getuid() === 0 || findProgram('sudo'))) {
    const groups = missing.map((row) => ({ names: packageNames([row], manager), required: row.need === 'core' }));
    const install = () => installPackages(manager, groups);
    if (manager === 'apt') withoutNewService('nginx', install);
    else install();
    missing = findMissing(missing);
  }
  if (missing.length === 0) return;
  const message = `this machine lacks ${missing.map(({ name }) => name).join(', ')}. Run:\n\n  ${remedy(missing)}\n`;
  if (missing.some(({ need }) => need === 'core')) stop(message);
  console.error(`snapwire: ${message}\nGoing on without.`);
}

/** `needs` says which rows of protocol/internal/system-packages.ts to install. */
export async function setUp(needs) {
  installNpmPackages();
  await import('./build.js');
  if (needs.length > 0 && process.platform === 'linux') await installSystemPackages(needs);
}
