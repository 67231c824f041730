import type { Sort, Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { InternalError } from '../../../core/support/errors.js';
import { FALSE, not, type Bit } from './circuit.js';
import { numberOf } from './numbering.js';
import { resized, wordOf, type Word, type Words } from './words.js';

export function constantWord(sort: Sort, value: Value): Word {
  return wordOf(numberOf(sort, value), sort.bits);
}

/**
 * Bit-blasts an operator, given the bits of its arguments. For floats, only if-then-else and
 * comparisons are supported.
 */
export function gatesOf(words: Words, term: Term, [a, b, c]: readonly Word[]): Word {
  const { circuit } = words;
  const { op, sort } = term;
  const { signed } = term.args[0].sort;
  switch (op) {
    case 'not':
      return a.map(not);
    case 'and':
    case 'bitAnd':
      return a.map((bit, i) => circuit.and(bit, b[i]));
    case 'or':
    case 'bitOr':
      return a.map((bit, i) => circuit.or(bit, b[i]));
    case 'bitXor':
      return a.map((bit, i) => circuit.xor(bit, b[i]));
    case 'ite':
      return words.ite(a[0], b, c);
    case 'same':
      return [words.equal(a, b)];
    case 'eq':
      return [circuit.and(words.equal(a, b), isNumber(words, term.args[1], b))];
    case 'lt':
      return [circuit.and(words.less(a, b, signed), isNumber(words, term.args[1], b))];
    case 'le':
      return [circuit.and(not(words.less(b, a, signed)), isNumber(words, term.args[1], b))];
    case 'add':
      return words.add(a, b);
    case 'sub':
      return words.subtract(a, b);
    case 'mul':
      return words.multiply(a, b);
    case 'div':
    case 'mod':
      return words.divide(a, b, signed)[op];
    case 'abs':
      return words.negatedIf(signed ? a[a.length - 1] : FALSE, a);
    case 'shiftLeft':
    case 'shiftRight':
      return words.shift(a, b, op === 'shiftLeft' ? 1 : -1);
    case 'convert':
      return resized(a, sort.bits, signed);
    default:
      throw new InternalError(`${op} does not apply to integers`);
  }
}

/**
 * The condition that a word is not NaN. NaN is encoded as the greatest word, so for `a = b`, `a <
 * b` and `a <= b` it is enough to test `b`.
 */
function isNumber(words: Words, { sort }: Term, word: Word): Bit {
  return not(sort.kind === 'float' ? words.equal(word, constantWord(sort, NaN)) : FALSE);
}
