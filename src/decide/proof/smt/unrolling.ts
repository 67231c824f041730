import { definitionOf } from '../../../core/machine/cone.js';
import type { Input } from '../../../core/machine/machine.js';
import { BOOL, type Sort, type Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { postOrder } from '../../../core/machine/traversal.js';
import type { ProblemCone } from '../scope.js';
import { BitVectors } from './bit-vectors.js';
import { ExactFloats } from './exact-floats.js';
import { LinearIntegers, isLinear } from './linear-integers.js';
import { RealFloats, isNonlinearProduct } from './real-floats.js';
import { MonotonicFloats, RoundedFloats } from './rounded-floats.js';
import { Script, anyOf, call, negated } from './script.js';
import type { Arithmetic, FloatTheory, IntegerTheory, Theory } from './theory.js';

const FLOAT_THEORIES = {
  exact: ExactFloats,
  rounded: RoundedFloats,
  monotonic: MonotonicFloats,
  real: RealFloats,
};

/**
 * The factor by which Z3's steps are slower than usual. Rounding-error bounds and nonlinear
 * products make it compute with very large rationals.
 */
function stepCost({ roundings }: ProblemCone, arithmetic: Arithmetic): number {
  if (arithmetic === 'rounded') return 4;
  return arithmetic === 'real' && roundings.some(isNonlinearProduct) ? 10 : 1;
}

/**
 * An input or a cut point in one frame. `name` is the SMT constant from which to read its value in
 * a model.
 */
export interface FreeVariable {
  readonly term: Term;
  readonly frame: number;
  readonly name: string;
  readonly value: string;
}

/**
 * Unrolls a Machine into SMT-LIB, with one frame for each scan. Terms are encoded on demand. Frame
 * 0 starts in any state within the registers' ranges, or in the initial state if the literal `cold`
 * is assumed.
 */
export class Unrolling {
  readonly script: Script;
  readonly cold: string;
  readonly freeVariables: FreeVariable[] = [];
  protected readonly integers: IntegerTheory;
  protected readonly floats: FloatTheory;
  private readonly inputs: ReadonlyMap<Term, Input>;
  private readonly frames: Map<Term, string>[] = [];

  /**
   * Register variables that are declared but not yet equated with their next-state term in the
   * previous frame.
   */
  private readonly untied: { term: Term; frame: number; value: string }[] = [];

  constructor(
    protected readonly scope: ProblemCone,
    arithmetic: Arithmetic,
  ) {
    const { ranges, cone, machine } = scope;
    this.script = new Script(stepCost(scope, arithmetic));
    this.cold = this.script.declare('Bool', 'the first scan is a cold start');
    const linear = arithmetic !== 'exact' && cone.every(isLinear);
    this.integers = linear ? new LinearIntegers(ranges) : new BitVectors();

    this.floats = new FLOAT_THEORIES[arithmetic](this.script, ranges, this.integers);
    this.inputs = new Map(machine.inputs.map((input) => [input.term, input]));
  }

  /** The term's value in a frame. For a Boolean term it is a literal that can be assumed. */
  at(term: Term, frame: number): string {
    const value = this.encode(term, frame);
    for (let entry = this.untied.pop(); entry; entry = this.untied.pop()) {
      const { next } = definitionOf(entry.term, this.scope.machine.registers);
      this.tie(entry.term, entry.frame - 1, entry.value, this.encode(next, entry.frame - 1));
    }
    return value;
  }

  /**
   * Asserts that a register's value `after`, in the following frame, equals `next`, its next-state
   * value in this frame.
   */
  protected tie(_register: Term, _frame: number, after: string, next: string): void {
    this.script.assert(call('=', after, next));
  }

  /** Encodes one term, given its encoded arguments. */
  protected write(term: Term, frame: number, args: readonly string[]): string {
    const { op, sort } = term;
    const { script } = this;
    if (op === 'constant' || op === 'period') return this.literal(sort, term.value);
    if (op === 'input') return this.input(term, frame);
    if (op === 'register') return this.register(term, frame);
    if (op === 'not') return negated(args[0]);
    let expression: string;
    if (op === 'ite' || term.args[0].sort === BOOL)
      expression = call(op === 'eq' ? '=' : op, ...args);
    else
      expression = this.theory(sort.kind === 'float' ? sort : term.args[0].sort).apply(term, args);
    return sort === BOOL
      ? script.name(expression)
      : script.define(this.theory(sort).sort(sort), expression);
  }

  protected encode(root: Term, frame: number): string {
    const values = (this.frames[frame] ??= new Map());
    const isWritten = (term: Term): boolean => {
      if (!values.has(term) && this.scope.cuts.has(term))
        values.set(term, this.unknown(term, frame));
      return values.has(term);
    };
    if (isWritten(root)) return values.get(root)!;
    for (const term of postOrder([root], isWritten)) {
      values.set(
        term,
        this.write(
          term,
          frame,
          term.args.map((arg) => values.get(arg)!),
        ),
      );
    }
    return values.get(root)!;
  }

  protected theory(sort: Sort): Theory {
    return sort.kind === 'float' ? this.floats : this.integers;
  }

  protected literal(sort: Sort, value: Value): string {
    if (sort === BOOL) return this.script.name(value ? 'true' : 'false');
    return this.theory(sort).literal(sort, value);
  }

  private variable({ sort, name }: Term, frame: number): { name: string; value: string } {
    const comment = `${name || 'any'} in scan ${frame}`;
    if (sort.kind === 'float') return this.floats.variable(sort, comment);
    const declared = this.script.declare(
      sort === BOOL ? 'Bool' : this.integers.sort(sort),
      comment,
    );
    return { name: declared, value: declared };
  }

  private unknown(term: Term, frame: number): string {
    const variable = this.variable(term, frame);
    this.freeVariables.push({ term, frame, ...variable });
    return variable.value;
  }

  private input(term: Term, frame: number): string {
    const { type, min, max } = this.inputs.get(term)!;
    const value = this.unknown(term, frame);
    const equals = (other: Value): string => call('=', value, this.literal(type.sort, other));
    if (type.kind === 'enum')
      this.script.assert(anyOf(type.members.map((member) => equals(member.value))));
    if (type.sort !== BOOL)
      this.script.assert(this.theory(type.sort).between(type.sort, value, min, max));
    else if (min === max) this.script.assert(equals(min));
    return value;
  }

  private register(term: Term, frame: number): string {
    const { value } = this.variable(term, frame);
    if (frame > 0) {
      this.untied.push({ term, frame, value });
      return value;
    }
    const { initial } = definitionOf(term, this.scope.machine.registers);
    this.script.assert(call('=>', this.cold, call('=', value, this.literal(term.sort, initial))));
    this.script.assert(this.inRange(term, value));
    return value;
  }

  private inRange(term: Term, value: string): string {
    const { sort } = term;
    if (sort === BOOL) return 'true';
    if (sort.kind === 'float') return this.floats.inRange(term, value);
    const { low, high } = this.scope.ranges.of(term);
    return this.integers.between(
      sort,
      value,
      low <= sort.min ? sort.min : low,
      high >= sort.max ? sort.max : high,
    );
  }
}
