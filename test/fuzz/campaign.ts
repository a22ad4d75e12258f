import { inputOf } from './inputs/index.js';
import { mapLeaves } from './mutations.js';
import { shrink } from './shrink.js';

/** The known scene is drawn after this many inputs. */
const BATCH = 25;
const SPOILT = 'the host draws a known scene differently afterwards';
/** While shrinking, waiting for each slow input in full would use up the time. */
const STILL_SLOW_MS = 500;

/** A fault without what differs from one time to the next. */
const gist = (fault) => fault.split('\n')[0].replace(/0x\w+|[\d.:]+/g, '');

function namesIn(steps) {
  const names = new Set();
  mapLeaves(steps, (leaf) => typeof leaf === 'string' && /^[a-zA-Z]+$/.test(leaf) && names.add(leaf));
  return [...names];
}

export function describe({ index, kind, fault, said = [], steps }) {
  const plain = mapLeaves(steps, (leaf) =>
    ArrayBuffer.isView(leaf) ? `data:;base64,${Buffer.from(leaf).toString('base64')}` : leaf,
  );
  const source = JSON.stringify(plain, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  return [`input ${index} (${kind}): ${fault}`, ...said.filter((line) => line !== fault).slice(0, 4), source].join(
    '\n  ',
  );
}

/** Runs inputs `from` to `from + count`, and gives the distinct faults, each with its smallest input, and the counts. */
export async function fuzz(target, { seed, from = 0, count, kinds, shrinkMs = 20_000, onFault, onProgress }) {
  const report = { faults: [], faulty: 0, kinds: {} };

  async function record(input, { fault, said }) {
    report.faulty++;
    const names = namesIn(input.steps);
    const same = (known) =>
      gist(known.fault) === gist(fault) && namesIn(known.steps).every((name) => names.includes(name));
    if (report.faults.some(same)) return;
    const fails = async (steps) => {
      const outcome = await target.run(steps, fault.startsWith('timeout') ? STILL_SLOW_MS : undefined);
      return fault === SPOILT ? !(await target.isSound()) : gist(outcome.fault ?? '') === gist(fault);
    };
    report.faults.push({ ...input, fault, said, steps: await shrink(input.steps, fails, shrinkMs) });
    onFault?.(report.faults.at(-1));
  }

  async function blame(batch) {
    for (const input of batch) {
      await target.run(input.steps);
      if (!(await target.isSound())) return record(input, { fault: SPOILT });
    }
    await record({ ...batch[0], steps: batch.flatMap(({ steps }) => steps) }, { fault: SPOILT });
  }

  for (let start = from; start < from + count; start += BATCH) {
    const size = Math.min(BATCH, from + count - start);
    const batch = Array.from({ length: size }, (_, at) => ({ index: start + at, ...inputOf(seed, start + at, kinds) }));
    for (const input of batch) {
      const began = performance.now();
      const outcome = await target.run(input.steps);
      const counts = (report.kinds[input.kind] ??= { inputs: 0, refused: 0, ms: 0 });
      counts.inputs++;
      counts.refused += outcome.error ? 1 : 0;
      counts.ms += performance.now() - began;
      if (outcome.fault) await record(input, outcome);
    }
    if (!(await target.isSound())) await blame(batch);
    onProgress?.(start + size - from, report);
  }
  return report;
}
