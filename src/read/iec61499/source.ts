import { InputError } from '../../core/support/errors.js';
import { lineAt } from '../files/text.js';
import type { XmlDocument, XmlElement } from '../files/xml.js';

/** Builds an error that points to an XML element's line. */
export function refusal(
  { file, text }: XmlDocument,
  element: XmlElement,
  cause: string,
  remedy?: string,
): InputError {
  return new InputError({ file, place: `line ${lineAt(text, element.start)}`, cause, remedy });
}

/** An attribute's trimmed value. Undefined if it is absent or empty. */
export function attribute(element: XmlElement, name: string): string | undefined {
  return element.attributes.get(name)?.trim() || undefined;
}

export function required(document: XmlDocument, element: XmlElement, name: string): string {
  const value = attribute(element, name);
  if (value === undefined) throw refusal(document, element, `<${element.name}> has no ${name}`);
  return value;
}

/** Spaces in place of the text, so that what follows keeps its offset and its line. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

const indexes = new WeakMap<readonly { readonly name: string }[], Map<string, number>>();

/** The index of the item with that name. An exact match is preferred to one in another letter case. */
export function indexOfName(
  items: readonly { readonly name: string }[],
  name: string,
): number | undefined {
  let index = indexes.get(items);
  if (!index) {
    const folded = items.map((item, i) => [item.name.toUpperCase(), i] as const).reverse();
    index = new Map([...folded, ...items.map((item, i) => [`=${item.name}`, i] as const)]);
    indexes.set(items, index);
  }
  return index.get(`=${name}`) ?? index.get(name.toUpperCase());
}

export function named<T extends { readonly name: string }>(
  items: readonly T[],
  name: string,
): T | undefined {
  const index = indexOfName(items, name);
  return index === undefined ? undefined : items[index];
}

/** Returns the elements after checking that each has a unique name. */
export function distinct(document: XmlDocument, elements: XmlElement[]): XmlElement[] {
  const seen = new Set<string>();
  for (const element of elements) {
    const name = required(document, element, 'Name');
    if (seen.has(name)) throw refusal(document, element, `${name} is declared twice`);
    seen.add(name);
  }
  return elements;
}
