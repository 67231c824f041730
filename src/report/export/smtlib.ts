import { differenceGoal } from '../../core/machine/difference.js';
import type { Machine, MachinePatch } from '../../core/machine/machine.js';
import { MAX_EXPANDED_SCANS, scanCount } from '../../core/machine/test.js';
import { InputError } from '../../core/support/errors.js';
import { AssumedMachine } from '../../decide/assumptions/assumed-machine.js';
import { certify, verdictOf } from '../../decide/certificate/certify.js';
import { decide } from '../../decide/proof/decide.js';
import type { Budget } from '../../decide/proof/outcome.js';
import { boundedQuery } from '../../decide/proof/query.js';
import { oneLine } from './text.js';

export interface QueryOptions {
  readonly seed?: number;
  readonly budget?: Partial<Budget>;
  /**
   * If set, the query is a bounded check of whether the outputs can differ within this many scans,
   * regardless of the mutant's verdict.
   */
  readonly scans?: number;
}

/**
 * Writes the query that decides whether the patched program is equivalent to the original, for any
 * SMT-LIB solver to check.
 */
export async function equivalenceQuery(
  free: Machine,
  patch: MachinePatch,
  header: readonly string[],
  { seed = 1, budget, scans }: QueryOptions,
): Promise<string> {
  const assumed = AssumedMachine.of(free);
  const difference = differenceGoal(free, patch, 'other');
  const [machine, goal] = assumed
    ? [assumed.machine, assumed.goal(difference)]
    : [free, difference];
  const commented = (notes: readonly string[], query: string): string =>
    [...header, ...notes].map((line) => `; ${oneLine(line)}\n`).join('') + query;
  const corrected = assumed ? ' Inputs that break an assumption are first corrected.' : '';
  const question = `The goal is a scan in which an output of the two programs differs.${corrected}`;
  if (scans !== undefined) return commented([question], boundedQuery(machine, goal, scans));
  const [outcome] = await decide(machine, [goal], { seed, budget });
  const verdict = verdictOf(outcome);
  if (outcome.status === 'reached') {
    const length = scanCount(outcome.witness);
    if (length > MAX_EXPANDED_SCANS) {
      throw new InputError({
        cause: `the verdict is ${verdict}, by a test of ${length} scans, which is too long to unroll`,
        remedy: 'Give --scans N to export the question whether the outputs differ within N scans.',
      });
    }
    const query = boundedQuery(machine, goal, length);
    return commented([question, `The verdict is ${verdict}: expect sat.`], query);
  }
  if (outcome.status !== 'undecided') {
    const [{ text }] = await certify(free, [{ patch, tag: 'other', header }], { seed, budget });
    if (text !== undefined) return text;
  }
  throw new InputError({
    cause: `the verdict is ${verdict}, and there is no proof by induction to export`,
    remedy: 'Give --scans N to export the question whether the outputs differ within N scans.',
  });
}
