import { groupBy } from '../../core/support/maps.js';
import type { NewElement, XmlPatch } from '../files/xml-patch.js';
import type { XmlElement } from '../files/xml.js';
import { spliced, type Splice } from '../st/source.js';
import { Tokens } from '../st/tokens.js';
import type { Names } from './names.js';
import { SCL, sclText } from './operands.js';

/** Converts SCL code to the XML tokens of a `StructuredText` element. Comments are dropped. */
function tokensOf(text: string, names: Names, nextUid: () => number): NewElement[] {
  const made = (name: string, attributes = {}, content?: NewElement['content']): NewElement => ({
    name,
    attributes: { ...attributes, UId: nextUid() },
    content,
  });
  const elements: NewElement[] = [];
  const tokens = new Tokens({ text, dialect: SCL });
  for (let done = 0; ;) {
    const token = tokens.next();
    const gap = text.slice(done, token.start);
    if (gap)
      elements.push(
        gap.includes('\n') ? made('NewLine', { Num: gap.split('\n').length - 1 }) : made('Blank'),
      );
    if (token.kind === 'end') return elements;
    const isGlobal = token.key.startsWith('"');
    const isMarked = isGlobal || token.key.startsWith('#');
    const isVariable =
      isMarked &&
      names.declaration({ kind: 'variable', isGlobal, path: [{ name: token.text, indices: [] }] });
    if (isVariable && text[token.start - 1] !== '.') {
      const path = [made('Component', { Name: token.text })];
      while (
        tokens.at('.') &&
        tokens.peek(1).kind === 'word' &&
        !tokens.peek(1).key.startsWith('%')
      )
        path.push(
          made('Token', { Text: tokens.next().text }),
          made('Component', { Name: tokens.next().text }),
        );
      elements.push(
        made('Access', { Scope: isGlobal ? 'GlobalVariable' : 'LocalVariable' }, [
          made('Symbol', {}, path),
        ]),
      );
    } else if (token.kind === 'literal') {
      const Scope = /^[a-z]\w*#/i.test(token.text) ? 'TypedConstant' : 'LiteralConstant';
      elements.push(
        made('Access', { Scope }, [made('Constant', {}, [made('ConstantValue', {}, token.text)])]),
      );
    } else elements.push(made('Token', { Text: text.slice(token.start, token.end) }));
    done = tokens.since(token).end;
  }
}

/**
 * Applies text splices to SCL that is stored as XML tokens. Only the tokens that a splice touches
 * are rewritten.
 */
export function spliceTokens(
  patch: XmlPatch,
  xml: XmlElement,
  splices: readonly Splice[],
  names: Names,
): void {
  const highest = (one: XmlElement): number =>
    one.children.reduce(
      (most, inner) => Math.max(most, highest(inner)),
      Number(one.attributes.get('UId')) || 0,
    );
  let uid = highest(xml);
  const texts = xml.children.map(sclText);
  let offset = 0;
  const starts = texts.map(({ length }) => (offset += length) - length);
  const indexAt = (at: number): number => starts.findLastIndex((start) => start <= at);
  const ranges: { first: number; last: number }[] = [];
  const groups = groupBy(
    splices.toSorted((a, b) => a.start - b.start),
    ({ start, end }) => {
      const [first, last] = [indexAt(start), indexAt(Math.max(start, end - 1))];
      const open = ranges.at(-1);
      if (open && first <= open.last) open.last = Math.max(open.last, last);
      else ranges.push({ first, last });
      return ranges.at(-1)!;
    },
  );
  for (const [{ first, last }, own] of groups) {
    const moved = own.map(({ start, end, text }) => ({
      start: start - starts[first],
      end: end - starts[first],
      text,
    }));
    const text = spliced(texts.slice(first, last + 1).join(''), moved);
    const [head, ...rest] = xml.children.slice(first, last + 1);
    patch.replace(head, ...tokensOf(text, names, () => ++uid));
    for (const one of rest) patch.replace(one);
  }
}
