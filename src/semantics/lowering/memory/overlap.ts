import { UINT16, UINT32, UINT64, UINT8 } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import { groupBy } from '../../../core/support/maps.js';
import { derived, type Signal } from './signal.js';
import type { Cell } from './slot.js';
import type { Store } from './store.js';

/**
 * The position of a narrower variable inside the wider variable `word` at an overlapping address.
 * `offset` is its lowest bit.
 */
export interface BitField {
  readonly word: Cell;
  readonly offset: number;
}

function fieldTerms(
  terms: Terms,
  cell: Cell,
  { word, offset }: BitField,
): { mask: Term; shift: Term } {
  const sort = [UINT8, UINT16, UINT32, UINT64].find(({ bits }) => bits === word.type.sort.bits)!;
  const ones = (1n << BigInt(cell.type.sort.bits)) - 1n;
  return {
    mask: terms.constant(sort, ones << BigInt(offset)),
    shift: terms.constant(sort, offset),
  };
}

function extracted(terms: Terms, cell: Cell, field: BitField, word: Signal): Signal {
  const { mask, shift } = fieldTerms(terms, cell, field);
  const bits = terms.numeric('bitAnd', terms.convert(word.term, mask.sort), mask);
  return derived(terms.convert(terms.numeric('shiftRight', bits, shift), cell.type.sort), word);
}

function inserted(terms: Terms, cell: Cell, field: BitField, word: Signal, value: Signal): Signal {
  const { mask, shift } = fieldTerms(terms, cell, field);
  const others = terms.constant(mask.sort, ~BigInt(mask.value));
  const moved = terms.numeric('shiftLeft', terms.convert(value.term, mask.sort), shift);
  const bits = terms.numeric(
    'bitOr',
    terms.numeric('bitAnd', terms.convert(word.term, mask.sort), others),
    terms.numeric('bitAnd', moved, mask),
  );
  return derived(terms.convert(bits, word.term.sort), word, value);
}

/**
 * Redirects reads and writes of overlapping variables to the wider word, which stores the value.
 * After each write, the narrower variables' own cells are updated too, since they may be observed
 * outputs.
 */
export function aliasOverlaps(
  store: Store,
  terms: Terms,
  overlaps: ReadonlyMap<Cell, BitField>,
): void {
  for (const [word, fields] of groupBy(overlaps, ([, field]) => field.word)) {
    const write = (signal: Signal): void => {
      store.writeOwn(word, signal);
      for (const [cell, field] of fields)
        store.writeOwn(cell, extracted(terms, cell, field, signal));
    };
    store.aliases.set(word, { read: () => store.readOwn(word), write });
    for (const [cell, field] of fields) {
      store.aliases.set(cell, {
        read: () => extracted(terms, cell, field, store.readOwn(word)),
        write: (value) => write(inserted(terms, cell, field, store.readOwn(word), value)),
      });
    }
  }
}
