// A mutant's identity describes its fault in a form that does not depend on line numbers, ids,
// layout or comments, so that the mutant can be recognised after the program is edited.
import { remember } from '../core/support/maps.js';
import type { Element } from '../read/diagram/diagram.js';
import { NetworkSignature } from '../read/diagram/signatures.js';
import { spliced, type Source, type Span, type Splice } from '../read/st/source.js';
import { allStatements, type Statement } from '../read/st/syntax.js';
import { Tokens } from '../read/st/tokens.js';
import type { DiagramIndex } from './diagram-index.js';
import type { Mutant } from './mutant.js';

const signatures = new WeakMap<readonly Element[], NetworkSignature>();

/**
 * Identifies a fault in a diagram by a digest of each edited network and a description of each
 * edited element.
 */
export function diagramIdentity(edited: readonly Element[], diagram: DiagramIndex): string {
  const parts = edited.map((element) => {
    const { network } = diagram.element(element.id) ?? {};
    const all = network === undefined ? diagram.elements : diagram.inNetwork(network);
    const signature = remember(signatures, all, () => new NetworkSignature(all));
    // A box that the edit adds is in no network yet. The element that it feeds identifies its
    // position.
    if (!diagram.element(element.id)) return new NetworkSignature([element]).digest;
    return signature.digest + signature.describe(element);
  });
  return parts.sort().join('\n');
}

/**
 * Identifies a fault in ST by each edited statement, before and after the edit, and the conditions
 * under which it runs.
 */
export function textIdentity(
  source: Source,
  statements: readonly Statement[],
  splices: readonly Splice[],
  site: Span,
): string {
  const all = allStatements(statements);
  const words = ({ start, end }: Span, changes: readonly Splice[] = []): string => {
    const local = changes.map((one) => ({
      ...one,
      start: one.start - start,
      end: one.end - start,
    }));
    return wordsOf({ ...source, text: spliced(source.text.slice(start, end), local) });
  };
  const around = (span: Span): Statement[] => all.filter((one) => contains(one.span, span));
  const touched = new Set([site, ...splices].flatMap((span) => around(span).at(-1) ?? []));
  return Array.from(touched, (statement) => {
    const { span } = statement;
    const guards = around(span)
      .filter((outer) => outer !== statement)
      .flatMap((outer) => guardsOf(outer, span).map((guard) => words(guard)));
    const own = splices.filter((splice) => contains(span, splice));
    return JSON.stringify([guards, words(span), words(span, own)]);
  }).join('\n');
}

/**
 * The mutant's identity. If it defines none, its description is used, without line and transition
 * numbers.
 */
export function identityOf(mutant: Mutant): string {
  if (mutant.identity) return mutant.identity();
  const place = mutant.location.replace(/\b(line|transition) \d+/g, '$1');
  return JSON.stringify([place, mutant.change, mutant.excerpt?.()]);
}

/** Normalises ST source to its tokens in upper case, separated by spaces and without comments. */
export function wordsOf(source: Source): string {
  const keys: string[] = [];
  for (const tokens = new Tokens(source); !tokens.done;) keys.push(tokens.next().key);
  return keys.join(' ');
}

const contains = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/**
 * The spans of the conditions in `outer` that decide whether its nested statement `inner` runs. An
 * empty span stands for ELSE.
 */
function guardsOf(outer: Statement, inner: Span): Span[] {
  const holds = (body: readonly Statement[]): boolean =>
    body.some(({ span }) => contains(span, inner));
  const otherwise = { start: inner.start, end: inner.start };
  switch (outer.kind) {
    case 'if': {
      const index = outer.arms.findIndex(({ body }) => holds(body));
      const conditions = outer.arms.map(({ condition }) => condition.span);
      return index < 0 ? [...conditions, otherwise] : conditions.slice(0, index + 1);
    }
    case 'case':
      return [outer.selector.span, outer.arms.find(({ body }) => holds(body))?.span ?? otherwise];
    default:
      return 'body' in outer ? [{ start: outer.span.start, end: outer.body[0].span.start }] : [];
  }
}
