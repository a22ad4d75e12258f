// `node exec.js PLAN PROGRAM ARGUMENT…` confines itself and turns into PROGRAM. Landlock binds only the calling thread,
// and Node has several before any script runs; an exec leaves just the one that is bound.
import type { ExecPlan } from '../../../protocol/internal/host-config.js';
import { restrictFiles } from './landlock.js';
import { libc, succeed } from './libc.js';

const setDescriptorFlags = 2;

const [json, ...command] = process.argv.slice(2);
const plan = JSON.parse(json) as ExecPlan;
try {
  if (plan.exposure) restrictFiles(plan.exposure);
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
