import type { BlockCall, BlockDefinition, Case } from '../../core/blocks/definition.js';
import { ANY_INT, ANY_NUM } from '../../core/blocks/generics.js';
import { always, fixedBlock, truthRow } from '../../core/blocks/shapes.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { INT64 } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';

const { BOOL } = TYPES;

/**
 * ONS, OSR or OSF. The storage bit is an ordinary tag, so it is modelled as the input and output
 * STORAGE.
 */
function rungOneShot(name: string, isRising: boolean): BlockDefinition {
  const [inputs, outputs] = [
    { IN: BOOL, STORAGE: BOOL },
    { OUT: BOOL, STORAGE: BOOL },
  ];
  return fixedBlock(name, inputs, outputs, ({ terms, inputs: [power, stored] }) => {
    const pulse = isRising
      ? terms.and(power, terms.not(stored))
      : terms.and(stored, terms.not(power));
    return {
      outputs: [pulse, power],
      flow: (input, output) => (input === 0 && output === 0 ? terms.eq(pulse, power) : undefined),
    };
  });
}

/**
 * DIV or MOD. In Logix a zero divisor is only a minor fault, so the instruction still writes a
 * result.
 */
function division(name: string, divide: (call: BlockCall, isZero: Term) => Term): BlockDefinition {
  return fixedBlock(name, { IN1: ANY_NUM, IN2: ANY_NUM }, { OUT: ANY_NUM }, (call) => {
    const { terms, inputs } = call;
    return always(call, divide(call, terms.eq(inputs[1], terms.constant(inputs[1].sort, 0))));
  });
}

function truncated({ terms }: BlockCall, number: Term): Term {
  const { sort } = number;
  return sort.kind === 'float' ? terms.convert(terms.truncate(number, INT64), sort) : number;
}

function test(
  name: string,
  inputs: Record<string, typeof ANY_NUM>,
  holds: (call: BlockCall) => Term,
): BlockDefinition {
  return fixedBlock(name, inputs, { OUT: BOOL }, (call) => {
    const result = holds(call);
    const importantCases = (): Case[] =>
      [true, false].map((row) => truthRow(call, ['OUT'], [result], [row]));
    return { ...always(call, result), importantCases };
  });
}

/** The stateless Logix instructions that differ from the IEC blocks or have no IEC equivalent. */
export const FUNCTIONS: readonly BlockDefinition[] = [
  { ...rungOneShot('ONS', true), senses: 'rising' },
  { ...rungOneShot('OSR', true), family: 'edge' },
  { ...rungOneShot('OSF', false), family: 'edge' },
  division('DIV', ({ terms, inputs: [a, b] }, isZero) => {
    const endless =
      a.sort.kind === 'float' && terms.numeric('mul', a, terms.constant(a.sort, Infinity));
    return terms.ite(isZero, endless || a, terms.numeric('div', a, b));
  }),
  division('MOD', (call, isZero) => {
    const { terms } = call;
    const [a, b] = call.inputs;
    if (a.sort.kind !== 'float') return terms.numeric('mod', a, b);
    const whole = terms.numeric('mul', truncated(call, terms.numeric('div', a, b)), b);
    return terms.ite(isZero, b, terms.numeric('sub', a, whole));
  }),
  fixedBlock('TRN', { IN: ANY_NUM }, { OUT: ANY_NUM }, (call) =>
    always(call, truncated(call, call.inputs[0])),
  ),
  fixedBlock('NEG', { IN: ANY_NUM }, { OUT: ANY_NUM }, (call) => {
    const [number] = call.inputs;
    return always(call, call.terms.numeric('sub', call.terms.constant(number.sort, 0), number));
  }),
  test(
    'LIM',
    { LOW: ANY_NUM, TEST: ANY_NUM, HIGH: ANY_NUM },
    ({ terms, inputs: [low, x, high] }) => {
      const sides = [terms.le(low, x), terms.le(x, high)];
      return terms.ite(terms.le(low, high), terms.all(sides), terms.any(sides));
    },
  ),
  test(
    'MEQ',
    { SOURCE: ANY_INT, MASK: ANY_INT, COMPARE: ANY_INT },
    ({ terms, inputs: [a, mask, b] }) =>
      terms.eq(terms.numeric('bitAnd', a, mask), terms.numeric('bitAnd', b, mask)),
  ),
];
