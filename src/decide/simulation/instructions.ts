import { BOOL, FLOAT32, UINT32, type Sort } from '../../core/machine/sort.js';
import type { Operator, Term } from '../../core/machine/term.js';
import { GATES, INSTRUCTION_WORDS, OPCODES, type Kernel } from './kernels.js';

/** The memory offset of a term's values, one for each lane (each test running in parallel). */
export interface LaneSlot {
  readonly sort: Sort;
  readonly offset: number;
}

/**
 * An operation that has no WebAssembly kernel, and is computed in JavaScript for one lane at a
 * time.
 */
export interface Fallback {
  readonly op: Operator;
  readonly target: LaneSlot;
  readonly args: readonly LaneSlot[];
}

type Kernels = Partial<Record<Term['op'], Kernel>>;

const ON_BITS: Kernels = { eq: 'eqBits', ite: 'iteBits' };

const ON_FLOATS: Kernels = {
  ite: 'iteWords',
  eq: 'eqFloat',
  same: 'sameFloat',
  lt: 'ltFloat',
  le: 'leFloat',
  add: 'addFloat',
  sub: 'subFloat',
  mul: 'mulFloat',
  div: 'divFloat',
  abs: 'absFloat',
  sqrt: 'sqrtFloat',
};

const ON_INTEGERS: Kernels = {
  ite: 'iteWords',
  eq: 'eqInt',
  add: 'addInt',
  sub: 'subInt',
  mul: 'mulInt',
  bitAnd: 'bitAnd',
  bitOr: 'bitOr',
  bitXor: 'bitXor',
};

const ON_DOUBLES: Kernels = {
  ite: 'iteWide',
  eq: 'eqDouble',
  same: 'sameDouble',
  lt: 'ltDouble',
  le: 'leDouble',
  add: 'addDouble',
  sub: 'subDouble',
  mul: 'mulDouble',
};

const ON_WIDE: Kernels = {
  ite: 'iteWide',
  eq: 'eqWide',
  add: 'addWide',
  sub: 'subWide',
  mul: 'mulWide',
};
const ON_SIGNED_WIDE: Kernels = { ...ON_WIDE, lt: 'ltSignedWide', mod: 'modSignedWide' };
const ON_UNSIGNED_WIDE: Kernels = {
  ...ON_WIDE,
  lt: 'ltUnsignedWide',
  div: 'divUnsignedWide',
  mod: 'modUnsignedWide',
};

const MAY_OVERFLOW = new Set<Term['op']>(['add', 'sub', 'mul', 'div', 'convert']);

function kernelFor({ op, sort, args }: Term): Kernel | undefined {
  const operand = args[args.length - 1].sort;
  if (operand.bits === 64 || sort.bits === 64) return wideKernelFor(op, sort, operand);
  if (operand === BOOL) return ON_BITS[op];
  if (operand === FLOAT32) return ON_FLOATS[op];
  if (op === 'lt') return operand.signed ? 'ltSigned' : 'ltUnsigned';
  if (op === 'div') return operand.signed ? 'divSigned' : 'divUnsigned';
  if (op === 'mod') return operand.signed ? 'modSigned' : 'modUnsigned';
  if (op !== 'convert') return ON_INTEGERS[op];
  if (sort.kind === 'int') return 'copyWords';
  return operand === UINT32 ? undefined : 'signedToFloat';
}

function wideKernelFor(op: Term['op'], sort: Sort, operand: Sort): Kernel | undefined {
  if (op === 'convert') {
    if (sort.kind !== 'int' || operand.kind !== 'int') return undefined;
    if (operand.bits < 64) return operand.signed ? 'widenSigned' : 'widenUnsigned';
    return sort.bits < 64 ? 'narrow' : 'copyWide';
  }
  if (operand.kind === 'float') return ON_DOUBLES[op];
  return (operand.signed ? ON_SIGNED_WIDE : ON_UNSIGNED_WIDE)[op];
}

/** A growing list of instructions. */
export class Instructions {
  readonly words: number[] = [];
  readonly fallbacks: Fallback[] = [];

  get bytes(): number {
    return 4 * this.words.length;
  }

  emit(kernel: Kernel, to: number, a = 0, b = 0, c = 0): void {
    this.words.push(OPCODES[kernel], to, a, b, c);
  }

  compute(term: Term, to: number, slots: readonly number[]): void {
    const { op, sort } = term;
    if (sort === BOOL && (op === 'and' || op === 'or' || op === 'not'))
      return this.emit('gate', to, slots[0], slots.at(-1), GATES[op]);
    const kernel = kernelFor(term);
    if (!kernel) {
      const args = term.args.map((arg, i) => ({ sort: arg.sort, offset: slots[i] }));
      return this.fallBack({ op: op as Operator, target: { sort, offset: to }, args });
    }
    this.emit(kernel, to, slots[0], slots[1], slots[2]);
    if (sort.kind === 'int' && sort.bits < 32 && MAY_OVERFLOW.has(op)) {
      this.emit(sort.signed ? 'wrapSigned' : 'wrapUnsigned', to, to, 0, 32 - sort.bits);
    }
  }

  copy(sort: Sort, to: number, offset: number): void {
    if (sort === BOOL) this.emit('gate', to, offset, offset, GATES.and);
    else this.emit(sort.bits < 64 ? 'copyWords' : 'copyWide', to, offset);
  }

  /**
   * Makes the code that `body` emits conditional: it is skipped if every active lane has its bit
   * set in the slot at `seen`.
   */
  unlessDone(seen: number, body: () => void): void {
    this.emit('skipIfDone', seen);
    const start = this.words.length;
    body();
    if (this.words.length - start === INSTRUCTION_WORDS) {
      this.words.splice(start - INSTRUCTION_WORDS, INSTRUCTION_WORDS);
    } else {
      this.words[start - 1] = 4 * (this.words.length - start);
    }
  }

  private fallBack(fallback: Fallback): void {
    this.emit('fallback', 0, 0, 0, this.fallbacks.push(fallback) - 1);
  }
}
