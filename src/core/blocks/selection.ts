import { TYPES } from '../machine/scalar-type.js';
import type { Term } from '../machine/term.js';
import type { Terms } from '../machine/terms.js';
import type { BlockDefinition, BlockStep, Case } from './definition.js';
import { ANY, ANY_DATA, SELECTOR } from './generics.js';
import { extensibleBlock, fixedBlock, numberedPins } from './shapes.js';

const SEL_INPUTS = { G: TYPES.BOOL, IN0: ANY_DATA, IN1: ANY_DATA };

const SEL = fixedBlock('SEL', SEL_INPUTS, { OUT: ANY_DATA }, (call) => {
  const { terms } = call;
  const [g, whenFalse, whenTrue] = call.inputs;
  const cases = (): Case[] => [
    { name: 'G false', condition: terms.not(g) },
    { name: 'G true', condition: g },
  ];
  return {
    outputs: [terms.ite(g, whenTrue, whenFalse)],
    flow: (input) => (input === 0 ? terms.true : cases()[input - 1].condition),
    importantCases: cases,
    branches: cases,
  };
});

const MUX: BlockDefinition = {
  name: 'MUX',
  inputs: (count) => ['K', ...numberedPins(count - 1, 0)],
  outputs: ['OUT'],
  inputType: (index) => (index === 0 ? SELECTOR : ANY_DATA),
  outputType: () => ANY_DATA,
  step({ terms, rule, inputs: [k, ...choices] }) {
    const chosen = choices.map((_, i) =>
      i > k.sort.max ? terms.false : terms.eq(k, terms.constant(k.sort, i)),
    );
    const takesLast = rule('muxOverflow') === 'last';
    if (takesLast) chosen[chosen.length - 1] = terms.not(terms.any(chosen.slice(0, -1)));
    const none = takesLast ? terms.false : terms.not(terms.any(chosen));
    const zero = terms.constant(choices[0].sort, 0);
    const cases = (): Case[] => chosen.map((condition, i) => ({ name: `K = ${i}`, condition }));
    return {
      outputs: [choices.reduceRight((rest, choice, i) => terms.ite(chosen[i], choice, rest), zero)],
      failed: none,
      flow: (input) => (input === 0 ? terms.true : chosen[input - 1]),
      importantCases: cases,
      branches: () => [...cases(), { name: 'K out of range', condition: none }],
    };
  },
};

function choice(output: Term, names: readonly string[], chosen: () => Term[]): BlockStep {
  return {
    outputs: [output],
    flow: (input) => chosen()[input],
    branches: () => chosen().map((condition, i) => ({ name: `${names[i]} chosen`, condition })),
  };
}

/**
 * For each input, the condition that it is selected. `beats[i]` holds if input i is strictly better
 * than all earlier inputs; the last such input is selected, so a tie goes to the first.
 */
function winners(terms: Terms, beats: readonly Term[]): Term[] {
  let unbeaten = terms.true;
  const chosen = beats.toReversed().map((beat) => {
    const wins = terms.and(beat, unbeaten);
    unbeaten = terms.and(unbeaten, terms.not(beat));
    return wins;
  });
  return chosen.reverse();
}

function extremum(name: 'MIN' | 'MAX'): BlockDefinition {
  return extensibleBlock(name, ANY, ANY, ({ terms, inputs }) => {
    const beats = [terms.true];
    const output = inputs.reduce((best, input) => {
      const beat = name === 'MIN' ? terms.lt(input, best) : terms.lt(best, input);
      beats.push(beat);
      return terms.ite(beat, input, best);
    });
    return choice(output, numberedPins(inputs.length), () => winners(terms, beats));
  });
}

const LIMIT = fixedBlock('LIMIT', { MN: ANY, IN: ANY, MX: ANY }, { OUT: ANY }, (call) => {
  const { terms } = call;
  const [least, input, most] = call.inputs;
  const below = terms.lt(input, least);
  const raised = terms.ite(below, least, input);
  const above = terms.lt(most, raised);
  return choice(terms.ite(above, most, raised), ['MN', 'IN', 'MX'], () => {
    const [byInput, byLeast, byMost] = winners(terms, [terms.true, below, above]);
    return [byLeast, byInput, byMost];
  });
});

export const SELECTION_BLOCKS: readonly BlockDefinition[] = [
  SEL,
  MUX,
  extremum('MIN'),
  extremum('MAX'),
  LIMIT,
];
