import { InputError } from '../support/errors.js';
import { hashText } from '../support/hash.js';
import { remember } from '../support/maps.js';
import type { ElementaryType } from './scalar-type.js';
import { INT32 } from './sort.js';

/**
 * The text of each string value seen so far. Strings are only assigned and compared, so each is
 * represented by a number: its hash, which is the same in every program and worker.
 */
const texts = new Map<number, string>([[0, '']]);

/**
 * The placeholder text for a string value whose real text is unknown, such as `text 42`. Parsing it
 * gives the value 42 again.
 */
const UNNAMED = /^text (-?[1-9]\d{0,9})$/;

export function stringValue(text: string): number {
  const number = Number(UNNAMED.exec(text)?.[1]);
  const value = number === (number | 0) ? number : hashText(text);
  const known = remember(texts, value, () => text);
  if (known === text) return value;
  const cause = `the strings '${known}' and '${text}' cannot be told apart, since they have the same hash`;
  throw new InputError({ cause, remedy: 'Change one of them.' });
}

export function textOfString(value: number): string {
  return texts.get(value) ?? `text ${value}`;
}

const types = new Map<number | undefined, ElementaryType>();

/** STRING, or STRING[length]. */
export function stringType(length?: number): ElementaryType {
  const name = length === undefined ? 'STRING' : `STRING[${length}]`;
  return remember(types, length, () => ({
    kind: 'elementary',
    name,
    family: 'string',
    sort: INT32,
    length,
  }));
}
