import type { Manifest } from '../results/manifest.js';
import type { MutantRow, SuiteRow, Tables } from '../results/rows.js';
import { indexRows, valuesOf, type RowIndex } from './row-index.js';

/**
 * The name used for the operator in a total over operators, and for the subject in a mean over
 * subjects.
 */
export const ALL = 'ALL';

export const MAX_SHOWN_SUBJECTS = 40;

/**
 * The subjects that a statistic covers: one subject, `all` that have a suite and a mutant to kill,
 * or those `common` to every criterion.
 */
export interface SubjectSet {
  readonly kind: 'subject' | 'all' | 'common';
  readonly subjects: readonly string[];
  /**
   * The criteria that have suites for every one of the subjects. Only these have statistics in this
   * scope.
   */
  readonly criteria: readonly string[];
}

export interface MutantCounts {
  readonly mutants: number;
  /** The equivalent mutants, including those proved so only over reals. */
  readonly equivalent: number;
  readonly overReals: number;
  readonly unobserved: number;
  readonly assumed: number;
  readonly undecided: number;
}

/** The tables, with the manifest's order of subjects and criteria where there is one. */
export type StudyTables = Tables & { readonly manifest?: Manifest };

/** An index of a run's tables: its subjects, criteria, operators and suites. */
export class StudyResults {
  readonly subjects: readonly string[];
  readonly criteria: readonly string[];
  readonly operators: readonly string[];
  readonly repetitions: number;
  /** Looks up the suites' rows by subject and criterion. */
  readonly suites: RowIndex<SuiteRow>;
  /** Looks up the mutants' rows by subject. */
  readonly mutants: RowIndex<MutantRow>;
  /** One scope for each single subject. */
  readonly singles: readonly SubjectSet[];
  /** The sets of subjects over which means are taken. */
  readonly pools: readonly SubjectSet[];

  private readonly groups: ReadonlyMap<string, string | undefined>;

  constructor(readonly tables: StudyTables) {
    const { manifest, suites, mutants, skipped } = tables;
    this.subjects =
      manifest?.subjects.map(({ name }) => name) ??
      valuesOf([...suites, ...skipped, ...mutants], 'subject');
    this.groups = new Map(manifest?.subjects.map(({ name, group }) => [name, group]));
    this.criteria = manifest?.criteria ?? valuesOf([...suites, ...skipped], 'criterion');
    this.operators = manifest?.operators ?? valuesOf(mutants, 'operator');
    this.repetitions = valuesOf(suites, 'repetition').length;
    this.suites = indexRows(suites, 'subject', 'criterion');
    this.mutants = indexRows(mutants, 'subject');
    this.singles = this.subjects.map((subject) => this.scope('subject', [subject]));
    this.pools = this.findPools();
  }

  /** The scopes that get a row in a table: each subject, then each pool of more than one subject. */
  get scopes(): SubjectSet[] {
    return [...this.singles, ...this.pools.filter(({ subjects }) => subjects.length > 1)];
  }

  /** Whether there are too many subjects to give each a panel in a figure, or a line in a terminal. */
  get isLarge(): boolean {
    return this.subjects.length > MAX_SHOWN_SUBJECTS;
  }

  /** The scopes that get a panel in a figure. A large study shows only its pools. */
  get shownScopes(): SubjectSet[] {
    return this.scopes.filter(({ kind }) => kind !== 'subject' || !this.isLarge);
  }

  readonly groupOf = (subject: string): string => this.groups.get(subject) ?? subject;

  count(subjects: readonly string[], operator = ALL): MutantCounts {
    const rows = subjects
      .flatMap((subject) => this.mutants(subject))
      .filter((row) => operator === ALL || row.operator === operator);
    const withVerdict = (verdict: MutantRow['verdict']): number =>
      rows.filter((row) => row.verdict === verdict).length;
    const overReals = withVerdict('equivalent-over-reals');
    return {
      mutants: rows.length,
      equivalent: withVerdict('equivalent') + overReals,
      overReals,
      unobserved: rows.filter((row) => row.unobserved).length,
      assumed: rows.filter((row) => row.under_assumptions).length,
      undecided: withVerdict('undecided'),
    };
  }

  /** The denominator of a kill rate. */
  killable(subjects: readonly string[], operator = ALL): number {
    const { mutants, equivalent } = this.count(subjects, operator);
    return mutants - equivalent;
  }

  private scope(kind: SubjectSet['kind'], subjects: readonly string[]): SubjectSet {
    const criteria = this.criteria.filter((criterion) =>
      subjects.every((subject) => this.suites(subject, criterion).length > 0),
    );
    return { kind, subjects, criteria };
  }

  private findPools(): SubjectSet[] {
    const rated = this.singles.filter(
      ({ subjects, criteria }) => criteria.length > 0 && this.killable(subjects) > 0,
    );
    const used = new Set(rated.flatMap(({ criteria }) => criteria));
    const complete = rated.filter(({ criteria }) => criteria.length === used.size);
    const names = (scopes: SubjectSet[]): string[] => scopes.flatMap(({ subjects }) => subjects);
    const pools = [this.scope('all', names(rated))];
    if (complete.length < rated.length) pools.push(this.scope('common', names(complete)));
    return pools.filter(({ subjects, criteria }) => subjects.length > 0 && criteria.length > 0);
  }
}
