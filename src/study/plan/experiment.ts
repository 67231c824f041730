import type { Generator } from '../../decide/generation/generate.js';
import type { ScenarioSpec } from '../../decide/generation/scenario-schema.js';
import type { Oracle } from '../../decide/oracle.js';
import type { Budget } from '../../decide/proof/outcome.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { FigureFormat } from '../../report/results/manifest.js';

export interface ExperimentSubject {
  /** A program, or a folder or a glob in which every diagram is a subject. */
  readonly file: string;
  /**
   * The subject's name in the results: by default the file's base name, extended if two would
   * clash. For a folder, a prefix for its subjects' names.
   */
  readonly name?: string;
  /** Subjects of one group, such as a repository, count once in statistics over programs. */
  readonly group?: string;
  /**
   * Files with faulty revisions of the program. They are reported separately from the mutants, and
   * no suite is generated to detect them.
   */
  readonly faults?: readonly string[];
  readonly settings?: Settings;
  /**
   * Files with faulty versions of the program, which are counted as mutants along with the
   * generated ones.
   */
  readonly mutants?: readonly string[];
  /**
   * Suite files, keyed by the name under which the results list them beside the criteria. A list
   * gives one file for each repetition.
   */
  readonly suites?: Readonly<Record<string, string | readonly string[]>>;
  /**
   * If set, tests may choose the initial values of the state variables that the imported suites
   * set, and of any that are listed here.
   */
  readonly startStates?: boolean | readonly string[];
  /**
   * Scenario sets in the style of Lee's study, keyed by the name under which the results list them
   * beside the criteria.
   */
  readonly scenarios?: Readonly<Record<string, ScenarioSpec>>;
}

/**
 * A criterion with its own generator, suite size or oracle, so that one run can compare several
 * variants of it.
 */
export interface CriterionVariant {
  readonly criterion: string;
  readonly generator?: Generator;
  readonly name?: string;
  /** `auto`, or a duration such as `10s`, for which each test's last inputs are held. */
  readonly settle?: string;
  /**
   * The coverage to reach, as a percentage of the feasible requirements. A list gives suites for
   * each level.
   */
  readonly coverage?: number | readonly number[];
  readonly tests?: number;
  /** The number of scans in each test. */
  readonly scans?: number;
  /**
   * Which values a test compares: all outputs in `every` scan or only in the `last`, internal
   * values too (`weak` mutation), or the outputs and scans that an Oracle selects.
   */
  readonly oracle?: 'every' | 'last' | 'weak' | Oracle;
}

export interface EngineOptions {
  /** The seed for all random draws. By default 1. */
  readonly seed?: number;
  readonly budget?: Partial<Budget>;
}

export interface MutantOptions {
  /** The mutation operators. By default, the six from the published studies. */
  readonly operators?: readonly string[] | 'all' | 'broad';
  /** Keeps only a random sample of this many generated mutants. */
  readonly sample?: number;
  /** Adds this many mutants with two faults each. */
  readonly secondOrder?: number;
  /** Mutates Structured Text too. */
  readonly mutateSt?: boolean;
}

export interface MutantChoice extends MutantOptions {
  /**
   * Files with faulty versions of the program, which are counted as mutants along with the
   * generated ones.
   */
  readonly mutants?: readonly string[];
}

/** Which programs become subjects. */
export interface InclusionRules {
  readonly minMutants?: number;
  readonly maxMutants?: number;
  /** The largest share of a program's mutants, in per cent, that may affect no observed output. */
  readonly maxUnobserved?: number;
  /** Excludes duplicates: of the programs with identical logic, only the first is kept. */
  readonly distinct?: boolean;
}

export const GROUPINGS = ['file', 'folder'] as const;

export type Grouping = (typeof GROUPINGS)[number];

/** Everything that a run's results depend on. */
export interface Experiment extends EngineOptions, MutantOptions {
  readonly title?: string;
  readonly subjects: readonly ExperimentSubject[];
  /** Groups the programs in a folder or glob by their file, or by the first folder of their path. */
  readonly groupBy?: Grouping;
  readonly include?: InclusionRules;
  /** Seconds of work after which a subject is left out. Such results depend on the machine. */
  readonly subjectTimeLimit?: number;
  /** JavaScript modules that add operators, criteria and blocks, for every subject. */
  readonly plugins?: readonly string[];
  /** The criteria to generate suites for. By default, those that suit each subject's language. */
  readonly criteria?: readonly (string | CriterionVariant)[];
  /** Criteria under which every suite is measured, whatever it was made for. */
  readonly measures?: readonly string[];
  readonly generator?: Generator;
  /**
   * How many suites are made for each criterion. By default, the number of files in a list of
   * imported suites, or else 1.
   */
  readonly repetitions?: number;
  /**
   * What to do if an imported suite expects a value that the program does not give. By default
   * `fail`.
   */
  readonly wrongExpected?: 'fail' | 'drop' | 'repair';
  /** Also finds the mutants that every suite for a criterion kills, and a suite that kills few. */
  readonly guarantees?: boolean;
  /** The formats of the figures. By default, only SVG. */
  readonly formats?: readonly FigureFormat[];
  /** Which repetitions `kills.csv` holds. */
  readonly killMatrix?: 'all' | 'first';
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** Names the task that finished last, or the one being waited for. */
  readonly label: string;
}

/** Options for how the work is executed. None changes a result, unless the time limit is reached. */
export interface WorkOptions {
  /** The number of worker threads. */
  readonly jobs?: number;
  /** The most that one worker's JavaScript heap may take, in MiB. */
  readonly workerMemory?: number;
  /** A folder in which commands on a single program cache their verdicts for later commands. */
  readonly cache?: string;
  /** The time limit in seconds. Goals that are not decided by then are reported as undecided. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (message: string) => void;
}

/** A copy of `suites` with `change` applied to every file path. */
export function mapSuiteFiles(
  suites: ExperimentSubject['suites'] = {},
  change: (path: string) => string,
): Record<string, string | string[]> {
  const changed = (files: string | readonly string[]): string | string[] =>
    typeof files === 'string' ? change(files) : files.map((file) => change(file));
  return Object.fromEntries(Object.entries(suites).map(([name, files]) => [name, changed(files)]));
}
