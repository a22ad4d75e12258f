// Cassowary keeps a tableau, which a chain of constraints fills, so its time grows with the cube of their number.
// HiGHS keeps the rows sparse.
import type { Highs } from 'highs';
import { onDemand } from '../on-demand.js';
import { isLength, solverWith, type Row } from './linear-programs.js';

// Its declarations describe an ES module as if it were CommonJS.
const library = onDemand(async () => ((await import('highs')).default as unknown as () => Promise<Highs>)());

/** The variables' values, or why there are none. */
function minimise(highs: Highs, count: number, rows: readonly Row[]): Float64Array | 'conflict' | 'precision' {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, solver: 'simplex' });
    for (let variable = 0; variable < count; variable++)
      model.addVar(isLength(variable) ? 0 : -highs.infinity, highs.infinity);
    let columns = count;
    for (const { terms, relation, constant, weight } of rows) {
      const used = [...terms].filter(([, coefficient]) => Math.abs(coefficient) > 1e-9);
      // A row that is not required may miss, to either side that matters, at a cost.
      for (const sign of weight === undefined ? [] : { le: [-1], eq: [-1, 1], ge: [1] }[relation]) {
        model.addVar(0, highs.infinity);
        model.changeColCost(columns, weight!);
        used.push([columns++, sign]);
      }
      const [least, most] = [
        relation === 'le' ? -highs.infinity : constant,
        relation === 'ge' ? highs.infinity : constant,
      ];
      model.addRow(least, most, {
        indices: used.map(([variable]) => variable),
        values: used.map(([, coefficient]) => coefficient),
      });
    }
    const { optimal, infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
    const status: number = model.run().modelStatus;
    if (status === optimal) return model.getSolution().colValue.subarray(0, count);
    return status === infeasible || status === unboundedOrInfeasible ? 'conflict' : 'precision';
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return 'precision';
    throw error;
  } finally {
    model.dispose();
  }
}

export const highsSolver = solverWith((count, rows, blames) => {
  const highs = library();
  const outcome = minimise(highs, count, rows);
  if (typeof outcome !== 'string') return outcome;
  const required = (end: number): Row[] => rows.slice(0, end).filter(({ weight }) => weight === undefined);
  let [holding, failing] = [0, rows.length];
  while (blames && outcome === 'conflict' && failing - holding > 1) {
    const middle = (holding + failing) >> 1;
    if (minimise(highs, count, required(middle)) === 'conflict') failing = middle;
    else holding = middle;
  }
  return { row: outcome === 'conflict' ? failing - 1 : rows.length, fault: outcome };
});
