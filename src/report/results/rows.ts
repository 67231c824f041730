import type { GuaranteeVerdict } from '../../decide/guarantee/verdict.js';
import type { MutantVerdict, RequirementVerdict } from '../../decide/proof/outcome.js';
import type { SubjectDetails } from './details.js';
import type { Manifest } from './manifest.js';

/** Everything in a run's folder except its suites and the files that are generated from this data. */
export interface Results extends Tables {
  readonly manifest: Manifest;
  /** In the order of `manifest.subjects`. */
  readonly details: readonly SubjectDetails[];
}

/**
 * The columns that identify one suite. In all row types, the property names are the CSV column
 * names.
 */
export interface SuiteKey {
  readonly subject: string;
  readonly criterion: string;
  readonly repetition: number;
}

export interface KillRateRow extends SuiteKey {
  /** A mutation operator, or ALL for the total. */
  readonly operator: string;
  readonly mutants: number;
  readonly equivalent: number;
  readonly undecided: number;
  readonly killed: number;
  /** In per cent. Null if every mutant is equivalent. */
  readonly kill_rate: number | null;
  /**
   * This count and the next two are subsets of `equivalent`. Null in format version 1, which lacked
   * them.
   */
  readonly equivalent_over_reals: number | null;
  readonly unobserved: number | null;
  readonly under_assumptions: number | null;
  /**
   * The mutants killed by a random suite of the same size. Null in a folder of release 0.2.0 or
   * before.
   */
  readonly killed_by_random: number | null;
}

/**
 * A suite's coverage of a criterion: `requirements` = `covered` + `infeasible` + `missed` +
 * `undecided`.
 */
export interface CoverageCounts {
  readonly requirements: number;
  readonly covered: number;
  readonly infeasible: number;
  /** Neither shown feasible nor proved infeasible. */
  readonly undecided: number;
  /** How many of the infeasible ones are proved only over reals. */
  readonly infeasible_over_reals: number;
  /** Feasible, but not covered by this suite. */
  readonly missed: number;
  /** The coverage in per cent of all the criterion's requirements. Null if it has none. */
  readonly coverage: number | null;
}

/**
 * One suite's size and coverage. RANDOM, fixed suites and scenario sets have no requirements of
 * their own.
 */
export interface SuiteRow extends SuiteKey, CoverageCounts {
  readonly tests: number;
  readonly scans: number;
  /** A generator's name, or `unguided` (RANDOM), `fixed` or `scenarios`. */
  readonly generator: string;
  /**
   * The number of its rows. A held or repeated row counts once, however many scans it lasts. Null
   * in format 1.
   */
  readonly steps: number | null;
  /** For an imported suite, the number of wrong expected values that were dropped or repaired. */
  readonly wrong_expected: number | null;
}

/**
 * A suite's coverage under one of the experiment's `measures`, which may differ from the criterion
 * that the suite was generated for.
 */
export interface CoverageRow extends SuiteKey, CoverageCounts {
  readonly measure: string;
}

export interface MutantRow {
  readonly subject: string;
  readonly id: string;
  readonly operator: string;
  readonly location: string;
  readonly change: string;
  readonly verdict: MutantVerdict;
  readonly method: string;
  /** 1 if it is equivalent only because its logic reaches no observed output. */
  readonly unobserved: number | null;
  /** 1 if it is proved equivalent only under the user's assumptions. */
  readonly under_assumptions: number | null;
}

/** A killing test, with the first cycle in which an output differs. */
export interface KillRow extends SuiteKey {
  readonly mutant: string;
  readonly test: string;
  readonly cycle: number;
}

/** A random suite with the same number of tests, of the same lengths, as the criterion's suite. */
export interface BaselineRow extends SuiteKey {
  readonly tests: number;
  readonly scans: number;
  readonly killed: number;
  readonly kill_rate: number | null;
}

/**
 * A point on a suite's growth curve: the result of its first `tests` tests, after a seeded shuffle.
 * There is a row for 1, 2, 3, 4, 6, 8, 12 ... tests, and for the whole suite.
 */
export interface GrowthRow extends BaselineRow {
  readonly steps: number | null;
  readonly coverage: number | null;
}

/** Whether every suite that meets a criterion kills a mutant. Equivalent mutants have no row. */
export interface GuaranteeRow {
  readonly subject: string;
  readonly criterion: string;
  readonly mutant: string;
  readonly verdict: GuaranteeVerdict;
  /** The requirement that forces the kill, or that is left undecided. Empty for an escapable mutant. */
  readonly requirement: string;
  readonly method: string;
  /**
   * 1 if the mutant is killed by the worst suite: the one with the fewest kills that was found to
   * meet the criterion. Null if the search for that suite gave no result.
   */
  readonly killed_by_worst: number | null;
}

/** Whether a suite detects a faulty revision of the program. */
export interface FaultRow extends SuiteKey {
  readonly fault: string;
  /** No test can detect a revision that is equivalent. */
  readonly verdict: MutantVerdict;
  /**
   * 1 if the suite detects the revision, otherwise 0. The next column says the same of a random
   * suite of equal size.
   */
  readonly detected: number;
  readonly detected_by_random: number;
}

/** A requirement that no test can cover, or that is undecided. */
export interface UncoveredRow {
  readonly subject: string;
  readonly criterion: string;
  readonly requirement: string;
  readonly verdict: Exclude<RequirementVerdict, 'covered'>;
  readonly method: string;
}

/**
 * The time and solver calls spent on one kind of work for a subject. `times.csv` is the only file
 * that differs when a run is repeated.
 */
export interface TimeRow {
  readonly subject: string;
  readonly work: 'mutants' | 'requirements' | 'suite' | 'guarantees';
  readonly criterion: string;
  readonly repetition: number | null;
  readonly seconds: number;
  readonly sat_calls: number;
  readonly smt_calls: number;
}

/** A criterion that does not apply to a subject; with an empty `criterion`, a program that is left out. */
export interface SkippedRow {
  readonly subject: string;
  readonly criterion: string;
  readonly reason: string;
}

/** The tables of a run's folder. */
export interface Tables {
  readonly killRates: readonly KillRateRow[];
  readonly suites: readonly SuiteRow[];
  readonly coverage: readonly CoverageRow[];
  readonly mutants: readonly MutantRow[];
  /**
   * The kill matrix. For a large run, only the first `manifest.kills.loadedRepetitions`
   * repetitions.
   */
  readonly kills: readonly KillRow[];
  readonly baselines: readonly BaselineRow[];
  readonly growth: readonly GrowthRow[];
  /** Empty unless the experiment asked for guarantees. */
  readonly guarantees: readonly GuaranteeRow[];
  /** Empty unless a subject lists faults. */
  readonly faults: readonly FaultRow[];
  readonly uncovered: readonly UncoveredRow[];
  readonly skipped: readonly SkippedRow[];
}
