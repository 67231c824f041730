import { standardBlock } from '../../core/blocks/catalog.js';
import { COUNTER_BLOCKS } from '../../core/blocks/counters.js';
import type { BlockCall, BlockDefinition } from '../../core/blocks/definition.js';
import { ANY, ANY_INT, ANY_MAGNITUDE, ANY_NUM, ANY_REAL } from '../../core/blocks/generics.js';
import { always, fixedBlock } from '../../core/blocks/shapes.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { FLOAT64, INT64, type Sort } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import type { Terms } from '../../core/machine/terms.js';
import { RESET_TIMER, timerBlocks } from './timers.js';

/** Whether `value` is outside the range of the given, narrower sort. Infinity and NaN always are. */
function isOutside(terms: Terms, value: Term, { min, max }: Sort): Term {
  const [least, most] = [min, max].map((limit) => terms.constant(value.sort, limit));
  return terms.not(terms.and(terms.le(least, value), terms.le(value, most)));
}

/** Whether the operation overflows the result's type. Overflow of 64-bit integers is not detected. */
function overflows(
  terms: Terms,
  op: 'add' | 'sub' | 'mul' | 'div',
  inputs: readonly Term[],
  result: Term,
): Term {
  if (result.sort.kind === 'float') return isOutside(terms, result, result.sort);
  if (result.sort.bits === 64) return terms.false;
  const exact = inputs
    .map((input) => terms.convert(input, INT64))
    .reduce((a, b) => terms.numeric(op, a, b));
  return isOutside(terms, exact, result.sort);
}

/** The IEC arithmetic block, changed so that it fails on overflow as well as on division by zero. */
function checked(op: 'add' | 'sub' | 'mul' | 'div' | 'mod'): BlockDefinition {
  const block = standardBlock(op)!;
  return {
    ...block,
    step(call) {
      const { terms, inputs } = call;
      const step = block.step(call);
      const byZero = /div|mod/.test(op)
        ? terms.eq(inputs[1], terms.constant(inputs[1].sort, 0))
        : terms.false;
      const overflow = op === 'mod' ? terms.false : overflows(terms, op, inputs, step.outputs[0]);
      return { ...step, failed: terms.or(byZero, overflow) };
    },
  };
}

function unary(name: 'INC' | 'DEC' | 'NEG'): BlockDefinition {
  const type = name === 'NEG' ? ANY_NUM : ANY_INT;
  return fixedBlock(name, { IN: type }, { OUT: type }, (call) => {
    const {
      terms,
      inputs: [input],
    } = call;
    const op = name === 'INC' ? 'add' : 'sub';
    const operands =
      name === 'NEG'
        ? [terms.constant(input.sort, 0), input]
        : [input, terms.constant(input.sort, 1)];
    const result = terms.numeric(op, ...operands);
    return always(call, result, overflows(terms, op, operands, result));
  });
}

const ABS = fixedBlock('ABS', { IN: ANY_MAGNITUDE }, { OUT: ANY_MAGNITUDE }, (call) => {
  const { terms } = call;
  const result = terms.numeric('abs', call.inputs[0]);
  return always(call, result, terms.not(terms.le(terms.constant(result.sort, 0), result)));
});

/**
 * Converts the value to the type of the block's output. The block fails if the value is out of
 * range.
 */
function converted(call: BlockCall, value: Term): ReturnType<typeof always> {
  const { terms } = call;
  const { sort } = call.outputTypes[0];
  const result = terms.convert(value, sort);
  if (value.sort.min >= sort.min && value.sort.max <= sort.max) return always(call, result);
  if (value.sort.kind !== 'float')
    return always(call, result, isOutside(terms, terms.convert(value, INT64), sort));
  if (sort.kind === 'float') return always(call, result, isOutside(terms, result, sort));
  // Halves round to even. An integer type's minimum is even and its maximum odd, so min - 0.5 still
  // fits and max + 0.5 does not.
  const wide = terms.convert(value, FLOAT64);
  const [least, most] = [Number(sort.min) - 0.5, Number(sort.max) + 0.5].map((limit) =>
    terms.constant(FLOAT64, limit),
  );
  return always(call, result, terms.not(terms.and(terms.le(least, wide), terms.lt(wide, most))));
}

/** A separate copy of ANY_NUM, so that the result's type is inferred independently of the input's. */
const RESULT = { ...ANY_NUM };

const CONVERT = fixedBlock('CONVERT', { IN: ANY }, { OUT: { ...ANY } }, (call) =>
  converted(call, call.inputs[0]),
);

function rounding(name: 'ROUND' | 'TRUNC' | 'FLOOR' | 'CEIL'): BlockDefinition {
  return fixedBlock(name, { IN: ANY_REAL }, { OUT: RESULT }, (call) => {
    const {
      terms,
      inputs: [input],
    } = call;
    const constant = (value: number): Term => terms.constant(input.sort, value);
    const toInteger = name === 'ROUND' ? terms.convert(input, INT64) : terms.truncate(input, INT64);
    let whole = terms.convert(toInteger, input.sort);
    if (name === 'FLOOR')
      whole = terms.ite(terms.lt(input, whole), terms.numeric('sub', whole, constant(1)), whole);
    if (name === 'CEIL')
      whole = terms.ite(terms.lt(whole, input), terms.numeric('add', whole, constant(1)), whole);
    const hasFraction = terms.lt(terms.numeric('abs', input), constant(2 ** 52));
    return converted(call, terms.ite(hasFraction, whole, input));
  });
}

function range(name: 'IN_RANGE' | 'OUT_RANGE'): BlockDefinition {
  return fixedBlock(
    name,
    { MIN: ANY_NUM, VAL: ANY_NUM, MAX: ANY_NUM },
    { OUT: TYPES.BOOL },
    (call) => {
      const {
        terms,
        inputs: [least, value, most],
      } = call;
      const [below, above] = [terms.lt(value, least), terms.lt(most, value)];
      const within = terms.and(terms.le(least, value), terms.le(value, most));
      return {
        outputs: [name === 'IN_RANGE' ? within : terms.or(below, above)],
        flow: (input) => [terms.not(above), terms.true, terms.not(below)][input],
        importantCases: () => [
          { name: 'VAL < MIN', condition: below },
          { name: 'MIN <= VAL <= MAX', condition: within },
          { name: 'VAL > MAX', condition: above },
        ],
      };
    },
  );
}

const NORM_X = fixedBlock(
  'NORM_X',
  { MIN: ANY_NUM, VALUE: ANY_NUM, MAX: ANY_NUM },
  { OUT: ANY_REAL },
  (call) => {
    const { terms, inputs } = call;
    const { sort } = call.outputTypes[0];
    const [least, value, most] = inputs.map((input) => terms.convert(input, sort));
    const result = terms.numeric(
      'div',
      terms.numeric('sub', value, least),
      terms.numeric('sub', most, least),
    );
    return always(
      call,
      result,
      terms.or(terms.le(inputs[2], inputs[0]), isOutside(terms, result, sort)),
    );
  },
);

const SCALE_X = fixedBlock(
  'SCALE_X',
  { MIN: RESULT, VALUE: ANY_REAL, MAX: RESULT },
  { OUT: RESULT },
  (call) => {
    const { terms, inputs } = call;
    const [least, value, most] = inputs.map((input) => terms.convert(input, inputs[1].sort));
    const span = terms.numeric('sub', most, least);
    const step = converted(call, terms.numeric('add', terms.numeric('mul', value, span), least));
    return {
      ...step,
      failed: terms.or(terms.le(inputs[2], inputs[0]), step.failed ?? terms.false),
    };
  },
);

const TRIGGERS = ['R_TRIG', 'F_TRIG'];

const COUNTERS = COUNTER_BLOCKS.map((counter) => ({
  ...counter,
  calledAs: COUNTER_BLOCKS.map(({ name }) => name),
  memberAliases: counter.name === 'CTUD' ? {} : { [counter.name.replace('CT', 'Q')]: 'Q' },
}));

/** The Siemens instructions that differ from the IEC blocks or have no IEC equivalent. */
export function siemensBlocks(isClassic: boolean): BlockDefinition[] {
  return [
    // Siemens's SR is reset-dominant and its RS set-dominant, the opposite of IEC 61131-3.
    { ...standardBlock('RS')!, name: 'SR' },
    { ...standardBlock('SR')!, name: 'RS' },
    ...timerBlocks(isClassic),
    RESET_TIMER,
    ...COUNTERS,
    ...TRIGGERS.map((name) => ({ ...standardBlock(name)!, calledAs: TRIGGERS })),
    ...(['add', 'sub', 'mul', 'div', 'mod'] as const).map(checked),
    ...(['INC', 'DEC', 'NEG'] as const).map(unary),
    ...(['ROUND', 'TRUNC', 'FLOOR', 'CEIL'] as const).map(rounding),
    ...(['IN_RANGE', 'OUT_RANGE'] as const).map(range),
    ...[ABS, CONVERT, NORM_X, SCALE_X],
  ];
}
