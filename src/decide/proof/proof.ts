import type { Machine } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import type { ProblemCone } from './scope.js';
import type { Arithmetic } from './smt/theory.js';

/**
 * A proof that a goal is unreachable. The conjunction of `invariants` and the ranges of the scope's
 * registers holds at a cold start, is preserved by every scan, and contradicts the goal.
 */
export interface Proof {
  readonly goal: Term;
  /** The Machine, including the goal's own registers, such as a mutant's copies. */
  readonly machine: Machine;
  readonly scope: ProblemCone;
  readonly invariants: readonly Term[];
  /**
   * How the proof models floats. With `circuit`, float arithmetic may give any result within its
   * range.
   */
  readonly arithmetic: Arithmetic | 'circuit';
}
