import { closeSync, existsSync, fstatSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Exposure } from '../../../protocol/internal/host-config.js';
import { libc, succeed } from '../../bindings/linux.js';

// From <linux/landlock.h>. The call numbers are the same on every architecture.
const calls = { createRuleset: 444, addRule: 445, restrictSelf: 446 };
const access = {
  execute: 1 << 0,
  writeFile: 1 << 1,
  readFile: 1 << 2,
  readDir: 1 << 3,
  removeDir: 1 << 4,
  removeFile: 1 << 5,
  makeDir: 1 << 7,
  makeReg: 1 << 8,
  makeSock: 1 << 9,
  refer: 1 << 13,
  truncate: 1 << 14,
  ioctlDev: 1 << 15,
};
const queryVersion = 1;
const pathBeneath = 1;
const tcpBindAndConnect = 3n;
const scopeSignals = 2n;

const openPathOnly = 0o10000000;
const setNoNewPrivileges = 38;
const capabilityVersion = 0x20080522;
const readAnyFileCapability = 1 << 2;

const reading = access.execute | access.readFile | access.readDir;
const driving = access.readFile | access.writeFile | access.truncate | access.ioctlDev;
const scratch =
  access.readFile |
  access.readDir |
  access.writeFile |
  access.truncate |
  access.refer |
  access.makeReg |
  access.makeDir |
  access.makeSock |
  access.removeFile |
  access.removeDir;

/** Every right over files that a version of Landlock knows. */
const knownAccess = (version: number): number =>
  2 ** (version >= 5 ? 16 : version >= 3 ? 15 : version >= 2 ? 14 : 13) - 1;

function allow(ruleset: number, path: string, rights: number): void {
  if (!existsSync(path)) return;
  const descriptor = openSync(path, openPathOnly);
  const rule = Buffer.alloc(12);
  rule.writeBigUInt64LE(BigInt(fstatSync(descriptor).isDirectory() ? rights : rights & ~access.readDir));
  rule.writeInt32LE(descriptor, 8);
  succeed(`landlock_add_rule for ${path}`, libc.syscall(calls.addRule, ruleset, pathBeneath, rule, 0));
  closeSync(descriptor);
}

/** Root keeps only the right to pass through others' folders, where Node or Snapwire may be installed. */
function dropCapabilities(): void {
  const header = Uint32Array.of(capabilityVersion, 0);
  const sets = new Uint32Array(6);
  succeed('capget', libc.capget(header, sets));
  const kept = sets[0] & readAnyFileCapability;
  succeed('capset', libc.capset(header, Uint32Array.of(kept, kept, 0, 0, 0, 0)));
}

/** Limits the calling thread, and whatever it starts or turns into, to the exposed files and the working folder. */
export function restrictFiles({ readable, devices }: Exposure): void {
  const version = succeed('landlock_create_ruleset', libc.syscallOnStruct(calls.createRuleset, null, 0, queryVersion));
  const known = knownAccess(version);
  // The seccomp filter already rules out TCP and signals. Where the kernel can, Landlock does so too.
  const handled = BigUint64Array.of(
    BigInt(known),
    version >= 4 ? tcpBindAndConnect : 0n,
    version >= 6 ? scopeSignals : 0n,
  );
  const ruleset = succeed(
    'landlock_create_ruleset',
    libc.syscallOnStruct(calls.createRuleset, handled, handled.byteLength, 0),
  );
  for (const path of [...readable, '/proc/self', '/proc/cpuinfo', '/proc/meminfo', '/proc/stat'])
    allow(ruleset, path, reading);
  for (const path of [...devices, '/dev/null', '/dev/zero', '/dev/urandom']) allow(ruleset, path, driving & known);
  // libdrm finds GPUs by listing their folder. Without this, Mesa silently draws on the CPU.
  for (const folder of new Set(devices.map((path) => dirname(path)))) allow(ruleset, folder, access.readDir);
  allow(ruleset, '.', scratch & known);
  dropCapabilities();
  succeed('prctl', libc.prctl(setNoNewPrivileges, 1, 0, 0, 0));
  succeed('landlock_restrict_self', libc.syscall(calls.restrictSelf, ruleset, 0, null, 0));
  closeSync(ruleset);
}
