import { FALSE, TRUE, not, type Bit, type Circuit } from './circuit.js';

/** An integer in two's complement, the lowest bit first. */
export type Word = readonly Bit[];

export const wordOf = (value: bigint, bits: number): Word =>
  Array.from({ length: bits }, (_, i) => ((value >> BigInt(i)) & 1n ? TRUE : FALSE));

export const resized = (word: Word, bits: number, signed: boolean): Word =>
  Array.from({ length: bits }, (_, i) => word[i] ?? (signed ? word[word.length - 1] : FALSE));

/** Integer arithmetic as gates, with the results that `operate` defines. */
export class Words {
  constructor(readonly circuit: Circuit) {}

  ite(condition: Bit, then: Word, otherwise: Word): Word {
    return then.map((bit, i) => this.circuit.ite(condition, bit, otherwise[i]));
  }

  equal(a: Word, b: Word): Bit {
    return not(this.circuit.any(a.map((bit, i) => this.circuit.xor(bit, b[i]))));
  }

  less(a: Word, b: Word, signed: boolean): Bit {
    const { circuit } = this;
    return a.reduce((below, bit, i) => {
      const flip = Number(signed && i === a.length - 1);
      return this.majority(not(bit) ^ flip, b[i] ^ flip, below, circuit.xor(not(bit), b[i]));
    }, FALSE);
  }

  add(a: Word, b: Word, carryIn = FALSE): Word {
    let carry = carryIn;
    return a.map((bit, i) => {
      const differ = this.circuit.xor(bit, b[i]);
      const sum = this.circuit.xor(differ, carry);
      carry = this.majority(bit, b[i], carry, differ);
      return sum;
    });
  }

  subtract(a: Word, b: Word): Word {
    return this.add(a, b.map(not), TRUE);
  }

  negatedIf(condition: Bit, a: Word): Word {
    const flipped = a.map((bit) => this.circuit.xor(bit, condition));
    return this.add(flipped, wordOf(0n, a.length), condition);
  }

  multiply(a: Word, b: Word): Word {
    const rows = (word: Word): number => word.filter((bit) => bit !== FALSE).length;
    if (rows(b) > rows(a)) return this.multiply(b, a);
    return b.reduce(
      (sum, factor, shift) =>
        this.add(
          sum,
          a.map((_, i) => this.circuit.and(factor, a[i - shift] ?? FALSE)),
        ),
      wordOf(0n, a.length),
    );
  }

  /** Divides, rounding towards zero. Both results are 0 for a divisor of 0. */
  divide(a: Word, b: Word, signed: boolean): { div: Word; mod: Word } {
    const { circuit } = this;
    const { length } = a;
    const [signA, signB] = [a, b].map((word) => (signed ? word[length - 1] : FALSE));
    const dividend = this.negatedIf(signA, a);
    const divisor = [...this.negatedIf(signB, b), FALSE];
    // The remainder is less than the divisor, so it needs no more bits.
    const width = divisor.findLastIndex((bit) => bit !== FALSE) + 1;
    const quotient = new Array<Bit>(length);
    let rest = wordOf(0n, length);
    for (let i = length - 1; i >= 0; i--) {
      const doubled = [dividend[i], ...rest];
      quotient[i] = not(this.less(doubled, divisor, false));
      const left = this.ite(quotient[i], this.subtract(doubled, divisor), doubled);
      rest = resized(left.slice(0, width), length, false);
    }
    const isDefined = circuit.any(b);
    const result = (sign: Bit, size: Word): Word =>
      this.negatedIf(sign, size).map((bit) => circuit.and(isDefined, bit));
    return { div: result(circuit.xor(signA, signB), quotient), mod: result(signA, rest) };
  }

  /** Shifts left for a direction of 1, and right for -1. */
  shift(a: Word, distance: Word, direction: 1 | -1): Word {
    return distance.reduce(
      (word, bit, power) =>
        this.ite(
          bit,
          word.map((_, i) => word[i - direction * 2 ** power] ?? FALSE),
          word,
        ),
      a,
    );
  }

  /**
   * The majority of three bits, where `differ` is `a` XOR `b`. If one bit is constant, the result
   * is a single AND or OR, a simplification that `ite` would miss.
   */
  private majority(a: Bit, b: Bit, c: Bit, differ: Bit): Bit {
    const { circuit } = this;
    const [least, x, y] = [a, b, c].sort((p, q) => p - q);
    if (least === FALSE) return circuit.and(x, y);
    return least === TRUE ? circuit.or(x, y) : circuit.ite(differ, c, a);
  }
}
