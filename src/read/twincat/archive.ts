import { InputError } from '../../core/support/errors.js';
import { textOf, type XmlElement } from '../files/xml.js';

/** The bits of a `Flags` field. Set and negation together mean reset. */
export const FLAG = { negation: 1, set: 2, jump: 4, return: 8, rising: 16, falling: 32 } as const;

/**
 * The named field of an object in a TwinCAT `XmlArchive`. Undefined if it is missing or null
 * (`<n>`).
 */
export function field(object: XmlElement | undefined, name: string): XmlElement | undefined {
  return object?.children.find((one) => one.attributes.get('n') === name && one.name !== 'n');
}

/** A field's value as text. A string loses its enclosing quotes. */
export function valueOf(object: XmlElement | undefined, name: string): string {
  return textOf(field(object, name)).replace(/^"([^]*)"$/, '$1');
}

export const isTrue = (object: XmlElement, name: string): boolean =>
  valueOf(object, name) === 'true';

/**
 * A serialised object and its class name, which comes from its `t` attribute or from its list's
 * `cet` attribute.
 */
export interface Item {
  readonly xml: XmlElement;
  readonly type: string;
}

export function itemsOf(object: XmlElement | undefined, name: string): (Item | undefined)[] {
  const list = field(object, name);
  const usual = list?.attributes.get('cet');
  return list?.children.map((xml) => itemOf(xml, usual)) ?? [];
}

export function itemOf(xml: XmlElement | undefined, usual = ''): Item | undefined {
  return xml && xml.name !== 'n' ? { xml, type: xml.attributes.get('t') ?? usual } : undefined;
}

/** The bit mask stored in a `Flags` object. Throws if it has unknown bits. */
export function bitsOf(flags: XmlElement | undefined): number {
  const text = valueOf(flags, 'Flags') || '0';
  if (/^\d+$/.test(text) && Number(text) < 2 * FLAG.falling) return Number(text);
  throw new InputError({ cause: `the flags ${text.slice(0, 20)} are not known` });
}

export const flagsOf = (object: XmlElement | undefined): number => bitsOf(field(object, 'Flags'));

/** The names or the types of a box's inputs or outputs. */
export function parametersOf(
  box: XmlElement,
  side: 'InputParam' | 'OutputParam',
  list: 'Names' | 'Types',
): string[] {
  return field(field(box, side), list)?.children.map((name) => textOf(name).trim()) ?? [];
}

/**
 * The operands that an assignment or a box writes. An undefined entry marks the output that is
 * wired to the next element.
 */
export const targetsOf = (object: XmlElement): (XmlElement | undefined)[] =>
  itemsOf(field(object, 'OutputItems'), 'OutputItems').map((item) => item?.xml);
