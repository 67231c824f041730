/** A literal: twice a node's number, plus 1 if it is negated. */
export type Bit = number;

export const FALSE: Bit = 0;
export const TRUE: Bit = 1;
export const not = (bit: Bit): Bit => bit ^ 1;

/** The literal's value, 0 or 1, in a model that gives each node's value. */
export const valueOfBit = (model: Uint8Array, bit: Bit): number => model[bit >> 1] ^ (bit & 1);

/** Marks an unused argument slot of a node. */
export const NONE = -1;

/** Boolean logic as a hash-consed graph, in which each node comes after its arguments. */
export class Circuit {
  /**
   * Three argument slots for each node. A variable uses none, an AND two, and an if-then-else all
   * three.
   */
  readonly args: Bit[] = [NONE, NONE, NONE];
  /** Bits that are asserted to be true, such as that an input is within its range. */
  readonly facts: Bit[] = [];
  private readonly nodes = new Map<number | string, Bit>();

  get size(): number {
    return this.args.length / 3;
  }

  variable(): Bit {
    return 2 * (this.args.push(NONE, NONE, NONE) / 3 - 1);
  }

  assert(bit: Bit): void {
    if (bit !== TRUE) this.facts.push(bit);
  }

  and(a: Bit, b: Bit): Bit {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === not(b)) return FALSE;
    return a === TRUE || a === b ? b : this.node(a * 2 ** 26 + b, a, b, NONE);
  }

  or(a: Bit, b: Bit): Bit {
    return not(this.and(not(a), not(b)));
  }

  all(bits: readonly Bit[]): Bit {
    return bits.reduce((a, b) => this.and(a, b), TRUE);
  }

  any(bits: readonly Bit[]): Bit {
    return not(this.all(bits.map(not)));
  }

  xor(a: Bit, b: Bit): Bit {
    return a > b ? this.xor(b, a) : this.ite(a, not(b), b);
  }

  ite(condition: Bit, then: Bit, otherwise: Bit): Bit {
    if (condition & 1) return this.ite(not(condition), otherwise, then);
    if (condition === FALSE || then === otherwise) return otherwise;
    if (then === TRUE || then === condition) return this.or(condition, otherwise);
    if (then === FALSE || then === not(condition)) return this.and(not(condition), otherwise);
    if (otherwise === FALSE || otherwise === condition) return this.and(condition, then);
    if (otherwise === TRUE || otherwise === not(condition)) return this.or(not(condition), then);
    if (then & 1) return not(this.ite(condition, not(then), not(otherwise)));
    return this.node(`${condition} ${then} ${otherwise}`, condition, then, otherwise);
  }

  private node(key: number | string, a: Bit, b: Bit, c: Bit): Bit {
    let bit = this.nodes.get(key);
    if (bit === undefined) {
      bit = 2 * (this.args.push(a, b, c) / 3 - 1);
      // `and` packs two literals into one key of 26 bits each, so larger literals could collide.
      if (bit >= 2 ** 26) throw new RangeError('the circuit is too large');
      this.nodes.set(key, bit);
    }
    return bit;
  }
}
