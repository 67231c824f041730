import { sameValue, type Value } from '../../../core/machine/sort.js';
import type { Operator } from '../../../core/machine/term.js';
import { COMMUTATIVE } from '../../../core/machine/terms.js';
import type { InputRow } from '../../../core/machine/test.js';
import { floatTrend, lostIn } from './float-trends.js';
import type { Loop, RegisterValues, Segment } from './pass-history.js';
import { integerTrend } from './integer-trends.js';
import type { ScalarInterpreter, PlaceCone } from './scalar-interpreter.js';
import {
  MIN_PASSES,
  MAX_STEP,
  Loops,
  STEADY,
  UNKNOWN,
  combined,
  distance,
  moves,
  type Trend,
} from './trend.js';

/**
 * The values that skipping passes must preserve exactly. A place is a term's index in the
 * ScalarInterpreter's array of values.
 */
export interface JumpConstraints {
  readonly cone: PlaceCone;
  /** The goals that are not yet reached, as indexes into the interpreter's values. */
  readonly goals: readonly number[];
  /**
   * Boolean terms, as indexes into the interpreter's values, that must take the same values in
   * every skipped iteration.
   */
  readonly repeating: readonly number[];
  /** Registers that the caller simulates separately. Their values are treated as unknown here. */
  readonly unknown?: readonly number[];
  /**
   * The watched terms, each with its value in the last scan. `LoopAccelerator.steadyFor` reports
   * how long each keeps that value.
   */
  readonly shown: readonly (readonly [place: number, value: Value])[];
}

/** Limits the pairs of subterms that `alikeFor` compares. */
const MAX_COMPARISONS = 200;

/**
 * The value after adding `step` to it `times` times. Loop acceleration has already shown that the
 * result is exact.
 */
export function advanced(value: Value, step: number, times: number): Value {
  if (step === 0) return value;
  return typeof value === 'bigint' ? value + BigInt(step) * BigInt(times) : value + step * times;
}

/**
 * Loop acceleration: finds how many times a sequence of scans repeats with the same effect. It runs
 * one pass (iteration) symbolically, with every value a linear function of the iteration numbers of
 * the enclosing loops. It then finds the first pass in which a register stops following its linear
 * function, or a goal may become true. By induction, every earlier pass adds the same increments to
 * the registers.
 */
export class LoopAccelerator {
  /** The number of scans run symbolically so far. */
  scans = 0;
  /**
   * The index of the register or goal that limited the number of iterations in the last call of
   * `loopOf`.
   */
  obstacle = 0;
  /**
   * For each entry of `JumpConstraints.shown`, the number of iterations for which it keeps its
   * value.
   */
  steadyFor: number[] = [];
  private readonly values: Value[];
  private readonly trends: Trend[];
  private readonly loops = new Loops();
  private passes = 0;
  private comparisons = 0;

  constructor(private readonly interpreter: ScalarInterpreter) {
    this.values = [...interpreter.initial];
    this.trends = interpreter.terms.map(() => STEADY);
  }

  /**
   * Finds how many times, up to `most`, `body` repeats with the increments that led from `before`
   * to `after`, counting the iteration just run. Undefined if there are too few iterations to be
   * worth skipping.
   */
  loopOf(
    body: readonly Segment[],
    before: RegisterValues,
    after: RegisterValues,
    most: number,
    constraints: JumpConstraints,
  ): Loop | undefined {
    const steps = before.map(() => 0);
    this.passes = most;
    for (const register of constraints.cone.registers) {
      steps[register] = this.stepOf(register, before[register], after[register]);
      if (Number.isNaN(steps[register])) this.limit(0, register);
      this.values[register] = before[register];
      this.trends[register] = STEADY;
    }
    for (const register of constraints.unknown ?? []) {
      this.values[register] = before[register];
      this.trends[register] = UNKNOWN;
    }
    this.steadyFor = constraints.shown.map(() => Infinity);
    this.loops.counts.length = 0;
    return this.loop(body, { times: most, steps }, constraints)
      ? { times: this.passes, steps }
      : undefined;
  }

  /** The increment from one value to the other, or NaN if no exact one exists. */
  private stepOf(register: number, from: Value, to: Value): number {
    if (sameValue(from, to)) return 0;
    const { kind } = this.interpreter.terms[register].sort;
    if (kind === 'bool') return NaN;
    if (kind === 'float')
      return lostIn(Number(to), -Number(from)) === 0 ? Number(to) - Number(from) : NaN;
    const step = distance(from, to);
    return Math.abs(step) < MAX_STEP ? step : NaN;
  }

  private limit(passes: number, place: number): void {
    if (passes >= this.passes) return;
    this.passes = passes;
    this.obstacle = place;
  }

  private follow(segment: Segment, constraints: JumpConstraints): boolean {
    if ('scan' in segment) return this.scan(segment.scan, constraints);
    if (segment.loop) return this.loop(segment.body, segment.loop, constraints);
    return segment.body.every((part) => this.follow(part, constraints));
  }

  private loop(
    body: readonly Segment[],
    { times, steps }: Loop,
    constraints: JumpConstraints,
  ): boolean {
    if (this.passes < MIN_PASSES) return false;
    const { values, trends, loops } = this;
    const { registers } = constraints.cone;
    const level = loops.counts.push(times) - 1;
    const starts = registers.map((register) => {
      const outer = trends[register];
      if (steps[register] !== 0) {
        const slopes = loops.counts.map((_, i) =>
          i === level ? steps[register] : (outer.slopes?.[i] ?? 0),
        );
        trends[register] = { slopes, passes: Infinity };
      }
      return { value: values[register], outer, inner: trends[register] };
    });
    if (!body.every((part) => this.follow(part, constraints))) return false;
    loops.counts.pop();
    registers.forEach((register, i) => {
      const { value, outer, inner } = starts[i];
      const isNextPass =
        sameValue(values[register], advanced(value, steps[register], 1)) &&
        !combined(trends[register].slopes, inner.slopes, -1);
      if (!isNextPass) this.limit(0, register);
      if (level > 0) values[register] = advanced(value, steps[register], times);
      trends[register] = outer;
    });
    return this.passes >= MIN_PASSES;
  }

  private scan(scan: InputRow, { cone, goals, repeating, shown }: JumpConstraints): boolean {
    const { interpreter, values, trends } = this;
    this.scans++;
    interpreter.compute(values, scan, cone);
    for (const place of cone.operators) trends[place] = this.trendAt(place);
    for (const goal of goals) this.limit(values[goal] ? 0 : trends[goal].passes, goal);
    for (const place of repeating) this.limit(trends[place].passes, place);
    shown.forEach(([place, value], i) => {
      const stays = !moves(trends[place]) && sameValue(values[place], value);
      this.steadyFor[i] = Math.min(this.steadyFor[i], stays ? trends[place].passes : 0);
    });
    const nextValues = cone.registers.map((register) => values[interpreter.nexts[register]]);
    const nextTrends = cone.registers.map((register) => trends[interpreter.nexts[register]]);
    cone.registers.forEach((register, i) => {
      const { slopes, error, passes } = nextTrends[i];
      this.limit(error ? 0 : passes, register);
      values[register] = nextValues[i];
      trends[register] = slopes ? { slopes, passes: Infinity } : STEADY;
    });
    return this.passes >= MIN_PASSES;
  }

  /**
   * How the term at index `place` changes from one iteration to the next. An operand that does not
   * affect the result, such as the branch not taken, does not limit how long the trend is valid.
   */
  private trendAt(place: number): Trend {
    const { values, trends } = this;
    const { args, terms } = this.interpreter;
    const term = terms[place];
    const [left, right] = [args[3 * place], args[3 * place + 1]];
    const first = trends[left];
    if (term.op === 'ite') {
      const chosen = trends[values[left] ? right : args[3 * place + 2]];
      return first.passes < chosen.passes ? { ...chosen, passes: first.passes } : chosen;
    }
    const second = term.args.length > 1 ? trends[right] : STEADY;
    if (first === STEADY && second === STEADY) return STEADY;
    const [a, b, result] = [values[left], values[right], values[place]];
    const [briefer, longer] = first.passes < second.passes ? [first, second] : [second, first];
    if (term.op === (result ? 'or' : 'and'))
      return a === b ? longer : a === result ? first : second;
    const isEquality =
      term.op === 'same' || (term.op === 'eq' && term.args[0].sort.kind !== 'float');
    if (isEquality && result && (briefer.passes < Infinity || first.error || second.error)) {
      this.comparisons = 0;
      const passes = this.alikeFor(left, right);
      if (passes >= MIN_PASSES && passes >= briefer.passes) return { passes };
    }
    if (!moves(first) && !moves(second)) return briefer;
    if (briefer.passes < MIN_PASSES) return UNKNOWN;
    const isFloat = term.sort.kind === 'float' || term.args[0].sort.kind === 'float';
    const trend = (isFloat ? floatTrend : integerTrend)(
      { term, result, a, b, first, second },
      this.loops,
    );
    return trend.passes <= briefer.passes ? trend : { ...trend, passes: briefer.passes };
  }

  /**
   * The number of iterations for which two terms stay equal, because they apply the same operators
   * to equal values. An example is an output of the original and of a mutant whose state does not
   * differ yet.
   */
  private alikeFor(one: number, other: number): number {
    if (one === other) return Infinity;
    const { values, trends } = this;
    const { args, terms } = this.interpreter;
    if (!sameValue(values[one], values[other]) || ++this.comparisons > MAX_COMPARISONS) return 0;
    const [a, b] = [trends[one], trends[other]];
    const isExact = !a.error && !b.error && !combined(a.slopes, b.slopes, -1);
    const byTrend = isExact ? Math.min(a.passes, b.passes) : 0;
    const { op, sort, args: operands } = terms[one];
    if (
      byTrend >= this.passes ||
      operands.length === 0 ||
      op !== terms[other].op ||
      sort !== terms[other].sort
    )
      return byTrend;
    const pairwise = (order: readonly number[]): number =>
      operands.reduce((least, operand, i) => {
        const counterpart = args[3 * other + order[i]];
        if (least === 0 || operand.sort !== terms[counterpart].sort) return 0;
        return Math.min(least, this.alikeFor(args[3 * one + i], counterpart));
      }, Infinity);
    return Math.max(
      byTrend,
      pairwise([0, 1, 2]) || (COMMUTATIVE.has(op as Operator) ? pairwise([1, 0]) : 0),
    );
  }
}
