import { createRequire } from 'node:module';
import type { XMLMetaData } from 'fast-xml-parser';
import { InputError } from '../../core/support/errors.js';
import { lineAt, readText, type TextFile } from './text.js';

// Load the XML libraries as CommonJS bundles, which is several times faster than their many ES
// modules. Every worker pays this cost.
const load = createRequire(import.meta.url);
const { XMLParser }: typeof import('fast-xml-parser') = load('fast-xml-parser');
const { SyntaxValidator }: typeof import('fast-xml-validator') = load('fast-xml-validator');

export const MAX_XML_MIB = 64;
export const MAX_XML_DEPTH = 100;

export interface XmlElement {
  /** The tag name without a namespace prefix. */
  readonly name: string;
  /** The tag name as written, with any namespace prefix. */
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  /** Children and text in order; text that is only white space is kept. */
  readonly content: readonly (XmlElement | string)[];
  /** The span of the whole element in the file's text. */
  readonly start: number;
  readonly end: number;
}

export interface XmlDocument extends TextFile {
  readonly root: XmlElement;
}

/** A node as fast-xml-parser gives it with `preserveOrder`. */
type ParsedNode = Record<string | symbol, unknown>;

const SPAN = XMLParser.getMetaDataSymbol() as unknown as symbol;
const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/**
 * Caches parsed files. A project's files are reread for each POU, and parsing takes most of the
 * time.
 */
const parsed = new Map<string, WeakRef<XmlElement>>();
const textsOfRoots = new WeakMap<XmlElement, string>();

/** Reads a well-formed XML file. A DOCTYPE is accepted, but nothing that it names is loaded. */
export function readXml(file: string): XmlDocument {
  const source = readText(file, MAX_XML_MIB);
  const known = parsed.get(file)?.deref();
  if (known && textsOfRoots.get(known) === source.text) return { ...source, root: known };
  const text = blankProlog(source);
  checkSyntax(file, text);
  const node = parse(file, text).find((one) => SPAN in one);
  if (!node) throw new InputError({ file, cause: 'the file holds no XML element' });
  const root = toElement(node, source);
  parsed.set(file, new WeakRef(root));
  textsOfRoots.set(root, source.text);
  return { ...source, root };
}

/**
 * Replaces the XML declaration and the DOCTYPE with spaces, so that the parser ignores them and
 * offsets do not change.
 */
function blankProlog({ file, text }: TextFile): string {
  if (text.trim() === '') throw new InputError({ file, cause: 'the file is empty' });
  if (!text.trimStart().startsWith('<')) {
    throw new InputError({ file, cause: 'this is not XML: it does not begin with "<"' });
  }
  const part = /\s+|<\?[^]*?\?>|<!--[^]*?-->|(<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>)/y;
  let end = 0;
  for (let match = part.exec(text); match; match = part.exec(text)) {
    if (match[1]?.includes('<!ATTLIST')) {
      const cause = 'the DOCTYPE declares attributes, whose default values are not applied';
      throw new InputError({ file, cause, remedy: 'Export the file again without it.' });
    }
    end = part.lastIndex;
  }
  return text.slice(0, end).replace(/[^\r\n]/g, ' ') + text.slice(end);
}

function checkSyntax(file: string, text: string): void {
  try {
    SyntaxValidator.validate(text, { multipleRoots: false });
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    const rootTag = /<([^\s<>/]+)/.exec(text)?.[1];
    if (!text.includes(`</${rootTag}`) && !/DOCTYPE|Multiple/.test(message)) {
      const place = `line ${lineAt(text, text.trimEnd().length)}`;
      const cause = `the XML ends before </${rootTag ?? ''}>, so the file is truncated`;
      throw new InputError({ file, place, cause, remedy: 'Copy or export it again.' });
    }
    const cause = `not well-formed XML: ${message.slice(0, 200).replace(/\.$/, '')}`;
    throw new InputError({ file, place: line ? `line ${line}` : undefined, cause });
  }
}

function parse(file: string, text: string): ParsedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    cdataPropName: '#cdata',
    ignorePiTags: true,
    parseTagValue: false,
    processEntities: false,
    trimValues: false,
    jPath: false,
    maxNestedTags: MAX_XML_DEPTH - 1,
  });
  try {
    return parser.parse(text) as ParsedNode[];
  } catch (error) {
    const { message } = error as Error;
    const cause = message.includes('nested tags')
      ? `elements are nested deeper than the limit of ${MAX_XML_DEPTH}`
      : `not well-formed XML: ${message.slice(0, 200)}`;
    throw new InputError({ file, cause });
  }
}

function toElement(node: ParsedNode, source: TextFile): XmlElement {
  const { startIndex: start = 0, endIndex: end = start } = node[SPAN] as XMLMetaData;
  const attributes = new Map<string, string>();
  for (const [name, value] of Object.entries((node[':@'] ?? {}) as Record<string, string>)) {
    attributes.set(name.slice(1), unescape(value, source, start));
  }
  const [tag] = Object.keys(node);
  const content = (node[tag] as ParsedNode[]).map((part) => {
    if ('#text' in part) return unescape(part['#text'] as string, source, start);
    if ('#cdata' in part) return (part['#cdata'] as ParsedNode[])[0]['#text'] as string;
    return toElement(part, source);
  });
  const children = content.filter((part) => typeof part !== 'string');
  return { name: tag.slice(tag.indexOf(':') + 1), tag, attributes, children, content, start, end };
}

function unescape(raw: string, { file, text }: TextFile, at: number): string {
  if (!raw.includes('&')) return raw;
  return raw.replace(/&(#x[\da-f]+|#\d+|[\w.:-]+);/gi, (reference, name: string) => {
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
    const value = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (value !== undefined) return value;
    throw new InputError({
      file,
      place: `line ${lineAt(text, at)}`,
      cause: `the entity ${reference} is not one of XML's own five, and no others are expanded`,
      remedy: 'Write its text in its place.',
    });
  });
}

/** The child elements with that name. Like `child` and `textOf`, it accepts an undefined element. */
export function children(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((candidate) => candidate.name === name) ?? [];
}

/** Follows a path of child names, taking the first match at each level. */
export function child(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => parent?.children.find((c) => c.name === name), element);
}

/** The outermost elements of that name at any depth, in file order. */
export function descendants(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.flatMap((c) => (c.name === name ? [c] : descendants(c, name))) ?? [];
}

/** All the text inside an element, untrimmed. XHTML's `br`, `p` and `div` add a line break. */
export function textOf(element: XmlElement | undefined): string {
  const parts = element?.content.map((part) => {
    if (typeof part === 'string') return part;
    return textOf(part) + (['br', 'p', 'div'].includes(part.name) ? '\n' : '');
  });
  return parts?.join('') ?? '';
}
