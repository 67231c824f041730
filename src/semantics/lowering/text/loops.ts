import { isOf } from '../../../core/blocks/generics.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import { INT32, INT64 } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import type { ForStatement } from '../../../read/st/syntax.js';
import { MAX_TURNS } from '../limits.js';
import { derived, scalar, type Signal } from '../memory/signal.js';
import type { LoopIteration } from '../memory/store.js';
import { isScalar } from '../types.js';
import { accumulate, accumulationsOf } from './accumulation.js';
import { blameAt, evaluateAs, quote, type Text } from './operand.js';
import { assign, load, locate } from './references.js';

/**
 * If a FOR loop's bounds allow more than `MAX_TURNS` iterations, this many are unrolled first, in
 * case an EXIT always ends it early.
 */
const PROBE_TURNS = 1000;
const MAX_RANGE_DEPTH = 6;
const WRAPS = 'A FOR loop ends where its counter would wrap; on a PLC it would never end.';

type Range = readonly [bigint, bigint];

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const most = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Bounds on an integer, from its type and from any widening, offset, MIN, MAX or LIMIT. */
function rangeOf(term: Term, depth = 0): Range {
  const { op, args, sort } = term;
  const full: Range = [BigInt(sort.min), BigInt(sort.max)];
  if (op === 'constant') return [BigInt(term.value), BigInt(term.value)];
  const operands = op === 'ite' ? args.slice(1) : args;
  if (depth > MAX_RANGE_DEPTH || operands.some((arg) => arg.sort.kind !== 'int')) return full;
  const [a, b] = operands.map((arg) => rangeOf(arg, depth + 1));
  let range = full;
  if (op === 'convert') range = a;
  else if (op === 'add') range = [a[0] + b[0], a[1] + b[1]];
  else if (op === 'sub') range = [a[0] - b[1], a[1] - b[0]];
  else if (op === 'ite') {
    const [lower, upper] = args[0].op === 'lt' ? args[0].args : [];
    const isMin = lower === args[1] && upper === args[2];
    const isMax = lower === args[2] && upper === args[1];
    range = [(isMax ? most : least)(a[0], b[0]), (isMin ? least : most)(a[1], b[1])];
  }
  return full[0] <= range[0] && range[1] <= full[1] ? range : full;
}

interface Bounds {
  readonly from: Signal;
  readonly to: Signal;
  readonly step: bigint;
  /** The greatest number of iterations that the loop can make. */
  readonly turns: bigint;
}

function boundsOf(text: Text, statement: ForStatement, type: ScalarType): Bounds {
  const blame = blameAt(text, statement.span);
  const [from, to] = [statement.from, statement.to].map(
    (e) => evaluateAs(text, e, type).signals[0],
  );
  const by = statement.step && evaluateAs(text, statement.step, TYPES.LINT).signals[0].term;
  if (by && by.op !== 'constant') throw blame('a FOR loop needs a constant step');
  const step = BigInt(by?.value ?? 1);
  if (step === 0n) throw blame('a FOR loop with the step 0 never ends');
  if (step > type.sort.max || -step > type.sort.max)
    throw blame(`the step ${step} is too large for ${type.name}`);
  const [start, end] = [rangeOf(from.term), rangeOf(to.term)];
  const distance = step > 0n ? end[1] - start[0] : end[0] - start[1];
  return { from, to, step, turns: distance * step < 0n ? 0n : distance / step + 1n };
}

/** The number of iterations as a term, and the counter's value after them. */
function countTurns(terms: Terms, { from, to, step }: Bounds): { count: Signal; last: Signal } {
  const wide = from.term.sort.bits < 32 ? INT32 : INT64;
  const [start, end] = [from, to].map(({ term }) => terms.convert(term, wide));
  const [zero, one, by] = [0n, 1n, step].map((value) => terms.constant(wide, value));
  const further = terms.numeric('div', terms.numeric('sub', end, start), by);
  const isEmpty = step > 0n ? terms.lt(end, start) : terms.lt(start, end);
  const count = terms.ite(isEmpty, zero, terms.numeric('add', further, one));
  const last = terms.numeric('add', start, terms.numeric('mul', count, by));
  return {
    count: derived(count, from, to),
    last: derived(terms.convert(last, from.term.sort), from, to),
  };
}

/**
 * A FOR loop, unrolled as far as its bounds can reach. `runBody` runs one iteration, and `goesOn`
 * is true if no EXIT or RETURN has been executed.
 */
export function* loopStages(
  text: Text,
  statement: ForStatement,
  runBody: () => void,
  goesOn: () => Signal,
): Generator<LoopIteration> {
  const { terms, context } = text.scan;
  const { fault } = text.scan.options;
  const blame = blameAt(text, statement.span);
  const counter = locate(text, statement.counter);
  const { type } = counter;
  if (!isScalar(type) || !isOf(type, 'integer', 'bits')) {
    throw blame(`type clash: a FOR loop counts with an integer, not ${type.name}`);
  }
  const { from, to, step, turns } = boundsOf(text, statement, type);
  const inOrder = (a: Term, b: Term): Term => (step > 0n ? terms.le(a, b) : terms.le(b, a));
  context.hasComputedBounds ||= [statement.from, statement.to, statement.step].some(
    (bound) => bound && bound.kind !== 'literal',
  );
  if (!fault) for (const { slot } of counter.options) context.loopCounters.add(slot);
  const sums = turns > PROBE_TURNS && type.sort.bits < 64 && accumulationsOf(text, statement);
  if (sums) {
    const { count, last } = countTurns(terms, { from, to, step, turns });
    accumulate(text, sums, count);
    return assign(text, counter, scalar(type, last));
  }
  let value = from;
  let unwrapped = terms.true;
  assign(text, counter, scalar(type, value));
  for (let turn = 0; turn < turns; turn++) {
    if (turns > MAX_TURNS && turn === PROBE_TURNS) {
      const cause = `a FOR loop may make ${turns} turns, and the limit is ${MAX_TURNS}`;
      throw blame(cause, 'Give it constant bounds, or narrow them with LIMIT.');
    }
    const within = terms.and(unwrapped, inOrder(value.term, to.term));
    yield { condition: derived(within, value, to), run: runBody };
    if (load(text, counter).signals[0].term !== value.term) {
      throw blame(`the FOR loop changes its own counter ${quote(text, statement.counter.span)}`);
    }
    const next = terms.numeric('add', value.term, terms.constant(type.sort, step));
    unwrapped = inOrder(value.term, next);
    value = derived(next, value);
    yield { condition: goesOn(), run: () => assign(text, counter, scalar(type, value)) };
    if (unwrapped !== terms.false) continue;
    if (!fault) context.warn(WRAPS);
    // Refuse the mutant: ending the loop here could make one that hangs a PLC look equivalent.
    else if (fault.code && !context.warnings.has(WRAPS))
      throw blame('a FOR loop may never end, as its counter wraps');
  }
}
