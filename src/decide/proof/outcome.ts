import type { Test } from '../../core/machine/machine.js';
import type { Proof } from './proof.js';

/**
 * Caveats on an equivalence verdict: the mutant might differ if other outputs were observed, or
 * without the user's assumptions.
 */
export interface Qualifiers {
  /**
   * Set if the mutation affects no observed output. It lists the variables that the mutation does
   * affect.
   */
  readonly unobserved?: readonly string[];
  /** The proof rests on the user's assumptions about the inputs. */
  readonly assumed?: boolean;
}

interface Provenance {
  /** The name of the stage in `decide/schedule` that produced this outcome. */
  readonly stage?: string;
  /**
   * Present only if the caller asked for proofs, since they refer to terms and cannot be
   * serialised.
   */
  readonly proofs?: readonly Proof[];
}

/**
 * Whether a goal can be reached from a cold start, and the method that showed it. Serialisable,
 * apart from `proofs`.
 */
export type Outcome = Qualifiers &
  Provenance &
  (
    | {
        readonly status: 'reached';
        readonly method: string;
        /** A test that reaches the goal in its last scan, as confirmed by simulation. */
        readonly witness: Test;
      }
    | {
        readonly status: 'unreachable' | 'unreachable-over-reals' | 'undecided';
        /** For `undecided`, the reason. */
        readonly method: string;
      }
  );

/**
 * Limits on the work for one goal. None is measured in time, so verdicts are the same on every
 * computer.
 */
export interface Budget {
  /**
   * The limit on the work of one stage of the schedule in its last round, in Z3's resource units
   * (`rlimit`). The SAT solver's work is converted to the same unit.
   */
  readonly solverSteps: number;
  /**
   * The limit on steps of the bounded search for a witness. One step may hold its inputs for many
   * scans.
   */
  readonly depth: number;
  /** The limit on a witness's scans, with its held and repeated rows counted in full. */
  readonly scans: number;
  /** The limit on states in an exhaustive search; 0 turns that search off. */
  readonly states: number;
}

export const DEFAULT_BUDGET: Budget = {
  solverSteps: 1_000_000,
  depth: 16,
  scans: 10 ** 15,
  states: 200_000,
};

export const MUTANT_VERDICTS = {
  reached: 'different',
  unreachable: 'equivalent',
  'unreachable-over-reals': 'equivalent-over-reals',
  undecided: 'undecided',
} as const;

export const REQUIREMENT_VERDICTS = {
  reached: 'covered',
  unreachable: 'infeasible',
  'unreachable-over-reals': 'infeasible-over-reals',
  undecided: 'undecided',
} as const;

export type MutantVerdict = (typeof MUTANT_VERDICTS)[Outcome['status']];
export type RequirementVerdict = (typeof REQUIREMENT_VERDICTS)[Outcome['status']];
