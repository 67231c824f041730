import { appendTo, groupBy, remember } from '../../core/support/maps.js';
import type { KillRow } from '../results/rows.js';
import { indexRows } from './row-index.js';
import type { StudyResults } from './study.js';
import { summarize, type Summary } from './summary.js';

/** A subject's killable mutants, classified by which of the run's tests kill them. */
export interface Redundancy {
  readonly subject: string;
  /** The mutants that no test kills, so nothing is known of what they subsume. */
  readonly unkilled: number;
  /** The mutants that are killed by exactly the same tests as an earlier mutant. */
  readonly duplicates: number;
  /** The mutants that are killed by every test that kills some other mutant, and by more. */
  readonly subsumed: number;
  readonly dominators: readonly string[];
  /** For each dominator, the mutants that the same tests kill, itself first. */
  readonly classes: readonly (readonly string[])[];
  /** The share of the dominators that each criterion's suites kill. */
  readonly scores: ReadonlyMap<string, Summary>;
}

/** The number of repetitions in `Tables.kills`. For a large run, only the first ones are loaded. */
export function matrixRepetitions(study: StudyResults): number {
  return study.tables.manifest?.kills.loadedRepetitions ?? study.repetitions;
}

/** Which tests, of all the suites for one subject, kill which mutant. A test is a column. */
class KillMatrix {
  /** For each killed mutant, the columns of the tests that kill it. */
  readonly killers = new Map<string, number[]>();
  /** For each column, one of its kills, which identifies the test and its suite. */
  readonly columns: KillRow[] = [];
  private readonly columnOf = new Map<string, Map<number, Map<string, number>>>();

  add(kill: KillRow): void {
    const repetitions = remember(this.columnOf, kill.criterion, () => new Map());
    const tests = remember(repetitions, kill.repetition, () => new Map<string, number>());
    const column = remember(tests, kill.test, () => this.columns.push(kill) - 1);
    appendTo(this.killers, kill.mutant, column);
  }

  bits(mutant: string): Int32Array {
    const words = new Int32Array(Math.ceil(this.columns.length / 32));
    for (const column of this.killers.get(mutant)!) words[column >>> 5] |= 1 << column;
    return words;
  }
}

interface KillSet {
  readonly mutants: string[];
  readonly size: number;
  readonly bits: Int32Array;
}

/** Groups the mutants by the set of tests that kill them. */
function distinctKillSets(matrix: KillMatrix, mutants: readonly string[]): KillSet[] {
  const sets = new Map<string, KillSet>();
  for (const mutant of mutants) {
    const bits = matrix.bits(mutant);
    const size = matrix.killers.get(mutant)!.length;
    remember(sets, Buffer.from(bits.buffer).toString('latin1'), () => ({
      mutants: [],
      size,
      bits,
    })).mutants.push(mutant);
  }
  return [...sets.values()];
}

function isSubset(part: Int32Array, whole: Int32Array): boolean {
  for (let i = 0; i < part.length; i++) if (part[i] & ~whole[i]) return false;
  return true;
}

/**
 * The sets that contain no other. Taken smallest first, each need only be compared with the minimal
 * ones found so far.
 */
function minimalSets(sets: readonly KillSet[]): KillSet[] {
  const minimal: KillSet[] = [];
  for (const set of sets.toSorted((a, b) => a.size - b.size)) {
    if (!minimal.some(({ bits }) => isSubset(bits, set.bits))) minimal.push(set);
  }
  return minimal;
}

function dominatorScores(
  study: StudyResults,
  subject: string,
  matrix: KillMatrix,
  dominators: readonly string[],
): Map<string, Summary> {
  const loaded = matrixRepetitions(study);
  const suites = study.criteria
    .flatMap((criterion) => study.suites(subject, criterion))
    .filter(({ repetition }) => repetition <= loaded);
  // A lone suite defines the dominators, so it would score 100 % whatever it is worth.
  if (suites.length < 2 || dominators.length === 0) return new Map();
  const kills = dominators.flatMap((mutant) =>
    matrix.killers.get(mutant)!.map((column) => ({ ...matrix.columns[column], mutant })),
  );
  const killsBy = indexRows(kills, 'criterion', 'repetition');
  const shares = new Map<string, number[]>();
  for (const { criterion, repetition } of suites) {
    const killed = new Set(killsBy(criterion, repetition).map(({ mutant }) => mutant));
    appendTo(shares, criterion, (100 * killed.size) / dominators.length);
  }
  return new Map([...shares].map(([criterion, sample]) => [criterion, summarize(sample)!]));
}

/** Dynamic subsumption, over every test of every suite in the kill matrix. */
export function redundancy(study: StudyResults): Redundancy[] {
  const kills = groupBy(study.tables.kills, ({ subject }) => subject);
  return study.subjects.map((subject) => {
    const matrix = new KillMatrix();
    for (const kill of kills.get(subject) ?? []) matrix.add(kill);
    const ids = study.mutants(subject).map(({ id }) => id);
    const killed = ids.filter((id) => matrix.killers.has(id));
    const distinct = distinctKillSets(matrix, killed);
    const minimal = new Set(minimalSets(distinct));
    const classes = distinct.filter((set) => minimal.has(set)).map(({ mutants }) => mutants);
    const dominators = classes.map(([first]) => first);
    return {
      subject,
      unkilled: study.killable([subject]) - killed.length,
      duplicates: killed.length - distinct.length,
      subsumed: distinct.length - dominators.length,
      dominators,
      classes,
      scores: dominatorScores(study, subject, matrix, dominators),
    };
  });
}
