import { definitionOf } from '../../../core/machine/cone.js';
import type { Input } from '../../../core/machine/machine.js';
import type { Sort } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { postOrder } from '../../../core/machine/traversal.js';
import type { ProblemCone } from '../scope.js';
import { Circuit, not, type Bit } from './circuit.js';
import { constantWord, gatesOf } from './gates.js';
import { nanNumber, numberOf } from './numbering.js';
import { Words, resized, wordOf, type Word } from './words.js';

/**
 * Whether the term is encoded as gates. If not, it may take any value, which is a sound
 * over-approximation.
 */
export function hasGates({ op, sort, args }: Term): boolean {
  if (args.length === 0 || op === 'ite' || sort.kind === 'bool') return true;
  if (sort.kind === 'float' || args[0].sort.kind === 'float') return false;
  return sort.bits < 64 || !['mul', 'div', 'mod'].includes(op) || args[1].op === 'constant';
}

/**
 * The number of bits needed for every integer from `low` to `high`, with a sign bit if `low` is
 * negative.
 */
function widthOf(low: bigint, high: bigint): number {
  const digits = (size: bigint): number => (size > 0n ? size.toString(2).length : 0);
  return low < 0n ? 1 + Math.max(digits(~low), digits(high)) : digits(high);
}

/** Unrolls a Machine into a circuit, with one frame for each scan. Terms are bit-blasted on demand. */
export class BitUnrolling {
  readonly circuit = new Circuit();
  protected readonly words = new Words(this.circuit);
  private readonly inputs: ReadonlyMap<Term, Input>;
  private readonly frames: Map<Term, Word>[] = [];

  /**
   * If `start` is `any`, frame 0 starts in any state within the registers' ranges; otherwise in the
   * initial state.
   */
  constructor(
    readonly scope: ProblemCone,
    private readonly start: 'cold' | 'any',
  ) {
    this.inputs = new Map(scope.machine.inputs.map((input) => [input.term, input]));
  }

  /** A Boolean term's value in a frame. */
  at(term: Term, frame: number): Bit {
    return this.word(term, frame)[0];
  }

  word(root: Term, frame: number): Word {
    const values = (this.frames[frame] ??= new Map());
    const isBuilt = (term: Term): boolean => {
      if (!values.has(term) && (this.scope.cuts.has(term) || !hasGates(term)))
        values.set(term, this.unknown(term));
      return values.has(term);
    };
    if (isBuilt(root)) return values.get(root)!;
    for (const term of postOrder([root], isBuilt)) {
      const args = term.args.map((arg) => values.get(arg)!);
      values.set(term, args.length > 0 ? gatesOf(this.words, term, args) : this.leaf(term, frame));
    }
    return values.get(root)!;
  }

  /** The term's bits in a frame, or undefined if they have not been built. */
  built(term: Term, frame: number): Word | undefined {
    return this.frames[frame]?.get(term);
  }

  /** The condition that a register has its initial value in frame 0. */
  isInitial(register: Term): Bit {
    return this.words.equal(this.word(register, 0), this.initial(register));
  }

  protected leaf(term: Term, frame: number): Word {
    const { op, sort } = term;
    if (op === 'input') return this.input(this.inputs.get(term)!);
    if (op !== 'register') return constantWord(sort, term.value);
    if (frame === 0) return this.start === 'cold' ? this.initial(term) : this.unknown(term);
    const next = this.word(definitionOf(term, this.scope.machine.registers).next, frame - 1);
    if (sort.kind !== 'int') return next;
    const [low, high] = this.boundsOf(term);
    return resized(next.slice(0, widthOf(low, high)), sort.bits, low < 0n);
  }

  private initial(register: Term): Word {
    return constantWord(
      register.sort,
      definitionOf(register, this.scope.machine.registers).initial,
    );
  }

  private boundsOf(term: Term): [bigint, bigint] {
    const { sort } = term;
    const { low, high, nan } = this.scope.ranges.of(term);
    if (sort.kind === 'float')
      return [numberOf(sort, low), nan ? nanNumber(sort) : numberOf(sort, high)];
    return [BigInt(low <= sort.min ? sort.min : low), BigInt(high >= sort.max ? sort.max : high)];
  }

  private unknown(term: Term): Word {
    return this.between(term.sort, ...this.boundsOf(term));
  }

  private input({ type, min, max }: Input): Word {
    const { sort } = type;
    const word = this.between(sort, numberOf(sort, min), numberOf(sort, max));
    if (type.kind === 'enum') {
      const members = type.members.map(({ value }) => constantWord(sort, value));
      this.circuit.assert(this.circuit.any(members.map((one) => this.words.equal(word, one))));
    }
    return word;
  }

  protected between({ bits, signed }: Sort, low: bigint, high: bigint): Word {
    const { circuit, words } = this;
    if (low === high) return wordOf(low, bits);
    const free = Array.from({ length: widthOf(low, high) }, () => circuit.variable());
    const word = resized(free, bits, low < 0n);
    circuit.assert(not(words.less(word, wordOf(low, bits), signed)));
    circuit.assert(not(words.less(wordOf(high, bits), word, signed)));
    return word;
  }
}
