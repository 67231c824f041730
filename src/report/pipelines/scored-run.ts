import type { Suite } from '../../core/machine/machine.js';
import type { Mismatch } from '../../core/support/mismatch.js';
import type { Mutant } from '../../mutate/mutant.js';
import type { Subject } from '../../semantics/subject.js';

export interface MutantResult {
  readonly mutant: Mutant;
  /** `left out` is the status of equivalent and accepted mutants. */
  readonly status: 'killed' | 'survived' | 'unobserved' | 'left out';
  readonly reason: string;
  /** The id of the first test that kills it. */
  readonly killedBy?: string;
}

/** The result of one suite against one program's mutants, as input to the reports for other tools. */
export interface ScoredRun {
  readonly subject: Subject;
  readonly suite: Suite;
  readonly suiteFile: string;
  /** The kill rate and its caveats. */
  readonly summary: readonly string[];
  readonly mutants: readonly MutantResult[];
  /** The reasons, besides survivors, for which a strict CI gate fails, as sentences. */
  readonly unjudged?: readonly string[];
  /**
   * The expected values that the original program does not give. If there are any, no mutant was
   * run.
   */
  readonly mismatches?: readonly Mismatch[];
}
