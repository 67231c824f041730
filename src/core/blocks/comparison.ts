import { TYPES } from '../machine/scalar-type.js';
import type { Term } from '../machine/term.js';
import type { Terms } from '../machine/terms.js';
import type { BlockDefinition } from './definition.js';
import { ANY } from './generics.js';
import { extensibleBlock, numberedPins } from './shapes.js';

type Relation = (terms: Terms, a: Term, b: Term) => Term;

function comparison(name: string, symbol: string, holds: Relation): BlockDefinition {
  return extensibleBlock(name, ANY, TYPES.BOOL, ({ terms, inputs }) => {
    const pairs = inputs.slice(1).map((right, i) => holds(terms, inputs[i], right));
    const output = terms.all(pairs);
    return {
      outputs: [output],
      // Each input is compared with the inputs next to it. It counts as affecting the output if one
      // of those comparisons is false, or if all the other comparisons are true.
      flow(input) {
        const isOwn = (pair: number): boolean => pair === input || pair === input - 1;
        const own = terms.all(pairs.filter((_, i) => isOwn(i)));
        return terms.or(terms.not(own), terms.all(pairs.filter((_, i) => !isOwn(i))));
      },
      importantCases() {
        const claim = numberedPins(inputs.length).join(` ${symbol} `);
        return [
          { name: claim, condition: output },
          { name: `not ${claim}`, condition: terms.not(output) },
        ];
      },
    };
  });
}

export const COMPARISON_BLOCKS: readonly BlockDefinition[] = [
  comparison('GT', '>', (terms, a, b) => terms.lt(b, a)),
  comparison('GE', '>=', (terms, a, b) => terms.le(b, a)),
  comparison('LT', '<', (terms, a, b) => terms.lt(a, b)),
  comparison('LE', '<=', (terms, a, b) => terms.le(a, b)),
  comparison('EQ', '=', (terms, a, b) => terms.eq(a, b)),
  comparison('NE', '<>', (terms, a, b) => terms.not(terms.eq(a, b))),
];
