// `node exec.js PLAN PROGRAM ARGUMENT…` confines itself and turns into PROGRAM. Landlock binds only the calling thread,
// and Node has several before any script runs; an exec leaves just the one that is bound.
import koffi from 'koffi';
import type { ExecPlan } from '../../../protocol/internal/host-config.js';
import { ioUringFilter } from '../../../protocol/internal/io-uring-filter.js';
import { restrictFiles } from './landlock.js';
import { libc, succeed } from '../../bindings/linux.js';

const setDescriptorFlags = 2;
const [setSeccomp, seccompFilterMode] = [22, 2];

function loadFilter(instructions: Uint32Array): void {
  const address = koffi.alloc('uint32', instructions.length) as bigint;
  koffi.encode(address, 'uint32', instructions, instructions.length);
  const program = koffi.alloc('uint64', 2) as bigint;
  koffi.encode(program, 'uint64', [instructions.length / 2, address], 2);
  succeed('prctl', libc.prctl(setSeccomp, seccompFilterMode, program, 0, 0));
}

const [json, ...command] = process.argv.slice(2);
const plan = JSON.parse(json) as ExecPlan;
try {
  if (plan.exposure) {
    restrictFiles(plan.exposure);
    loadFilter(ioUringFilter);
  }
  if (plan.display) {
    const [{ allowOnly }, { allowLists }] = await Promise.all([import('./seccomp.js'), import('./system-calls.js')]);
    allowOnly(allowLists.display(plan.display.gpu));
  }
  // Node marks what it inherits to be closed by an exec.
  for (let descriptor = 0; descriptor < plan.descriptors; descriptor++) {
    succeed('fcntl', libc.fcntl(descriptor, setDescriptorFlags, 0));
  }
  succeed(`Starting ${command[0]}`, libc.execv(command[0], [...command, null]));
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
