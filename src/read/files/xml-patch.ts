import type { Splice } from '../st/source.js';
import { InternalError } from '../../core/support/errors.js';
import type { XmlDocument, XmlElement } from './xml.js';

/**
 * An element to be added. It gets the namespace prefix of the neighbour or parent at which it is
 * inserted.
 */
export interface NewElement {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string | number | undefined>>;
  readonly content?: string | readonly NewElement[];
  /** Raw XML to insert as it is. If set, the other fields are ignored. */
  readonly source?: string;
}

/**
 * Collects edits to an XML file's text, and leaves all other bytes unchanged. The edits must not
 * overlap.
 */
export class XmlPatch {
  private readonly splices: Splice[] = [];
  private readonly appended = new Map<XmlElement, NewElement[]>();

  constructor(private readonly document: XmlDocument) {}

  /** Sets an attribute, or removes it if `value` is undefined. */
  setAttribute(element: XmlElement, name: string, value: string | undefined): void {
    if (element.attributes.get(name) === value) return;
    const { spans, end } = this.startTag(element);
    const span = spans.find((candidate) => candidate.name === name);
    if (!span) this.splice(end, end, ` ${name}="${escapeAttribute(value ?? '')}"`);
    else if (value === undefined) this.splice(span.start, span.end, '');
    else this.splice(span.valueStart, span.end - 1, escapeAttribute(value));
  }

  /** Replaces the element's content, keeping its leading and trailing white space. */
  setText(element: XmlElement, text: string): void {
    const inner = this.innerSpan(element);
    if (!inner) return this.openUp(element, escapeText(text));
    const old = this.document.text.slice(inner.start, inner.end);
    const start = inner.end - old.trimStart().length;
    this.splice(start, start + old.trim().length, escapeText(text));
  }

  /** Replaces an element. With no replacement, it deletes the element and its line. */
  replace(element: XmlElement, ...replacements: NewElement[]): void {
    const lead = this.leadOf(element);
    const text = replacements.map((added) => lead + render(added, element, lead)).join('');
    this.splice(element.start - lead.length, element.end, text);
  }

  insertBefore(element: XmlElement, added: NewElement): void {
    const lead = this.leadOf(element);
    const at = element.start - lead.length;
    this.splice(at, at, lead + render(added, element, lead));
  }

  insertAfter(element: XmlElement, added: NewElement): void {
    const lead = this.leadOf(element);
    this.splice(element.end, element.end, lead + render(added, element, lead));
  }

  /** Adds a last child. */
  append(parent: XmlElement, added: NewElement): void {
    const last = parent.children.at(-1);
    if (last) this.insertAfter(last, added);
    else this.appended.set(parent, [...(this.appended.get(parent) ?? []), added]);
  }

  /** The patched file, in the encoding of its source. */
  bytes(): Uint8Array {
    return this.document.encode(this.textOf({ start: 0, end: this.document.text.length }));
  }

  /** The text of an element, with the edits inside it applied. */
  textOf({ start, end }: Pick<XmlElement, 'start' | 'end'>): string {
    for (const [parent, added] of this.appended) this.fill(parent, added);
    this.appended.clear();
    const parts: string[] = [];
    let done = start;
    for (const splice of this.splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      if (splice.start < start || splice.end > end) continue;
      if (splice.start < done) throw new InternalError('two changes to an XML file overlap');
      parts.push(this.document.text.slice(done, splice.start), splice.text);
      done = splice.end;
    }
    return parts.join('') + this.document.text.slice(done, end);
  }

  /** Replaces a stretch of the file's text with XML text. */
  splice(start: number, end: number, text: string): void {
    this.splices.push({ start, end, text });
  }

  private fill(parent: XmlElement, added: readonly NewElement[]): void {
    const lead = this.leadOf(parent);
    const text = added.map((one) => deeper(lead) + render(one, parent, deeper(lead))).join('');
    const inner = this.innerSpan(parent);
    if (inner) this.splice(inner.start, inner.start, text);
    else this.openUp(parent, text + lead);
  }

  /** Turns `<a/>` into `<a>text</a>`. */
  private openUp(element: XmlElement, text: string): void {
    this.splice(this.startTag(element).end, element.end, `>${text}</${element.tag}>`);
  }

  /** The span between an element's start and end tags. Undefined for an element written as `<a/>`. */
  private innerSpan(element: XmlElement): { start: number; end: number } | undefined {
    const start = this.document.text.indexOf('>', this.startTag(element).end) + 1;
    if (start === element.end) return undefined;
    return { start, end: this.document.text.lastIndexOf('<', element.end - 1) };
  }

  /**
   * The span of each attribute in the start tag, including the space before it, and the offset
   * after the last one.
   */
  private startTag(element: XmlElement): {
    spans: { name: string; start: number; valueStart: number; end: number }[];
    end: number;
  } {
    const pattern = /\s*([^\s=<>/]+)\s*=\s*("[^"]*"|'[^']*')/y;
    const spans = [];
    let end = (pattern.lastIndex = element.start + 1 + element.tag.length);
    for (let match; (match = pattern.exec(this.document.text));) {
      end = pattern.lastIndex;
      spans.push({
        name: match[1],
        start: match.index,
        valueStart: end - match[2].length + 1,
        end,
      });
    }
    return { spans, end };
  }

  /** The line break and indentation before an element. Empty if the element does not begin its line. */
  private leadOf(element: XmlElement): string {
    const before = this.document.text.slice(Math.max(0, element.start - 200), element.start);
    return /(?:\r\n|\r|\n)[ \t]*$/.exec(before)?.[0] ?? '';
  }
}

function deeper(lead: string): string {
  return lead && lead + (lead.endsWith('\t') ? '\t' : '  ');
}

function render(added: NewElement, neighbour: XmlElement, lead: string): string {
  if (added.source !== undefined) return added.source;
  const tag = neighbour.tag.slice(0, -neighbour.name.length) + added.name;
  const attributes = Object.entries(added.attributes ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeAttribute(String(value))}"`);
  const open = `<${tag}${attributes.join('')}`;
  const { content = [] } = added;
  if (typeof content === 'string') return `${open}>${escapeText(content)}</${tag}>`;
  if (content.length === 0) return `${open}/>`;
  const inner = content.map((one) => deeper(lead) + render(one, neighbour, deeper(lead)));
  return `${open}>${inner.join('')}${lead}</${tag}>`;
}

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

function reference(character: string): string {
  return ESCAPES[character] ?? `&#${character.codePointAt(0)};`;
}

/**
 * Escapes text for XML. Non-ASCII characters become character references, which every encoding can
 * hold.
 */
function escapeText(text: string): string {
  return text.replace(/[&<>]|[^\t\r\n -~]/gu, reference);
}

function escapeAttribute(text: string): string {
  return text.replace(/[&<>"']|[^ -~]/gu, reference);
}
