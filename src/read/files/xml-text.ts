import { InternalError } from '../../core/support/errors.js';
import type { Span, Splice } from '../st/source.js';
import { XmlPatch } from './xml-patch.js';
import type { XmlDocument, XmlElement } from './xml.js';

/** Text extracted from an element's attribute or, without `attribute`, from the element's content. */
export interface XmlText {
  /**
   * The extracted text. Its white space may differ from the file's, as where `<br/>` became a line
   * break.
   */
  readonly text: string;
  readonly element: Pick<XmlElement, 'start' | 'end'>;
  readonly attribute?: string;
}

type Quoting = 'attribute' | 'cdata' | 'text';

/**
 * One character of the text, and its span in the file, which is longer for an entity such as
 * `&lt;`.
 */
interface Spelled extends Span {
  readonly character: string;
  readonly quoting: Quoting;
}

const CDATA = '<![CDATA[';
const MARKUP = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>|<(?:[^>"']|"[^"]*"|'[^']*')*>/g;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

const isBlank = (character: string): boolean => /\s/.test(character);

/**
 * Applies splices to the XML file, given their offsets in the extracted text. Tags within a
 * replaced range, and all other bytes, are kept.
 */
export function spliceText(
  patch: XmlPatch,
  document: XmlDocument,
  source: XmlText,
  splices: readonly Splice[],
): void {
  const places = placesOf(document.text, source);
  for (const { start, end, text } of splices) {
    const removed = places.slice(start, end).filter((place) => place !== undefined);
    const before = end === start ? places[start - 1] : undefined;
    const anchor = removed[0] ?? places[start] ?? before!;
    const at = anchor === before ? anchor.end : anchor.start;
    const lead = document.text.slice(at - 2, at);
    const last = removed.at(-1)?.end ?? at;
    const around = lead + text + document.text.slice(last, last + 2);
    patch.splice(at, at, quoted(document, text, anchor.quoting, around.includes(']]>')));
    // The two halves of a surrogate pair have the same span, so remove it only once.
    for (const place of new Set(removed)) patch.splice(place.start, place.end, '');
  }
}

export function splicedFile(
  document: XmlDocument,
  source: XmlText,
  splices: readonly Splice[],
): Uint8Array {
  const patch = new XmlPatch(document);
  spliceText(patch, document, source, splices);
  return patch.bytes();
}

/**
 * Prepares XML from another file for this document: characters that its encoding may lack become
 * character references.
 */
export function adopted(document: XmlDocument, xml: string): string {
  return xml.replace(/<!\[CDATA\[[^]*?\]\]>|[^\0-\x7f]/gu, (part) =>
    withReferences(document, part, part.startsWith(CDATA)),
  );
}

function reference(character: string): string {
  return ENTITIES[character] ?? `&#${character.codePointAt(0)};`;
}

function withReferences(document: XmlDocument, text: string, isCdata: boolean): string {
  const lacking = Buffer.from(document.encode('?'));
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    if (!lacking.equals(document.encode(character))) return character;
    return isCdata ? `]]>${reference(character)}${CDATA}` : reference(character);
  });
}

/**
 * Escapes text for its place in the XML. `mayClose` says that, with the adjacent text, it would
 * form CDATA's end mark `]]>`, as in `a[b[1]]>0`.
 */
function quoted(document: XmlDocument, text: string, quoting: Quoting, mayClose: boolean): string {
  if (quoting === 'attribute') return text.replace(/[&<>"']|[^ -~]/gu, reference);
  const lines = text.replace(/\r\n?|\n/g, /\r\n?|\n/.exec(document.text)?.[0] ?? '\n');
  if (quoting === 'cdata' && !mayClose) return withReferences(document, lines, true);
  const escaped = lines.replace(mayClose ? /[&<>\]]/g : /[&<>]/g, reference);
  const plain = withReferences(document, escaped, false);
  return quoting === 'cdata' ? `]]>${plain}${CDATA}` : plain;
}

/**
 * The position in the file of each character of the text. Undefined for white space that the reader
 * added.
 */
function placesOf(file: string, source: XmlText): (Spelled | undefined)[] {
  const spelled = charactersOf(file, source);
  const places: (Spelled | undefined)[] = [];
  let next = 0;
  for (const character of source.text) {
    if (!isBlank(character)) while (isBlank(spelled[next].character)) next++;
    // The parser may have dropped the first half of a CR LF.
    const isPair =
      character === '\n' &&
      spelled[next]?.character === '\r' &&
      spelled[next + 1]?.character === '\n';
    const place = isPair
      ? { ...spelled[next++], end: spelled[next].end, character }
      : spelled.at(next);
    const isFound = place && (!isBlank(character) || place.character === character);
    if (isFound) next++;
    for (let half = 0; half < character.length; half++) places.push(isFound ? place : undefined);
  }
  return places;
}

function charactersOf(file: string, { element, attribute }: XmlText): Spelled[] {
  const found: Spelled[] = [];
  const add = (from: number, to: number, quoting: Quoting): void => {
    const pattern = quoting === 'cdata' ? /[^]/gu : /&(?:#(\w+)|\w+);|[^]/gu;
    for (const { 0: raw, 1: code, index } of file.slice(from, to).matchAll(pattern)) {
      const character = code ? String.fromCodePoint(Number(`0${code}`)) : raw;
      found.push({ character, quoting, start: from + index, end: from + index + raw.length });
    }
  };
  const xml = file.slice(element.start, element.end);
  if (attribute !== undefined) {
    const pairs = xml.matchAll(/([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/dg);
    for (const pair of pairs) {
      if (pair[1] !== attribute) continue;
      const [start, end] = pair.indices![2]!;
      add(element.start + start + 1, element.start + end - 1, 'attribute');
      return found;
    }
    throw new InternalError(`an element has no attribute ${attribute} to change`);
  }
  let done = element.start;
  for (const { 0: markup, 1: verbatim, index } of xml.matchAll(MARKUP)) {
    const start = element.start + index;
    add(done, start, 'text');
    if (verbatim) add(start + CDATA.length, start + CDATA.length + verbatim.length, 'cdata');
    done = start + markup.length;
  }
  return found;
}
