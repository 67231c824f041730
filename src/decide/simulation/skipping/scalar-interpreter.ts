import { coneOf, definitionOf } from '../../../core/machine/cone.js';
import { operate } from '../../../core/machine/operations.js';
import { BOOL, INT32, fit, type Sort, type Value } from '../../../core/machine/sort.js';
import type { Operator, Term } from '../../../core/machine/term.js';
import { InternalError } from '../../../core/support/errors.js';
import { groupBy, remember } from '../../../core/support/maps.js';
import { Partition } from '../../../core/support/partition.js';
import type { Compilation } from '../compile.js';

/** The common operators, which have a fast path in `compute`. */
const [NOT, AND, OR, ITE, EQ, LT, ADD, OTHER] = [0, 1, 2, 3, 4, 5, 6, 7];
const CODES: Partial<Record<Term['op'], number>> = {
  not: NOT,
  and: AND,
  or: OR,
  ite: ITE,
  eq: EQ,
  lt: LT,
};

function codeOf({ op, sort }: Term): number {
  return CODES[op] ?? (op === 'add' && sort === INT32 ? ADD : OTHER);
}

/**
 * The operators and registers that some roots depend on, in this scan or an earlier one, as
 * ascending indexes into the interpreter's array of values.
 */
export interface PlaceCone {
  readonly operators: readonly number[];
  readonly registers: readonly number[];
}

/**
 * Interprets one scan of one test at a time. Each term has a place, its index in an array of
 * values, which is after the places of its arguments. The registers come first, so that a state is
 * a prefix of that array.
 */
export class ScalarInterpreter {
  readonly terms: readonly Term[];
  /**
   * The indexes of each term's arguments, three entries a term. Unused entries repeat the first
   * argument.
   */
  readonly args: Int32Array;
  /** For each register, the index of the term for its next value. */
  readonly nexts: readonly number[];
  readonly goals: readonly number[];
  readonly watched: readonly number[];
  /** The values at a cold start. */
  readonly initial: readonly Value[];
  private readonly codes: Uint8Array;
  private readonly arities: Uint8Array;
  private readonly states = new Map<number, string>();
  private readonly inputs: readonly { readonly place: number; readonly index: number }[];

  constructor({ inputs, registers, goals = [], watched = [] }: Compilation) {
    const cone = coneOf([...goals, ...watched], registers);
    const state = cone.filter(({ op }) => op === 'register');
    this.terms = [...state, ...cone.filter(({ op }) => op !== 'register')];
    const places = new Map(this.terms.map((term, place) => [term, place]));
    const placeOf = (term: Term): number => places.get(term)!;
    this.args = new Int32Array(3 * cone.length);
    this.terms.forEach(({ args }, place) => {
      for (let i = 0; i < 3 && args.length > 0; i++) {
        this.args[3 * place + i] = placeOf(args[i] ?? args[0]);
      }
    });
    this.codes = Uint8Array.from(this.terms, codeOf);
    this.arities = Uint8Array.from(this.terms, ({ args }) => args.length);
    this.nexts = state.map((term) => placeOf(definitionOf(term, registers).next));
    this.goals = goals.map(placeOf);
    this.watched = watched.map(placeOf);
    this.initial = this.terms.map((term) =>
      term.op === 'register' ? definitionOf(term, registers).initial : term.value,
    );
    this.inputs = inputs.flatMap(({ term }, index) =>
      places.has(term) ? [{ place: placeOf(term), index }] : [],
    );
    if (this.inputs.length !== cone.filter(({ op }) => op === 'input').length) {
      throw new InternalError('a term reads an input that the Machine does not have');
    }
  }

  coneOf(roots: readonly number[]): PlaceCone {
    const { args, arities, nexts } = this;
    const marks = new Uint8Array(arities.length);
    const pending = [...roots];
    for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
      if (marks[place] === 1) continue;
      marks[place] = 1;
      if (place < nexts.length) pending.push(nexts[place]);
      for (let i = 3 * place, end = i + arities[place]; i < end; i++)
        if (marks[args[i]] === 0) pending.push(args[i]);
    }
    const [operators, registers]: number[][] = [[], []];
    for (let place = 0; place < marks.length; place++) {
      if (marks[place] === 0) continue;
      if (place < nexts.length) registers.push(place);
      else if (arities[place] > 0) operators.push(place);
    }
    return { operators, registers };
  }

  /**
   * Maps each register to its connected component: the registers that it affects or is affected by,
   * however indirectly.
   */
  partsOf({ operators, registers }: PlaceCone): Map<number, number[]> {
    const partition = new Partition<number>();
    const stored = new Set(registers);
    const feeding = new Set(this.coneOf(registers).operators);
    for (const place of operators.filter((other) => feeding.has(other))) {
      for (const arg of this.args.subarray(3 * place, 3 * place + 3)) {
        if (!stored.has(arg)) continue;
        stored.add(place);
        partition.join(place, arg);
      }
    }
    for (const register of registers) {
      if (stored.has(this.nexts[register])) partition.join(register, this.nexts[register]);
    }
    const parts = groupBy(registers, (register) => partition.find(register));
    return new Map(registers.map((register) => [register, parts.get(partition.find(register))!]));
  }

  /** Groups `indices`, which point into `roots`, by the set of registers that each root depends on. */
  byState(indices: readonly number[], roots: readonly number[]): number[][] {
    const keyOf = (index: number): string =>
      remember(this.states, roots[index], () => this.coneOf([roots[index]]).registers.join());
    return [...groupBy(indices, keyOf).values()];
  }

  /** Computes one scan into `values`, and returns a hash of the results of its comparisons. */
  compute(values: Value[], scan: readonly Value[], { operators }: PlaceCone): number {
    const { args, codes, terms } = this;
    for (const { place, index } of this.inputs) values[place] = scan[index];
    let hash = 1;
    for (const place of operators) {
      const a = values[args[3 * place]];
      const b = values[args[3 * place + 1]];
      switch (codes[place]) {
        case NOT:
          values[place] = a ? 0 : 1;
          break;
        case AND:
          values[place] = a && b;
          break;
        case OR:
          values[place] = a || b;
          break;
        case ITE:
          values[place] = a ? b : values[args[3 * place + 2]];
          break;
        case EQ:
          hash = Math.imul(hash, 31) + (values[place] = a === b ? 1 : 0);
          break;
        case LT:
          hash = Math.imul(hash, 31) + (values[place] = a < b ? 1 : 0);
          break;
        case ADD:
          values[place] = ((a as number) + (b as number)) | 0;
          break;
        default: {
          const { op, sort } = terms[place];
          const value = (values[place] = arithmetic(op as Operator, sort, a, b));
          if (sort === BOOL) hash = Math.imul(hash, 31) + (value as number);
        }
      }
    }
    return hash | 0;
  }
}

/** `operate`, with a fast path for sums and products of plain numbers. */
function arithmetic(op: Operator, sort: Sort, a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') {
    if (op === 'add') return fit(sort, a + b);
    if (op === 'sub') return fit(sort, a - b);
    if (op === 'mul' && sort.kind === 'float') return fit(sort, a * b);
  }
  return operate(op, sort, a, b);
}
