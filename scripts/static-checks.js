import { join } from 'node:path';
import { modulesFolder, step } from './setup.js';

const pythonFolders = ['client/python', 'examples/python', 'test/client/python'];
const typedPython = ['client/python/snapwire', 'test/client/python/typing_cases.py'];
/** The system's Python has the packages that set-up installs. One earlier on PATH may not. */
const python = (tool, file) => [
  '/usr/bin/python3',
  '-m',
  tool,
  `--config${tool === 'mypy' ? '-file' : ''}=client/python/${file}`,
];

/** Runs every check that needs no test, and counts each as one. */
export function runStaticChecks() {
  const tool = (name) => join(modulesFolder(), '.bin', name);
  const node = process.execPath;
  const checks = {
    types: [node, tool('tsc')],
    eslint: [node, tool('eslint'), '--max-warnings=0', '.'],
    prettier: [node, tool('prettier'), '--check', '--log-level=warn', '.'],
    imports: [node, 'scripts/check-imports.js'],
    'public API': [node, 'scripts/api-record.js'],
    flake8: [...python('flake8', '.flake8'), ...pythonFolders],
    black: [...python('black', 'pyproject.toml'), '--check', '--diff', '--quiet', ...pythonFolders],
    mypy: [...python('mypy', 'pyproject.toml'), '--cache-dir=.cache/mypy', '--no-error-summary', ...typedPython],
  };
  const totals = { passed: 0, failed: 0 };
  for (const [name, command] of Object.entries(checks)) {
    const passed = step(...command);
    console.log(`${passed ? 'ok  ' : 'FAIL'} ${name}`);
    totals[passed ? 'passed' : 'failed']++;
  }
  return totals;
}
