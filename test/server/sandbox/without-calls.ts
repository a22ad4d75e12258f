// `node without-calls.js FEATURE,… PROGRAM ARGUMENT…` runs a program as if the kernel lacked those features, much as a
// container's seccomp profile does.
import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import koffi from 'koffi';

const seccomp = koffi.load('libseccomp.so.2');
const [allow, errno, maskedEqual, newUserNamespace] = [0x7fff0000, 0x50000, 7, 0x10000000n];
const filter = seccomp.func('void *seccomp_init(uint32_t)')(allow);

function refuse(name, code, comparison = null) {
  const call = seccomp.func('int seccomp_syscall_resolve_name(const char *)')(name);
  const add = seccomp.func('int seccomp_rule_add_array(void *, uint32_t, int, uint, const void *)');
  if (add(filter, errno | code, call, comparison ? 1 : 0, comparison) !== 0) throw new Error(`cannot refuse ${name}`);
}

const [features, program, ...parameters] = process.argv.slice(2);
if (features.includes('namespaces')) {
  refuse('unshare', constants.errno.EPERM);
  refuse('clone3', constants.errno.ENOSYS);
  refuse(
    'clone',
    constants.errno.EPERM,
    BigUint64Array.of(BigInt(maskedEqual) << 32n, newUserNamespace, newUserNamespace),
  );
}
if (features.includes('landlock')) refuse('landlock_create_ruleset', constants.errno.ENOSYS);
if (seccomp.func('int seccomp_load(void *)')(filter) !== 0) throw new Error('cannot load the filter');
process.exit(spawnSync(program, parameters, { stdio: 'inherit' }).status ?? 1);
