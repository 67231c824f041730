import { retyped } from '../changes.js';
import type { MutationOperator } from '../operator.js';

const EXTREMES = ['MIN', 'MAX'];

export const select: MutationOperator = {
  name: 'SELECT',
  summary: 'MIN for MAX, or MAX for MIN',
  *mutate(element, around) {
    if (around.is(element, ...EXTREMES)) yield* retyped(element, EXTREMES, around);
  },
};
