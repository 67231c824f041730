import type { Test } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import {
  MAX_EXPANDED_SCANS,
  cutAfter,
  expanded,
  scanCount,
  testOf,
  expandedIfShort,
  type Held,
} from '../../core/machine/test.js';
import type { ProblemCone } from '../proof/scope.js';
import { Stimulus } from '../simulation/stimulus.js';

/** A test read from a solver's model. It may be spurious, so it must be confirmed by simulation. */
export interface CandidateTest extends Test {
  /** The values that the scope's cut points must have in the last scan. */
  readonly cuts: ReadonlyMap<Term, Value>;
}

/**
 * The rows as a test. A short one is expanded to one row for each scan; otherwise it keeps its held
 * rows.
 */
export function candidateOf(
  { machine, wait }: ProblemCone,
  rows: readonly Held[],
  cuts: ReadonlyMap<Term, Value>,
  maxScans: number,
): CandidateTest {
  const test = cutAfter(testOf(rows), maxScans - 1);
  const isShort =
    !Stimulus.of(machine).isLong &&
    scanCount(test) <= Math.min(MAX_EXPANDED_SCANS, 2 * rows.length * (wait + 1));
  return { ...(isShort ? expanded(test) : expandedIfShort(test)), cuts };
}
