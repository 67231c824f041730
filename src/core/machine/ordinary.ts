import type { Input } from './machine.js';

/**
 * The limit on the magnitude of a random REAL input. Larger values are unrealistic, and overflow
 * after a multiplication or two.
 */
const ORDINARY_REAL = 1e9;

/**
 * Returns the input with the range from which random test values are drawn. Only a real input with
 * no stated range is narrowed. Proofs use the full range.
 */
export function ordinary(input: Input): Input {
  const { sort } = input.type;
  const isUnbounded = sort.kind === 'float' && input.min === sort.min && input.max === sort.max;
  return isUnbounded ? { ...input, min: -ORDINARY_REAL, max: ORDINARY_REAL } : input;
}
