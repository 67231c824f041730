import { INT32 } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import type { ProblemCone } from '../proof/scope.js';
import { BitUnrolling } from '../proof/bits/bit-unrolling.js';
import { FALSE, TRUE, not, type Bit } from '../proof/bits/circuit.js';
import { resized, wordOf, type Word } from '../proof/bits/words.js';

/** The integer registers that look like counters, excluding timers. */
export function countersOf({ registers, quantities }: ProblemCone): Term[] {
  return registers.filter((register) => {
    const quantity = quantities.get(register);
    if (register.sort.kind !== 'int' || !quantity || quantity.period) return false;
    return quantity.counts || quantity.landmarks.includes(1);
  });
}

/**
 * An unrolling from a cold start, only for finding tests; it is not sound for proofs. One frame may
 * stand for many scans with the same inputs, in which no state changes except that timers advance
 * and the given counters count by 1 a scan.
 */
export class HeldFrames extends BitUnrolling {
  /** For each frame, the number of scans that it stands for, minus 1. */
  private readonly extras: Word[] = [];
  private readonly maxExtra: bigint;
  private readonly steady: readonly Term[];

  constructor(
    scope: ProblemCone,
    maxScans: number,
    private readonly counters: readonly Term[],
  ) {
    super(scope, 'cold');
    const period = Number(scope.cone.find(({ op }) => op === 'period')?.value ?? 0);
    const wanted = Math.max(
      period > 0 ? scope.wait : 0,
      ...counters.map(({ sort }) => 2 ** sort.bits - 1),
    );
    const most = Math.min(wanted, maxScans, 2 ** 29 / Math.max(1, period));
    this.maxExtra = 2n ** BigInt(Math.ceil(Math.log2(most + 1))) - 1n;
    const isAtOneTime = (term: Term): boolean =>
      postOrder([term]).every(({ op }) => op !== 'period');
    this.steady = [
      ...scope.registers.filter(
        (term) => !scope.quantities.get(term)?.period && !counters.includes(term),
      ),
      ...scope.comparisonsOfState.filter(isAtOneTime),
    ];
  }

  extra(frame: number): Word {
    return (this.extras[frame] ??= this.between(INT32, 0n, this.maxExtra));
  }

  /** The free variables of a frame: the bits of its inputs and of its number of scans. */
  choices(frame: number): Bit[] {
    const inputs = this.scope.machine.inputs.flatMap(({ term }) => this.built(term, frame) ?? []);
    return [...inputs, ...this.extra(frame)].filter((bit) => bit > TRUE);
  }

  isHeld(frame: number): Bit {
    return this.circuit.any(this.extra(frame));
  }

  /** The condition that the frame is one scan, or changes nothing but timers and counters. */
  isValid(frame: number): Bit {
    const { circuit, words } = this;
    if (this.isHeld(frame) === FALSE) return TRUE;
    const same = this.steady.map((term) =>
      words.equal(this.word(term, frame), this.word(term, frame + 1)),
    );
    const regular = this.counters.map((counter) =>
      circuit.any(Object.values(this.stepOf(counter, frame))),
    );
    return circuit.or(not(this.isHeld(frame)), circuit.all([...same, ...regular]));
  }

  protected override leaf(term: Term, frame: number): Word {
    const { words } = this;
    const value = super.leaf(term, frame);
    if (term.op === 'period') return words.add(value, words.multiply(this.extra(frame), value));
    if (frame === 0 || !this.counters.includes(term)) return value;
    const { up, down } = this.stepOf(term, frame - 1);
    const moves = this.circuit.or(up, down);
    const distance = resized(this.extra(frame - 1), value.length, false).map((bit) =>
      this.circuit.and(moves, bit),
    );
    return words.add(value, words.negatedIf(down, distance));
  }

  /**
   * The conditions that the frame's first scan increments the counter, decrements it, or leaves it
   * unchanged.
   */
  private stepOf(counter: Term, frame: number): { up: Bit; down: Bit; stays: Bit } {
    const { words } = this;
    const [before, after] = [this.word(counter, frame), super.leaf(counter, frame + 1)];
    const isBy = (step: bigint): Bit =>
      words.equal(after, words.add(before, wordOf(step, before.length)));
    return { up: isBy(1n), down: isBy(-1n), stays: isBy(0n) };
  }
}
