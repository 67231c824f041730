import type { FileDigest } from '../results/manifest.js';
import type { Table } from '../tables/table.js';
import type { ScoreAdvice, SheetTest } from './data.js';

export interface TitledTable extends Table {
  readonly title: string;
}

/**
 * The results of `score` that its HTML report needs besides a run's tables. The sentences are the
 * same as those printed on the terminal.
 */
export interface ScoreFacts {
  readonly killRate: number | null;
  readonly rateLine: string;
  readonly caveats: readonly string[];
  readonly notes: readonly string[];
  /**
   * The digest of the tests' file. Absent if they came from no file, or from one that cannot be
   * read twice.
   */
  readonly sheet?: FileDigest;
  /** `killed`, `accepted` and `needsDriving` are sets of mutant ids. */
  readonly killed: ReadonlySet<string>;
  readonly accepted: ReadonlySet<string>;
  readonly needsDriving: ReadonlySet<string>;
  readonly advice: ReadonlyMap<string, ScoreAdvice>;
  readonly tests: readonly SheetTest[];
  readonly tables: readonly TitledTable[];
}
