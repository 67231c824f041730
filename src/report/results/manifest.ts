import type { Budget } from '../../decide/proof/outcome.js';
import type { Settings } from '../../read/diagram/settings.js';

/**
 * The version of the result folder's format. Increase it only if a reader of the previous version
 * would misread a new folder.
 */
export const FORMAT_VERSION = 2;

export const FIGURE_FORMATS = ['svg', 'pdf', 'png'] as const;

export type FigureFormat = (typeof FIGURE_FORMATS)[number];

export interface PortSummary {
  readonly name: string;
  readonly type: string;
}

/** An input with its range. The bounds are formatted as in a suite's file. */
export interface InputSummary extends PortSummary {
  readonly min: string;
  readonly max: string;
}

export interface FileDigest {
  /** The file's name without its folder. */
  readonly name: string;
  readonly sha256: string;
}

/** The files, settings and assumptions that one subject's results depend on. */
export interface SubjectSummary {
  readonly name: string;
  /**
   * The subject's group, by default its own name. A group counts as one observation in statistics
   * across programs.
   */
  readonly group?: string;
  readonly language: 'diagram' | 'events';
  /** The POU or function block type that was analysed. */
  readonly pou: string;
  /** Every file that was read. */
  readonly files: readonly FileDigest[];
  readonly settings: Settings;
  /** Null for IEC 61499, where a step is an event. */
  readonly scanTimeMs: number | null;
  readonly blocks: number;
  readonly inputs: readonly InputSummary[];
  readonly outputs: readonly PortSummary[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /**
   * The runtime profile with which the program was analysed. Absent for IEC 61499, and in format
   * version 1.
   */
  readonly profile?: string;
  /** The subset of `warnings` that say where another runtime would give different outputs. */
  readonly runtimeWarnings?: readonly string[];
  /** The variables to add as outputs so that the unobserved mutants can be observed. */
  readonly outputsToAdd?: readonly string[];
  readonly unmutated: readonly string[];
  /**
   * The number of ST lines in `unmutated`, without comments. Absent in results of the first
   * release.
   */
  readonly unmutatedStLines?: number;
}

/**
 * The size of `kills.csv`. Its rows are ordered by repetition, so that only the first repetitions
 * of a large file need be loaded.
 */
export interface KillMatrixSummary {
  /** How many repetitions and rows the file holds. */
  readonly repetitions: number;
  readonly rows: number;
  /** How many repetitions and rows are loaded into `Tables.kills`. */
  readonly loadedRepetitions: number;
  readonly loadedRows: number;
}

/** The reasons for which a program may be left out, in the order in which they are checked. */
export const FUNNEL_STEPS = [
  'notDiagram',
  'unreadable',
  'refused',
  'defect',
  'minMutants',
  'maxMutants',
  'maxUnobserved',
  'distinct',
  'memory',
  'timeLimit',
] as const;

export type FunnelStep = (typeof FUNNEL_STEPS)[number];

/** How the subjects were chosen. */
export interface Funnel {
  /** How many files were looked at. */
  readonly files: number;
  /** The threshold that each inclusion rule set. `timeLimit` is in seconds. */
  readonly rules: Readonly<Partial<Record<FunnelStep, number | boolean>>>;
  /** How many programs each step left out. */
  readonly leftOut: Readonly<Partial<Record<FunnelStep, number>>>;
}

export interface CoverageLevel {
  readonly name: string;
  /** A name shared by the criteria that differ only in their level of coverage. */
  readonly series: string;
  /** The coverage to reach, as a percentage of the feasible requirements. */
  readonly coverage: number;
}

/**
 * The settings and versions with which a run was made. It has no timestamps, paths or job count, so
 * that the manifests of two runs can be compared.
 */
export interface Manifest {
  readonly formatVersion: number;
  readonly toolVersion: string;
  readonly z3Version: string;
  readonly title: string;
  /** The subjects' runtime profile, or a comma-separated list if they differ. */
  readonly profile?: string;
  readonly seed: number;
  readonly repetitions: number;
  /** The criteria in the order of the tables, including the names of fixed suites and scenario sets. */
  readonly criteria: readonly string[];
  /** The criteria whose suites were generated only up to a given level of coverage. */
  readonly levels?: readonly CoverageLevel[];
  /** The criteria under which every suite's coverage is measured, in `coverage.csv`. */
  readonly measures: readonly string[];
  /** The mutation operators that produced at least one mutant. */
  readonly operators: readonly string[];
  /** The size of the random sample of each subject's mutants, or null if all were used. */
  readonly sample: number | null;
  readonly generator: string;
  /** Set if the run has `guarantees.csv`. */
  readonly guarantees?: boolean;
  /** Set if the run has `faults.csv`. */
  readonly faults?: boolean;
  readonly plugins?: readonly FileDigest[];
  readonly budget: Budget;
  /** The time limit in seconds, if it cut the run short. Such results depend on the machine. */
  readonly timeLimitReached?: number;
  readonly formats: readonly FigureFormat[];
  readonly subjects: readonly SubjectSummary[];
  /** How the subjects were selected. Set if the experiment has folders, globs or inclusion rules. */
  readonly funnel?: Funnel;
  readonly kills: KillMatrixSummary;
  /**
   * Caveats on the results, as sentences: verdicts that were corrected, lists that were truncated,
   * and goals left undecided.
   */
  readonly notes: readonly string[];
}
