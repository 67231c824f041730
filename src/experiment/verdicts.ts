import { MUTANT_VERDICTS, type Outcome } from '../proof/outcome.js';
import type { CoverageCounts, MutantRow } from '../results/rows.js';
import { InternalError } from '../support/errors.js';
import type { MutantLabel } from './tasks/survey.js';

/** An outcome without its witness. */
export type Ruling = Pick<Outcome, 'status' | 'method'>;

/**
 * The goals that tests have reached although the engine did not. `reached` has a 1 for each goal
 * that they reach. If one of them was proved unreachable, the proof or the simulator is wrong.
 */
export function overturned(
  rulings: readonly Ruling[],
  reached: ArrayLike<number | boolean>,
  claim: (goal: number) => string,
): number[] {
  const goals: number[] = [];
  rulings.forEach(({ status, method }, goal) => {
    if (!reached[goal] || status === 'reached') return;
    if (status === 'unreachable') {
      throw new InternalError(`${claim(goal)}, although that was proved impossible (${method})`);
    }
    goals.push(goal);
  });
  return goals;
}

/** The `method` of an overturned ruling. */
export function overturnedBy(suite: string, before: Ruling): string {
  const rounding = before.status === 'unreachable-over-reals';
  return `a test of ${suite}${rounding ? ', by rounding: not so over reals' : ''}`;
}

export function roundingNote(claim: string, verdict: string): string {
  const cause = 'which is impossible over reals but not with rounding';
  return `${claim}, ${cause}. Its verdict is corrected to ${verdict}.`;
}

export function countCoverage(
  rulings: readonly Ruling[],
  covered: ArrayLike<number | boolean>,
  coverage: number | null,
): CoverageCounts {
  const open = { reached: 0, unreachable: 0, 'unreachable-over-reals': 0, undecided: 0 };
  rulings.forEach(({ status }, goal) => (open[status] += Number(!covered[goal])));
  const infeasible = open.unreachable + open['unreachable-over-reals'];
  const undecided = open.undecided + open.reached;
  return {
    requirements: rulings.length,
    covered: rulings.length - infeasible - undecided,
    infeasible,
    undecided,
    infeasible_over_reals: open['unreachable-over-reals'],
    missed: open.reached,
    coverage,
  };
}

export function mutantRows(
  subject: string,
  mutants: readonly MutantLabel[],
  rulings: readonly Ruling[],
): MutantRow[] {
  return mutants.map(({ id, operator, location, change }, index) => {
    const { status, method } = rulings[index];
    return { subject, id, operator, location, change, verdict: MUTANT_VERDICTS[status], method };
  });
}
