import { InternalError } from '../support/errors.js';
import { hashText, mixHash } from '../support/hash.js';
import { operate } from './operations.js';
import { BOOL, INT32, fit, type Sort, type Value } from './sort.js';
import type { Leaf, NumericOperator, Operator, Term } from './term.js';

export const COMMUTATIVE = new Set<Operator>([
  'and',
  'or',
  'eq',
  'same',
  'add',
  'mul',
  'bitAnd',
  'bitOr',
  'bitXor',
]);

const OPERATOR_HASHES: Partial<Record<Operator, number>> = {};

const isConstant = (term: Term): boolean => term.op === 'constant';
const opposite = (a: Term, b: Term): boolean =>
  (a.op === 'not' && a.args[0] === b) || (b.op === 'not' && b.args[0] === a);

/** Builds hash-consed terms, with constant folding. A program and its mutants share one instance. */
export class Terms {
  private readonly leaves = new Map<string, Term>();
  private readonly compounds = new Map<number, Term>();
  /** Chains hash collisions: maps a compound term to the previous one with the same hash. */
  private readonly collisions = new Map<Term, Term>();
  private count = 0;
  readonly false: Term = this.constant(BOOL, 0);
  readonly true: Term = this.constant(BOOL, 1);

  /** The value is wrapped or rounded into the sort. */
  constant(sort: Sort, value: Value): Term {
    const fitted = fit(sort, value);
    return this.leaf('constant', sort, '', fitted === 0 ? 0 : fitted);
  }

  /** The time from one scan to the next. Timers must add this, not a plain constant. */
  period(milliseconds: number): Term {
    return this.leaf('period', INT32, '', milliseconds);
  }

  input(name: string, sort: Sort): Term {
    return this.leaf('input', sort, name, 0);
  }

  /**
   * A register's value at the start of the scan. Its initial and next values are in
   * `Machine.registers`.
   */
  register(name: string, sort: Sort): Term {
    return this.leaf('register', sort, name, 0);
  }

  not(a: Term): Term {
    requireSort(BOOL, a);
    return a.op === 'not' ? a.args[0] : this.compound('not', BOOL, [a]);
  }

  and(...operands: Term[]): Term {
    return this.all(operands);
  }

  or(...operands: Term[]): Term {
    return this.any(operands);
  }

  all(operands: readonly Term[]): Term {
    return operands.reduce((a, b) => this.junction('and', a, b), this.true);
  }

  any(operands: readonly Term[]): Term {
    return operands.reduce((a, b) => this.junction('or', a, b), this.false);
  }

  xor(a: Term, b: Term): Term {
    return this.not(this.eq(a, b));
  }

  ite(condition: Term, then: Term, otherwise: Term): Term {
    requireSort(BOOL, condition);
    requireSort(then.sort, otherwise);
    if (isConstant(condition)) return condition.value ? then : otherwise;
    if (condition.op === 'not') return this.ite(condition.args[0], otherwise, then);
    const a = then.op === 'ite' && then.args[0] === condition ? then.args[1] : then;
    const b =
      otherwise.op === 'ite' && otherwise.args[0] === condition ? otherwise.args[2] : otherwise;
    if (a === b) return a;
    if (a === this.true || a === condition) return this.or(condition, b);
    if (b === this.false || b === condition) return this.and(condition, a);
    if (a === this.false) return this.and(this.not(condition), b);
    if (b === this.true) return this.or(this.not(condition), a);
    return this.compound('ite', a.sort, [condition, a, b]);
  }

  /** The EQ block: on floats, NaN equals nothing. */
  eq(a: Term, b: Term): Term {
    requireSort(a.sort, b);
    if (a === b && a.sort.kind !== 'float') return this.true;
    if (isConstant(a) && !isConstant(b)) return this.eq(b, a);
    if (a.sort === BOOL) {
      if (isConstant(b)) return b.value ? a : this.not(a);
      if (a.op === 'not') return this.not(this.eq(a.args[0], b));
      if (b.op === 'not') return this.not(this.eq(a, b.args[0]));
    }
    if (isConstant(b) && a.op === 'ite' && isConstant(a.args[1]) && isConstant(a.args[2])) {
      return this.ite(a.args[0], this.eq(a.args[1], b), this.eq(a.args[2], b));
    }
    return this.compound('eq', BOOL, [a, b]);
  }

  /** How outputs are compared: like `eq`, but NaN equals NaN. */
  same(a: Term, b: Term): Term {
    if (a.sort.kind !== 'float') return this.eq(a, b);
    requireSort(a.sort, b);
    return a === b ? this.true : this.compound('same', BOOL, [a, b]);
  }

  /** Orders BOOL too: FALSE comes before TRUE. */
  lt(a: Term, b: Term): Term {
    requireSort(a.sort, b);
    if (a.sort === BOOL) return this.and(this.not(a), b);
    return a === b ? this.false : this.compound('lt', BOOL, [a, b]);
  }

  le(a: Term, b: Term): Term {
    if (a.sort.kind !== 'float') return this.not(this.lt(b, a));
    requireSort(a.sort, b);
    return this.compound('le', BOOL, [a, b]);
  }

  /** Arithmetic, bitwise and mathematical operators, on one or two arguments of one sort. */
  numeric(op: NumericOperator, ...args: Term[]): Term {
    for (const arg of args) requireSort(args[0].sort, arg);
    return this.compound(op, args[0].sort, args);
  }

  /** Converts to any sort. Integers wrap, floats round halves to even, and non-zero is TRUE. */
  convert(a: Term, sort: Sort): Term {
    if (a.sort === sort) return a;
    if (sort === BOOL) return this.not(this.eq(a, this.constant(a.sort, 0)));
    if (a.sort === BOOL) return this.ite(a, this.constant(sort, 1), this.constant(sort, 0));
    const isUndone =
      a.op === 'convert' &&
      a.args[0].sort === sort &&
      sort.kind === 'int' &&
      a.sort.kind === 'int' &&
      a.sort.bits === sort.bits;
    return isUndone ? a.args[0] : this.compound('convert', sort, [a]);
  }

  /** From a float to an integer, towards zero. */
  truncate(a: Term, sort: Sort): Term {
    return a.sort.kind === 'float' ? this.compound('truncate', sort, [a]) : this.convert(a, sort);
  }

  /** Applies the term's operator to new arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (args.every((arg, i) => arg === term.args[i])) return term;
    const [a, b, c] = args;
    switch (term.op) {
      case 'not':
        return this.not(a);
      case 'and':
      case 'or':
        return this.junction(term.op, a, b);
      case 'ite':
        return this.ite(a, b, c);
      case 'eq':
      case 'same':
      case 'lt':
      case 'le':
        return this[term.op](a, b);
      case 'convert':
        return this.convert(a, term.sort);
      default:
        return this.compound(term.op as Operator, term.sort, [...args]);
    }
  }

  private junction(op: 'and' | 'or', a: Term, b: Term): Term {
    requireSort(BOOL, a);
    requireSort(BOOL, b);
    const decisive = op === 'and' ? this.false : this.true;
    if (a === decisive || b === decisive || opposite(a, b)) return decisive;
    if (a === b || isConstant(b)) return a;
    return isConstant(a) ? b : this.compound(op, BOOL, [a, b]);
  }

  private leaf(op: Leaf, sort: Sort, name: string, value: Value): Term {
    const key = `${op} ${sort.name} ${value} ${name}`;
    let term = this.leaves.get(key);
    if (!term) {
      term = { id: this.count++, hash: hashText(key), op, sort, args: [], name, value, visit: 0 };
      this.leaves.set(key, term);
    }
    return term;
  }

  private compound(op: Operator, sort: Sort, args: Term[]): Term {
    if (args.every(isConstant)) {
      return this.constant(sort, operate(op, sort, args[0].value, args[1]?.value, args[2]?.value));
    }
    if (COMMUTATIVE.has(op) && args[0].hash > args[1].hash) args.reverse();
    let hash = mixHash((OPERATOR_HASHES[op] ??= hashText(op)), sort.bits);
    for (const arg of args) hash = mixHash(hash, arg.hash);
    const first = this.compounds.get(hash);
    for (let known = first; known; known = this.collisions.get(known)) {
      const [a, b, c] = known.args;
      if (known.op === op && known.sort === sort && a === args[0] && b === args[1] && c === args[2])
        return known;
    }
    const term: Term = { id: this.count++, hash, op, sort, args, name: '', value: 0, visit: 0 };
    if (first) this.collisions.set(term, first);
    this.compounds.set(hash, term);
    return term;
  }
}

function requireSort(sort: Sort, term: Term): void {
  if (term.sort !== sort) {
    throw new InternalError(`expected a term of sort ${sort.name}, not ${term.sort.name}`);
  }
}
