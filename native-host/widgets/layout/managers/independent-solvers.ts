import * as kiwi from '@lume/kiwi';

function variablesOf(constraint: kiwi.Constraint): kiwi.Variable[] {
  return constraint
    .expression()
    .terms()
    .array.map(({ first }) => first);
}

/**
 * Gives each constraint a solver, which it shares only with those that it is connected to through variables. Adding a
 * constraint visits every row of its solver, and the two axes of a layout, or the heights in a row, seldom meet.
 */
export function independentSolvers(constraints: readonly kiwi.Constraint[]): kiwi.Solver[] {
  const leaders = new Map<kiwi.Variable | undefined, kiwi.Variable | undefined>();
  const leaderOf = (variable: kiwi.Variable | undefined): kiwi.Variable | undefined => {
    let leader = variable;
    while (leaders.has(leader)) leader = leaders.get(leader);
    if (leader !== variable) leaders.set(variable, leader);
    return leader;
  };
  const firsts = constraints.map((constraint) => {
    const [first, ...others] = variablesOf(constraint);
    for (const other of others) if (leaderOf(other) !== leaderOf(first)) leaders.set(leaderOf(other), leaderOf(first));
    return first;
  });
  const solvers = new Map<kiwi.Variable | undefined, kiwi.Solver>();
  return firsts.map(leaderOf).map((leader) => {
    if (!solvers.has(leader)) solvers.set(leader, Object.assign(new kiwi.Solver(), { maxIterations: 10_000 }));
    return solvers.get(leader)!;
  });
}
