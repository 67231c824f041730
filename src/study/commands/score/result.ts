import type { Suite } from '../../../core/machine/machine.js';
import type { Hit } from '../../../decide/checks.js';
import type { Outcome } from '../../../decide/proof/outcome.js';
import type { Mutant } from '../../../mutate/mutant.js';
import type { AcceptedEntries, BoundEntry } from '../../../read/accepted.js';
import type { MutantRow } from '../../../report/results/rows.js';
import type { EngineOptions, MutantChoice, WorkOptions } from '../../plan/experiment.js';
import type { StartState } from '../start-states.js';
import type { UncheckedDifference, SuiteCell } from './provoked.js';

export interface ScoreOptions extends EngineOptions, MutantChoice, WorkOptions, Acceptance {
  /**
   * Whether to make the HTML report too. That takes longer, since the requirements of the default
   * criteria must be decided.
   */
  readonly html?: boolean;
  /** Whether to make JUnit XML, and the JSON of `mutation-testing-report-schema`. */
  readonly junit?: boolean;
  readonly mutationReport?: boolean;
  /** The suite's file name, as shown in the JUnit and JSON reports. */
  readonly suiteFile?: string;
  /**
   * Mutates with the operator group `broad`, in ST too, and makes the reports fail if
   * `Score.unjudged` is not empty.
   */
  readonly strict?: boolean;
}

export interface KillScore {
  readonly mutants: number;
  /** The mutants that are proved equivalent, either exactly or only over the reals. */
  readonly equivalent: number;
  readonly undecided: number;
  readonly killed: number;
  /** From 0 to 100, or null if every mutant is equivalent. */
  readonly killRate: number | null;
}

export interface Score extends KillScore, Gate, Advice {
  /** This count and the next three are subsets of `equivalent`. */
  readonly equivalentOverReals: number;
  readonly unobserved: number;
  readonly equivalentUnderAssumptions: number;
  /**
   * The mutants that are equivalent only if nothing outside the program writes the `likelyDriven`
   * variables.
   */
  readonly equivalentUnlessDriven: number;
  readonly likelyDriven: readonly string[];
  /** The inputs that have one value throughout the suite. */
  readonly constantInputs: readonly string[];
  /** Whether the operator MISSING was among those chosen. */
  readonly seedsOmissions: boolean;
  /**
   * A sentence for each rule of the runtime or of a block that the result depends on, but that has
   * not been confirmed from a manual or a real runtime.
   */
  readonly unchecked: readonly string[];
  /** What the kill rate does not account for, as sentences. `--strict` fails if there are any. */
  readonly unjudged: readonly string[];
  /**
   * The entries that the option `accept` adds to the file of accepted mutants, by key. An undefined
   * value deletes the entry.
   */
  readonly acceptedChanges?: ReadonlyMap<string, BoundEntry | undefined>;
  /**
   * The variables that would have to be observed to expose the mutants that affect no observed
   * output.
   */
  readonly outputsToAdd: readonly string[];
  /**
   * The number of tests that have no expected column, and so are scored on every output in every
   * scan.
   */
  readonly testsWithoutExpectations: number;
  /** The outputs that no test checks. */
  readonly uncheckedOutputs: readonly string[];
  /**
   * The number of lines of Structured Text that run but were not mutated, because `mutateSt` is
   * off.
   */
  readonly unmutatedStLines: number;
  /** With `--start-states`, the states in which the tests start. */
  readonly startStates: readonly StartState[];
  /** Caveats on how to interpret the kill rate, as sentences. */
  readonly caveats: readonly string[];
  readonly operators: readonly (KillScore & { readonly operator: string })[];
  /** The ids of the tests that kill only mutants which earlier tests already kill. */
  readonly redundantTests: readonly string[];
  /** Sentences on verdicts that are not fully proved, or that a test corrected. */
  readonly notes: readonly string[];
  readonly html?: string;
  readonly junit?: string;
  readonly mutationReport?: string;
}

/** A mutant with its equivalence verdict (`outcome`) and its result under the suite. */
export interface ScoredMutant {
  readonly mutant: Mutant;
  readonly outcome: Outcome;
  /** Where the mutant is first killed. Absent if no test kills it. */
  readonly kill?: Hit;
  /**
   * Set if the mutant survives only for lack of a check: the suite's inputs do make one of its
   * outputs differ.
   */
  readonly provoked?: UncheckedDifference;
  /**
   * Set if the mutant is proved equivalent only on the assumption that nothing else writes the
   * `likelyDriven` variables.
   */
  readonly needsDriving?: boolean;
}

/** The options by which the user accepts that some mutants survive. */
export interface Acceptance {
  /** The mutants that may survive, each with its reason. Ids match in any letter case. */
  readonly accepted?: AcceptedEntries;
  /** Mutants to accept in addition to those in `accepted`. */
  readonly accept?: { readonly ids: readonly string[]; readonly reason: string };
  /** Whether logic that reaches no observed output may go untested. */
  readonly acceptUnobserved?: boolean;
}

export interface AcceptedMutant extends Pick<Mutant, 'id' | 'operator' | 'location' | 'change'> {
  readonly reason: string;
}

export interface Gate {
  /**
   * The rate that is compared with `--min`. It leaves out accepted mutants, and counts as survivors
   * the unobserved ones and those that are equivalent only if no variable is driven. Null if no
   * mutant is left.
   */
  readonly gateRate: number | null;
  /** The number of unobserved mutants that `gateRate` counts as survivors. */
  readonly unobservedInGate: number;
  readonly drivenInGate: number;
  readonly accepted: readonly AcceptedMutant[];
  /** The accepted entries that no longer apply to any surviving mutant. */
  readonly staleAccepted: readonly { readonly id: string; readonly cause: string }[];
  /**
   * The ids of the entries that identify a mutant by id alone. After the program is edited, such an
   * id may refer to a different fault.
   */
  readonly unboundAccepted: readonly string[];
}

export interface Survivor extends Pick<
  MutantRow,
  'id' | 'operator' | 'location' | 'change' | 'verdict' | 'method'
> {
  /**
   * Whether the suite's inputs already make one of the mutant's outputs differ, at a point where
   * the suite does not check that output.
   */
  readonly provoked: boolean;
  /** A blank cell of the suite that would kill the mutant if its expected value were filled in. */
  readonly missingCheck: SuiteCell | null;
  /**
   * Set if an output differs only in the middle of a row, before the row is checked. To catch that,
   * the row would have to end after `splitAfter` scans.
   */
  readonly missedDifference: (SuiteCell & { readonly splitAfter?: number }) | null;
  /** One of `Score.killers`, and the cycle in which it kills. Null if no such test is known. */
  readonly killedBy: { readonly test: string; readonly cycle: number } | null;
}

export interface MissingCheck extends SuiteCell {
  /** The ids of the survivors that filling in this cell would kill. */
  readonly mutants: readonly string[];
}

/** The surviving mutants, and the checks and tests that would kill them. */
export interface Advice {
  /** The mutants that are not killed, not proved equivalent and not accepted. */
  readonly survivors: readonly Survivor[];
  /** New tests, with expected outputs, that kill every survivor known to be different. */
  readonly killers: Suite;
  /** Blank cells of the suite, in its order, that kill survivors once they are filled in. */
  readonly missingChecks: readonly MissingCheck[];
  /**
   * The leading tests of `killers`: those that are still needed after the cells in `missingChecks`
   * are filled in.
   */
  readonly missingTests: Suite;
}
