import { constants } from 'node:os';
import { getSystemErrorName } from 'node:util';
import { addRule, callNumber, init, load, release, setAttribute } from '../../bindings/seccomp.js';
import type { Rule } from './system-calls.js';

// From <seccomp.h>.
const actionErrno = 0x00050000;
const actionAllow = 0x7fff0000;
const attributeAllThreads = 4;
const maskedEqual = 7;

function succeed(call: string, result: number): void {
  if (result < 0) throw new Error(`${call} failed with ${getSystemErrorName(result)}`);
}

/**
 * Limits every thread of this process, for good, to the listed calls. The rest fail as a kernel without them would,
 * which libraries are written to cope with. A call made for another architecture is fatal.
 */
export function allowOnly(rules: readonly Rule[]): void {
  const filter: unknown = init(actionErrno | constants.errno.ENOSYS);
  succeed('seccomp_attr_set', setAttribute(filter, attributeAllThreads, 1));
  for (const [name, ...conditions] of rules) {
    const number: number = callNumber(name);
    // This architecture has no such call.
    if (number < 0) continue;
    const comparisons = conditions.map(({ index, value, mask = 0xffffffff }) => ({
      arg: index,
      op: maskedEqual,
      datum_a: mask,
      datum_b: value,
    }));
    succeed(`seccomp_rule_add for ${name}`, addRule(filter, actionAllow, number, comparisons.length, comparisons));
  }
  succeed('seccomp_load', load(filter));
  release(filter);
}
