import type { InputError } from '../../core/support/errors.js';
import { STANDARD_DIALECT } from './dialect.js';
import { errorAt, lineOf, type Source, type Span } from './source.js';

export const MAX_NESTING = 100;

export interface Token extends Span {
  readonly kind: 'word' | 'literal' | 'symbol' | 'end';
  /** The token's text. For a name, it excludes any quotes or prefix that the dialect adds. */
  readonly text: string;
  /** The text as written, in capitals. */
  readonly key: string;
}

const NUMBER = String.raw`\d[\d_]*(?:#\w+|(?:\.\d[\d_]*)?(?:e[+-]?\d+)?)`;
const WORD = String.raw`[\p{L}_][\p{L}\d_]*`;
const STRING = String.raw`'[^'$]*(?:\$[^][^'$]*)*'|"[^"$]*(?:\$[^][^"$]*)*"`;
const LITERALS = [
  String.raw`l?t(?:ime)?#[ \t]*[+-]?(?:\w|\.(?=\d))+`,
  String.raw`l?(?:d|date|dt|tod|date_and_time|time_of_day)#[\d:.-]+`,
  String.raw`${WORD}#[ \t]*(?:[+-]?${NUMBER}|${WORD}|${STRING})`,
  String.raw`(?:true|false)(?![\p{L}\d_])`,
  NUMBER,
  STRING,
];
const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['literal', new RegExp(LITERALS.join('|'), 'iuy')],
  ['word', new RegExp(String.raw`${WORD}|%[IQM](?:\*|[XBWDL]?\d+(?:\.\d+)*)|%[XBWD]\d+`, 'iuy')],
  ['symbol', /:=|=>|<=|>=|<>|\*\*|\.\.|[-+*/=<>&()[\],;:.^]/y],
];
const MARKED_NAME = /#?"([^"\r\n]+)"|#([\p{L}\d_]+)/uy;
const BLANK = /\s+|\/\/[^\r\n]*/y;

/**
 * Pragmas that only affect the editor, and can be skipped. Any other may hold code, such as
 * Beremiz's inline C.
 */
const HARMLESS_PRAGMA = /^\{\s*(attribute|region|endregion|warning|info|text|flag)\b/i;

/** The end of the comment that starts at `start`. */
function commentEnd(source: Source, start: number): number {
  const { text, dialect = STANDARD_DIALECT } = source;
  const marks = text[start] === '(' ? /\(\*|\*\)/g : /\/\*|\*\//g;
  marks.lastIndex = start + 2;
  let depth = 1;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0].startsWith('*')) depth--;
    else if (dialect.nestsComments) depth++;
    // Step back, since the star of `(*` may also begin the closing `*)`, as in `(*)`.
    else marks.lastIndex--;
    if (depth === 0) return marks.lastIndex;
  }
  const remedy =
    text.includes('*)', start) && !source.dialect?.quotesNames
      ? 'Comments nest here. Under --profile beremiz or openplc they do not.'
      : undefined;
  throw errorAt(source, { start, end: start + 2 }, 'a comment is never closed', remedy);
}

function pragmaEnd(source: Source, start: number): number {
  const end = source.text.indexOf('}', start) + 1;
  if (end > 0 && HARMLESS_PRAGMA.test(source.text.slice(start, end))) return end;
  const cause = 'a pragma in braces, such as C code or conditional compilation, is not supported';
  throw errorAt(source, { start, end }, cause);
}

function matchAt(pattern: RegExp | undefined, text: string, at: number): RegExpExecArray | null {
  if (!pattern) return null;
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function skipBlanks(source: Source, from: number): number {
  const { text, dialect } = source;
  for (let at = from; ;) {
    const blank = matchAt(BLANK, text, at) ?? matchAt(dialect?.ignored, text, at);
    if (blank) at += blank[0].length;
    else if (text.startsWith('(*', at) || text.startsWith('/*', at)) at = commentEnd(source, at);
    else if (text[at] === '{') at = pragmaEnd(source, at);
    else return at;
  }
}

function dialectTokenAt({ text, dialect }: Source, start: number): Token | undefined {
  if (!dialect) return undefined;
  const marked = dialect.quotesNames ? matchAt(MARKED_NAME, text, start) : null;
  const name = marked ?? matchAt(dialect.names, text, start);
  if (name) {
    const [written] = name;
    const bare = marked ? (marked[1] ?? marked[2]) : written;
    return {
      kind: 'word',
      text: bare,
      key: written.toUpperCase(),
      start,
      end: start + written.length,
    };
  }
  for (const [symbol, key] of Object.entries(dialect.synonyms ?? {})) {
    if (text.startsWith(symbol, start))
      return { kind: 'symbol', text: symbol, key, start, end: start + symbol.length };
  }
  return undefined;
}

function tokenAt(source: Source, start: number): Token {
  if (start >= source.text.length) return { kind: 'end', text: '', key: '', start, end: start };
  const own = dialectTokenAt(source, start);
  if (own) return own;
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source.text, start)?.[0];
    if (text) return { kind, text, key: text.toUpperCase(), start, end: start + text.length };
  }
  const address = matchAt(/%[\w.?]+/y, source.text, start)?.[0];
  if (address)
    throw errorAt(
      source,
      { start, end: start },
      `the address ${address} is not supported`,
      'Use a named variable.',
    );
  const character = JSON.stringify(source.text[start]);
  throw errorAt(source, { start, end: start + 1 }, `the character ${character} has no place here`);
}

/** A cursor over the tokens of a source. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private position = 0;
  private depth = 0;

  constructor(
    readonly source: Source,
    private from = 0,
  ) {}

  /**
   * Skips all consecutive matches of a sticky pattern in the raw text, which need not be valid
   * tokens.
   */
  skipAll(pattern: RegExp): void {
    this.tokens.length = this.position;
    this.from = Math.max(this.from, this.tokens.at(-1)?.end ?? 0);
    for (;;) {
      const at = skipBlanks(this.source, this.from);
      const match = matchAt(pattern, this.source.text, at);
      if (!match) return;
      this.from = at + match[0].length;
    }
  }

  peek(ahead = 0): Token {
    while (this.tokens.length <= this.position + ahead) {
      const from = Math.max(this.from, this.tokens.at(-1)?.end ?? 0);
      this.tokens.push(tokenAt(this.source, skipBlanks(this.source, from)));
    }
    return this.tokens[this.position + ahead];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  get done(): boolean {
    return this.peek().kind === 'end';
  }

  at(...keys: string[]): boolean {
    return keys.includes(this.peek().key);
  }

  accept(key: string): boolean {
    if (this.peek().key !== key) return false;
    this.position++;
    return true;
  }

  expect(key: string): void {
    if (!this.accept(key)) throw this.unexpected(/^\w/.test(key) ? key : `"${key}"`);
  }

  word(what: string): Token {
    if (this.peek().kind !== 'word') throw this.unexpected(what);
    return this.next();
  }

  /** Parses a comma-separated list, calling `item` for each entry. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return { start: first.start, end: this.tokens[this.position - 1].end };
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) {
      throw this.error(`the text is nested more than ${MAX_NESTING} levels deep`);
    }
    const result = parse();
    this.depth--;
    return result;
  }

  error(cause: string, remedy?: string): InputError {
    return errorAt(this.source, this.peek(), cause, remedy);
  }

  unexpected(wanted: string): InputError {
    const found = this.done ? 'the end of the text' : `"${this.peek().text.slice(0, 40)}"`;
    return this.error(`expected ${wanted} but found ${found}`);
  }
}

/** How many lines hold more than comments and white space. */
export function countCodeLines(source: Source): number {
  const lines = new Set<number>();
  for (const tokens = new Tokens(source); !tokens.done;) lines.add(lineOf(source, tokens.next()));
  return lines.size;
}
