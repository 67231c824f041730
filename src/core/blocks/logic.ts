import { BOOL } from '../machine/sort.js';
import type { Term } from '../machine/term.js';
import type { BlockCall, BlockDefinition, Case } from './definition.js';
import { ANY_BIT, ANY_INT, ANY_WORD } from './generics.js';
import { always, extensibleBlock, fixedBlock, numberedPins, truthRow } from './shapes.js';

/**
 * The MC/DC cases of a gate: all inputs at the neutral value (TRUE for AND), then each input alone
 * at the opposite value.
 */
function independenceRows(call: BlockCall, neutral: boolean): Case[] {
  const { inputs } = call;
  const names = inputs.length === 1 ? ['IN'] : numberedPins(inputs.length);
  const rowWithOdd = (odd: number): boolean[] => inputs.map((_, i) => (i === odd) !== neutral);
  return [-1, ...inputs.keys()].map((odd) => truthRow(call, names, inputs, rowWithOdd(odd)));
}

function gate(name: string, op: 'and' | 'or' | 'xor'): BlockDefinition {
  const bitwise = ({ and: 'bitAnd', or: 'bitOr', xor: 'bitXor' } as const)[op];
  return extensibleBlock(name, ANY_BIT, ANY_BIT, (call) => {
    const { terms, inputs } = call;
    if (inputs[0].sort !== BOOL) {
      const word = inputs.reduce((a, b) => terms.numeric(bitwise, a, b));
      return always(call, word);
    }
    const output = inputs.reduce((a, b) => terms[op](a, b));
    // An input counts as affecting the output when it equals the output. The terms for AND and OR
    // are simplified forms of that equality.
    const flows = {
      and: (input: Term) => terms.or(terms.not(input), output),
      or: (input: Term) => terms.or(input, terms.not(output)),
      xor: (input: Term) => terms.eq(input, output),
    };
    return {
      outputs: [output],
      flow: (input) => flows[op](inputs[input]),
      importantCases: () => independenceRows(call, op === 'and'),
    };
  });
}

const NOT = fixedBlock('NOT', { IN: ANY_BIT }, { OUT: ANY_BIT }, (call) => {
  const { terms } = call;
  const [input] = call.inputs;
  if (input.sort !== BOOL) {
    return always(call, terms.numeric('bitXor', input, terms.constant(input.sort, -1)));
  }
  return { ...always(call, terms.not(input)), importantCases: () => independenceRows(call, false) };
});

function shift(name: string, op: 'shiftLeft' | 'shiftRight'): BlockDefinition {
  return fixedBlock(name, { IN: ANY_WORD, N: ANY_INT }, { OUT: ANY_WORD }, (call) => {
    const { terms } = call;
    const [word, distance] = call.inputs;
    // Checked in N's own type, since narrowing it could wrap a long shift into a short one.
    const within = terms.and(
      terms.le(terms.constant(distance.sort, 0), distance),
      terms.lt(distance, terms.constant(distance.sort, word.sort.bits)),
    );
    const shifted = terms.numeric(op, word, terms.convert(distance, word.sort));
    return always(call, terms.ite(within, shifted, terms.constant(word.sort, 0)));
  });
}

function rotation(name: string, ...ops: ('shiftLeft' | 'shiftRight')[]): BlockDefinition {
  return fixedBlock(name, { IN: ANY_WORD, N: ANY_INT }, { OUT: ANY_WORD }, (call) => {
    const { terms } = call;
    const [word, distance] = call.inputs;
    const { sort } = word;
    const mask = terms.constant(sort, sort.bits - 1);
    const ahead = terms.numeric('bitAnd', terms.convert(distance, sort), mask);
    const back = terms.numeric('sub', terms.constant(sort, sort.bits), ahead);
    const halves = [terms.numeric(ops[0], word, ahead), terms.numeric(ops[1], word, back)];
    return always(call, terms.numeric('bitOr', ...halves));
  });
}

export const LOGIC_BLOCKS: readonly BlockDefinition[] = [
  gate('AND', 'and'),
  gate('OR', 'or'),
  gate('XOR', 'xor'),
  NOT,
  shift('SHL', 'shiftLeft'),
  shift('SHR', 'shiftRight'),
  rotation('ROL', 'shiftLeft', 'shiftRight'),
  rotation('ROR', 'shiftRight', 'shiftLeft'),
];
