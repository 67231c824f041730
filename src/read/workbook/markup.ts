/**
 * Finds and changes elements in the text of a workbook's parts. A sheet may hold millions of cells,
 * which is too many for the tree that `files/xml.ts` builds. Namespace prefixes are ignored.
 */

import { remember } from '../../core/support/maps.js';

/** An XML element, with its start and end offsets in the text that was searched. */
export interface Tagged {
  /** The tag name without its namespace prefix. */
  readonly name: string;
  readonly startTag: string;
  readonly inner: string;
  readonly start: number;
  readonly end: number;
}

/** Thrown if a file in the workbook is truncated or malformed. */
export class MarkupError extends Error {}

const ATTRIBUTES = `[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*`;
const tagPatterns = new Map<string, RegExp>();
const attributePatterns = new Map<string, RegExp>();

/** The outermost elements with one of these names, as in `row` or `mergeCell|col`. */
export function* elements(xml: string, names: string): Generator<Tagged> {
  const tags = remember(
    tagPatterns,
    names,
    () => new RegExp(`<(/?)(?:[\\w.-]+:)?(${names})(?=[\\s/>])${ATTRIBUTES}>`, 'g'),
  );
  let [depth, start, startTag, at] = [0, 0, '', 0];
  for (;;) {
    tags.lastIndex = at;
    const found = tags.exec(xml);
    if (!found) break;
    const { 0: tag, 1: closes, 2: name, index } = found;
    at = index + tag.length;
    if (!closes && depth === 0) [start, startTag] = [index, tag];
    depth += closes ? -1 : Number(!tag.endsWith('/>'));
    if (depth < 0) throw new MarkupError(`</${name}> closes nothing`);
    if (depth > 0) continue;
    const inner = closes ? xml.slice(start + startTag.length, index) : '';
    yield { name, startTag, inner, start, end: at };
  }
  if (depth > 0) throw new MarkupError(`${startTag.slice(0, 40)} is not closed`);
}

export function first(xml: string, names: string): Tagged | undefined {
  for (const element of elements(xml, names)) return element;
  return undefined;
}

/** The `name` elements inside the first `list` element. */
export const listed = (xml: string, list: string, name: string): Tagged[] => [
  ...elements(first(xml, list)?.inner ?? '', name),
];

function attributePattern(name: string): RegExp {
  return remember(
    attributePatterns,
    name,
    () => new RegExp(`(\\s(?:[\\w.-]+:)?${name}\\s*=\\s*)(?:"([^"]*)"|'([^']*)')`),
  );
}

export function attribute(element: Pick<Tagged, 'startTag'> | undefined, name: string): string {
  const found = element && attributePattern(name).exec(element.startTag);
  return found ? unescaped(found[2] ?? found[3]) : '';
}

/** Sets an attribute of the first tag in `xml`. An empty value removes it. */
export function withAttribute(xml: string, qualifiedName: string, value: string | number): string {
  const pattern = attributePattern(qualifiedName.replace(/^.*:/, ''));
  return xml.replace(new RegExp(`^<${ATTRIBUTES}>`), (tag) => {
    const text = value === '' ? '' : ` ${qualifiedName}="${escaped(`${value}`)}"`;
    return pattern.test(tag)
      ? tag.replace(pattern, () => text)
      : tag.replace(/\s*\/?>$/, (end) => text + end);
  });
}

/** Serialises the element, with `contents` in place of its inner XML if given. */
export function xmlOf(
  { startTag, inner }: Pick<Tagged, 'startTag' | 'inner'>,
  contents = inner,
): string {
  if (contents === '' && startTag.endsWith('/>')) return startTag;
  return `${startTag.replace(/\/>$/, '>')}${contents}</${/[^<\s/>]+/.exec(startTag)![0]}>`;
}

/**
 * The element's namespace prefix, such as `x:` for `<x:row>`. New sibling elements need the same
 * one.
 */
export const prefixOf = ({ startTag }: Tagged): string => /^<([\w.-]+:)?/.exec(startTag)![1] ?? '';

/** Replaces each outermost element that matches `names` by the result of `change`. */
export function replaced(xml: string, names: string, change: (element: Tagged) => string): string {
  const parts: string[] = [];
  let done = 0;
  for (const element of elements(xml, names)) {
    parts.push(xml.slice(done, element.start), change(element));
    done = element.end;
  }
  return parts.join('') + xml.slice(done);
}

export const textOf = (xml: string): string => unescaped(xml.replace(/<[^<>]*>/g, ''));

const ENTITIES: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
};

export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(x[\da-fA-F]+|\d+)|(lt|gt|amp|quot|apos));/g,
    (_, code, name: string) =>
      name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
  );
}

/** XML cannot hold most control characters, so they become U+FFFD. */
export function escaped(text: string): string {
  return text
    .replace(/&/g, '&amp;')
    .replace(/[<>"]/g, (character) => ({ '<': '&lt;', '>': '&gt;' })[character] ?? '&quot;')
    .replace(/[^\t\n\r -\ufffd]/g, '\ufffd');
}

/** Removes comments and turns CDATA sections into escaped text, so that every `<` begins a tag. */
export function plainMarkup(xml: string): string {
  return xml.replace(/<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, (_, text = '') =>
    escaped(text),
  );
}
