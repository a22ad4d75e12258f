// GTK's solver drops a required constraint that it cannot satisfy, silently, and its answers are then arbitrary.
// So Kiwi, another Cassowary, looks at each system first. It gives the answers only for those that GTK's would abort on.
import * as kiwi from '@lume/kiwi';
import { isLength, solverWith } from './linear-programs.js';

const OPERATORS = { le: kiwi.Operator.Le, eq: kiwi.Operator.Eq, ge: kiwi.Operator.Ge };

export const kiwiSolver = solverWith((count, rows) => {
  const solver = Object.assign(new kiwi.Solver(), { maxIterations: 10_000 });
  const variables = Array.from({ length: count }, () => new kiwi.Variable());
  variables.forEach(
    (variable, index) => isLength(index) && solver.addConstraint(new kiwi.Constraint(variable, kiwi.Operator.Ge, 0)),
  );
  for (const [row, { terms, relation, constant, weight = kiwi.Strength.required }] of rows.entries()) {
    const sum = new kiwi.Expression(
      ...Array.from(terms, ([variable, coefficient]) => [coefficient, variables[variable]]),
    );
    try {
      solver.addConstraint(new kiwi.Constraint(sum, OPERATORS[relation], constant, weight));
    } catch (error) {
      return { row, fault: (error as Error).message.includes('unsatisfiable') ? 'conflict' : 'precision' };
    }
  }
  solver.updateVariables();
  return variables.map((variable) => variable.value());
});
