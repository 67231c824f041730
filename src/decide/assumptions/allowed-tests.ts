import type { Machine, Test } from '../../core/machine/machine.js';
import { sameValue } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import {
  isPlain,
  lengthOf,
  testOf,
  piecesOf,
  withRows,
  type Group,
  type Held,
  type Piece,
  type InputRow,
} from '../../core/machine/test.js';
import { GoalSimulator } from '../simulation/hits.js';
import { observe } from '../simulation/simulate.js';

/**
 * A Machine that corrects inputs which break an assumption, with the term for each input's
 * corrected value.
 */
export interface Correcting {
  readonly machine: Machine;
  readonly corrected: readonly Term[];
  /** The condition that the corrected inputs still break the assumption. */
  readonly fails: Term;
}

export interface AllowedTest {
  readonly test: Test;
  /**
   * False if the test was truncated, because a correction failed or the corrected test needed too
   * many rows.
   */
  readonly isWhole: boolean;
}

/**
 * The limit on corrected rows. Inputs that must follow a blinking output for hours cannot be
 * written in few rows.
 */
const MAX_ROWS = 100_000;
const MAX_SIMULATIONS = 1000;

const sameScan = (a: InputRow, b: InputRow): boolean =>
  a.every((value, i) => sameValue(value, b[i]));

/**
 * Replaces the tests' inputs with the corrected ones. Held and repeated rows are not expanded,
 * unless their corrections vary.
 */
export function allowedTests(correcting: Correcting, tests: readonly Test[]): AllowedTest[] {
  const { machine, corrected, fails } = correcting;
  const { terms, inputs } = machine;
  const differsFrom = (others: readonly Term[]): Term =>
    terms.or(fails, ...corrected.map((term, i) => terms.not(terms.same(term, others[i]))));
  const results = tests.map((test) => ({ test, isWhole: true }));
  const changed: number[] = [];
  const isChanged = differsFrom(inputs.map(({ term }) => term));
  new GoalSimulator(machine, [isChanged]).forEachHit(tests, (_, test) => changed.push(test));

  const plain = changed.filter((index) => isPlain(tests[index]));
  observe(
    machine,
    plain.map((index) => tests[index]),
    [...corrected, fails],
  ).forEach((rows, i) => {
    const end = rows.findIndex((row) => row.at(-1));
    const scans = (end < 0 ? rows : rows.slice(0, end)).map((row) => row.slice(0, -1));
    results[plain[i]] = { test: { scans }, isWhole: end < 0 };
  });
  if (plain.length === changed.length) return results;

  const guesses = inputs.map((input) => ({
    ...input,
    term: terms.input(`<guess of ${input.name}>`, input.term.sort),
  }));
  const paired = { ...machine, inputs: [...inputs, ...guesses] };
  const wrong = new GoalSimulator(paired, [differsFrom(guesses.map(({ term }) => term))]);
  for (const index of changed.filter((index) => !isPlain(tests[index]))) {
    results[index] = new LongCorrection({ ...correcting, machine: paired }, wrong).of(tests[index]);
  }
  return results;
}

/**
 * Corrects a test with held or repeated rows without expanding it. It corrects one repetition,
 * guesses that the following ones need the same correction, and simulates to find where that guess
 * first fails. Internally, each row holds the given inputs followed by the corrected ones.
 */
class LongCorrection {
  private readonly done: Piece[] = [];
  private rows = 0;
  private simulations = 0;

  constructor(
    private readonly correcting: Correcting,
    private readonly wrongGuess: GoalSimulator,
  ) {}

  of(given: Test): AllowedTest {
    const isWhole = piecesOf(given).every((piece) => this.add(piece));
    const test = testOf(this.done);
    const width = this.correcting.corrected.length;
    return {
      test: withRows(
        test,
        test.scans.map((row) => row.slice(width)),
      ),
      isWhole,
    };
  }

  private add(piece: Piece): boolean {
    return 'scan' in piece ? this.addHold(piece) : this.addGroup(piece);
  }

  private addHold({ scan, times }: Held): boolean {
    const start = this.done.length;
    const append = (row: InputRow, count: number): void => {
      const last = this.done.length > start ? (this.done.at(-1) as Held) : undefined;
      if (last && sameScan(last.scan, row))
        this.done[this.done.length - 1] = { scan: row, times: last.times + count };
      else this.done.push({ scan: row, times: count });
    };
    // A corrected input may change in every scan, as a ramp does, so the scans are simulated in
    // ever larger chunks.
    for (let left = times, part = 1; left > 0;) {
      const count = Math.min(part, left);
      const rows = this.observed(scan, count);
      for (const row of rows) append(row, 1);
      if (rows.length < count) return false;
      const alike = this.passesAlike({ scan: rows.at(-1)!, times: left - count }, 1);
      append(rows.at(-1)!, alike);
      left -= count + alike;
      part = alike > part ? 1 : Math.min(4 * part, MAX_ROWS / 4);
    }
    return true;
  }

  private addGroup({ body: given, times }: Group): boolean {
    for (let left = times; left > 0;) {
      const start = this.done.length;
      if (!given.every((piece) => this.add(piece))) return false;
      const body = this.done.slice(start);
      const passes = 1 + this.passesAlike({ body, times: left - 1 }, lengthOf(body));
      this.done.splice(start, body.length, { body, times: passes });
      left -= passes;
    }
    return true;
  }

  /**
   * The corrected rows of the next `count` scans, up to one whose correction fails. Empty once
   * `MAX_ROWS` or `MAX_SIMULATIONS` is exceeded.
   */
  private observed(scan: InputRow, count: number): InputRow[] {
    this.rows += count;
    if (this.rows > MAX_ROWS || this.simulations++ > MAX_SIMULATIONS) return [];
    const { machine, corrected, fails } = this.correcting;
    const next = new Array<Piece>(count).fill({ scan: [...scan, ...scan], times: 1 });
    const rows = observe(
      machine,
      [testOf([...this.done, ...next])],
      [...corrected, fails],
    )[0].slice(-count);
    const end = rows.findIndex((row) => row.at(-1));
    return (end < 0 ? rows : rows.slice(0, end)).map((row) => [...scan, ...row.slice(0, -1)]);
  }

  private passesAlike(guess: Piece, period: number): number {
    if (guess.times === 0) return 0;
    let passes = guess.times;
    this.wrongGuess.forEachHit([testOf([...this.done, guess])], (_goal, _test, cycle) => {
      passes = Math.floor((cycle - lengthOf(this.done)) / period);
    });
    return passes;
  }
}
