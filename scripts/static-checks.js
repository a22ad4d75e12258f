import { join } from 'node:path';
import { modulesFolder, step } from './setup.js';

/** Runs every check that needs no test, and counts each as one. */
export function runStaticChecks() {
  const tool = (name) => join(modulesFolder(), '.bin', name);
  const checks = {
    types: [tool('tsc')],
    eslint: [tool('eslint'), '--max-warnings=0', '.'],
    prettier: [tool('prettier'), '--check', '--log-level=warn', '.'],
    imports: ['scripts/check-imports.js'],
    'public API': ['scripts/api-record.js'],
  };
  const totals = { passed: 0, failed: 0 };
  for (const [name, command] of Object.entries(checks)) {
    const passed = step(process.execPath, ...command);
    console.log(`${passed ? 'ok  ' : 'FAIL'} ${name}`);
    totals[passed ? 'passed' : 'failed']++;
  }
  return totals;
}
