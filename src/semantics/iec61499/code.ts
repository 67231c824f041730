import { elementaryType } from '../../core/machine/scalar-type.js';
import { remember } from '../../core/support/maps.js';
import {
  transitionLabel,
  type Algorithm,
  type ChartType,
  type FbVariable,
  type Transition,
} from '../../read/iec61499/fb-type.js';
import { blank } from '../../read/iec61499/source.js';
import { parseDeclarations, parseExpression, parseStatements } from '../../read/st/parser.js';
import { errorAt, textOf, type Source, type Span } from '../../read/st/source.js';
import type { Expression, Statement } from '../../read/st/syntax.js';
import { Tokens, type Token } from '../../read/st/tokens.js';

export interface AlgorithmCode {
  /** The algorithm's ST. Ignored parts are blanked out, so offsets match the original text. */
  readonly source: Source;
  readonly statements: readonly Statement[];
  readonly temporaries: readonly FbVariable[];
  /** The number of Java calls that print a fixed text. They change nothing, so they are left out. */
  readonly prints: number;
  /** Every identifier and keyword in the algorithm, in capitals. */
  readonly words: ReadonlySet<string>;
}

export interface GuardCode {
  readonly source: Source;
  readonly expression: Expression;
  readonly words: ReadonlySet<string>;
}

const parsedAlgorithms = new WeakMap<Algorithm, AlgorithmCode>();
const parsedGuards = new WeakMap<Transition, GuardCode>();

export function guardCode(type: ChartType, index: number): GuardCode | undefined {
  const transition = type.transitions[index];
  const text = transition.guard;
  if (text === undefined) return undefined;
  return remember(parsedGuards, transition, () => {
    const source = {
      text,
      file: type.document.file,
      place: transitionLabel(type, index),
      inline: true,
    };
    return { source, expression: parseExpression(source), words: wordsOf(tokensOf(source)) };
  });
}

export function algorithmCode(type: ChartType, index: number): AlgorithmCode {
  const algorithm = type.algorithms[index];
  return remember(parsedAlgorithms, algorithm, () => {
    const place = `algorithm ${algorithm.name}${algorithm.replaced ? ' of the settings' : ''}`;
    const whole = { text: algorithm.source.text, file: type.document.file, place };
    const tokens = tokensOf(whole);
    const { wrapping, declarations } = findWrapping(tokens);
    const prints = findPrints(whole, tokens);
    const source = {
      ...whole,
      text: blanked(whole.text, [...wrapping, ...declarations, ...prints]),
    };
    return {
      source,
      statements: parseStatements(source),
      temporaries: declarations.flatMap((span) => readTemporaries(whole, span)),
      prints: prints.length,
      words: wordsOf(tokens),
    };
  });
}

/** The indexes of the algorithms that some state runs. */
export function usedAlgorithms(type: ChartType): number[] {
  const used = new Set(type.states.flatMap(({ actions }) => actions.map((a) => a.algorithm)));
  return [...type.algorithms.keys()].filter((index) => used.has(index));
}

/** The name of the first state that runs the algorithm. Drawings show the algorithm at that state. */
export function firstStateRunning(type: ChartType, algorithm: number): string {
  return type.states.find(({ actions }) => actions.some((a) => a.algorithm === algorithm))!.name;
}

function tokensOf(source: Source): Token[] {
  const tokens = new Tokens(source);
  const list: Token[] = [];
  while (!tokens.done) list.push(tokens.next());
  return list;
}

function wordsOf(tokens: readonly Token[]): Set<string> {
  return new Set(tokens.filter(({ kind }) => kind === 'word').map(({ key }) => key));
}

function blanked(text: string, spans: readonly Span[]): string {
  let result = '';
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(result.length, span.start) + blank(text.slice(span.start, span.end));
  }
  return result + text.slice(result.length);
}

/**
 * Finds the optional `ALGORITHM name` and `END_ALGORITHM`, and the leading sections of temporary
 * variables.
 */
function findWrapping(tokens: readonly Token[]): { wrapping: Span[]; declarations: Span[] } {
  const last = tokens.at(-1);
  const isWrapped = tokens[0]?.key === 'ALGORITHM' && last?.key === 'END_ALGORITHM';
  const declarations: Span[] = [];
  for (let at = isWrapped ? 2 : 0; ['VAR_TEMP', 'VAR'].includes(tokens[at]?.key);) {
    const end = tokens.findIndex(({ key }, i) => i > at && key === 'END_VAR');
    if (end < 0) break;
    declarations.push({ start: tokens[at].start, end: tokens[end].end });
    at = end + (tokens[end + 1]?.key === ';' ? 2 : 1);
  }
  return { wrapping: isWrapped ? [{ start: 0, end: tokens[1].end }, last] : [], declarations };
}

/**
 * Finds the Java print calls in an algorithm. FBDK passes text that it cannot parse through to the
 * Java it generates, so its ST may contain `System.out.println`.
 */
function findPrints(source: Source, tokens: readonly Token[]): Span[] {
  return tokens.flatMap((token, at) => {
    if (token.text !== 'System' || tokens[at + 1]?.key !== '.') return [];
    const call = tokens.slice(at, at + 8);
    const shape = call.map(({ kind, text }) => (kind === 'literal' ? '#' : text)).join('');
    if (/^System\.(out|err)\.print(ln)?\(#\)$/.test(shape)) return [{ ...token, end: call[7].end }];
    const remedy = 'Give the algorithm in plain ST under `algorithms` in the settings.';
    throw errorAt(source, token, 'a Java call is not supported', remedy);
  });
}

function readTemporaries(source: Source, span: Span): FbVariable[] {
  const text = blank(source.text.slice(0, span.start)) + textOf(source, span);
  return parseDeclarations({ ...source, text }).variables.map(({ name, type, initial }) => {
    const scalar = type.kind === 'named' ? elementaryType(type.name) : undefined;
    if (scalar && (!initial || initial.kind === 'scalar')) {
      return { name, type: scalar, initial: initial?.text };
    }
    const cause = `the temporary variable ${name} is not of an elementary type`;
    throw errorAt(source, span, cause, 'Make it an internal variable.');
  });
}
