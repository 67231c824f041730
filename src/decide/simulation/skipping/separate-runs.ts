import { coneOf, definitionOf } from '../../../core/machine/cone.js';
import { operate } from '../../../core/machine/operations.js';
import { sameValue, type Value } from '../../../core/machine/sort.js';
import type { Operator, Term } from '../../../core/machine/term.js';
import type { Piece } from '../../../core/machine/test.js';
import { postOrder } from '../../../core/machine/traversal.js';
import type { Compilation } from '../compile.js';
import { ScalarInterpreter } from './scalar-interpreter.js';
import type { RunLimit } from './run-limit.js';
import { Skipper } from './skipper.js';

const [ORIGINAL, MUTANT, BOTH] = [1, 2, 3];

/**
 * The work limit, in scans, for the original's run and for the mutant's. It is enough for about a
 * hundred changes of value.
 */
export const WORK_PER_SIDE = 10_000;

interface Change {
  readonly cycle: number;
  readonly terms: readonly Term[];
  readonly values: readonly Value[];
}

/**
 * Finds the scan that kills a mutant by simulating the original and the mutant separately, and
 * comparing the recorded changes. If a mutation changes a blinker's period, each program alone soon
 * repeats and can be skipped, while their combined state hardly ever repeats.
 */
export class SeparateRuns {
  /** The terms that read the state of both programs, each after its arguments, so the goal is last. */
  private readonly mixed: readonly Term[];
  private readonly sides: readonly (readonly Term[])[];
  private readonly interpreters: readonly ScalarInterpreter[];

  constructor({ inputs, registers }: Compilation, goal: Term) {
    const sideOf = new Map<Term, number>();
    const cone = coneOf([goal], registers);
    for (const term of cone.filter(({ op }) => op === 'register')) {
      const { original } = definitionOf(term, registers);
      if (original) sideOf.set(original, ORIGINAL).set(term, MUTANT);
    }
    for (const term of cone.filter(({ args }) => args.length > 0)) {
      sideOf.set(
        term,
        term.args.reduce((sides, arg) => sides | (sideOf.get(arg) ?? 0), 0),
      );
    }
    this.mixed = postOrder([goal], (term) => sideOf.get(term) !== BOTH);
    const leaves = [...new Set(this.mixed.flatMap(({ args }) => args))].filter(
      (term) => sideOf.get(term) !== BOTH,
    );
    this.sides = [false, true].map((isMutant) =>
      leaves.filter((term) => (sideOf.get(term) === MUTANT) === isMutant),
    );
    this.interpreters = this.sides.map(
      (watched) => new ScalarInterpreter({ inputs, registers, watched }),
    );
  }

  /**
   * Whether the goal compares the original's registers with a mutant's copies of them. If not, this
   * method cannot be used.
   */
  get applies(): boolean {
    return this.mixed.length > 0;
  }

  /** The first cycle that reaches the goal; Infinity if none does; undefined if the work ran out. */
  firstHit(pieces: readonly Piece[], nextLimit = (): RunLimit => () => true): number | undefined {
    if (!this.applies) return undefined;
    const changes: Change[] = [];
    let knownUntil = Infinity;
    this.sides.forEach((terms, side) => {
      let last: readonly Value[] | undefined;
      const limit = nextLimit();
      const skipper: Skipper = new Skipper(this.interpreters[side], {
        watched: [...terms.keys()],
        seesChanges: true,
        onScan() {
          const values = skipper.read();
          if (last?.every((value, i) => sameValue(value, values[i]))) return;
          changes.push({ cycle: skipper.cycle, terms, values: (last = values) });
        },
        shouldContinue: () =>
          skipper.work < WORK_PER_SIDE && skipper.cycle < knownUntil && limit(skipper),
      });
      if (!skipper.play(pieces)) knownUntil = Math.min(knownUntil, skipper.cycle);
    });
    changes.sort((a, b) => a.cycle - b.cycle);
    const now = new Map<Term, Value>();
    for (const [i, { cycle, terms, values }] of changes.entries()) {
      if (cycle >= knownUntil) break;
      terms.forEach((term, j) => now.set(term, values[j]));
      if (changes[i + 1]?.cycle !== cycle && this.holds(now)) return cycle;
    }
    return knownUntil === Infinity ? Infinity : undefined;
  }

  private holds(values: Map<Term, Value>): boolean {
    for (const term of this.mixed) {
      const [a, b, c] = term.args.map((arg) => values.get(arg)!);
      values.set(term, operate(term.op as Operator, term.sort, a, b, c));
    }
    return values.get(this.mixed.at(-1)!) === 1;
  }
}
