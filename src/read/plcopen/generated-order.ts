import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Rules } from '../../core/profiles.js';
import type { Diagram, MaybeType, ReadElement } from '../diagram/diagram.js';
import type { Pou } from '../diagram/project.js';
import { inRunningOrder } from '../diagram/reading-order.js';
import { readText } from '../files/text.js';

type Order = Rules['executionOrder'];

/** Finds the ST file that OpenPLC Editor or Beremiz generated from the project. */
export function generatedCodeBeside(file: string): string | undefined {
  const path = join(dirname(file), 'build', 'generated_plc.st');
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? path : undefined;
}

/**
 * The statements of one POU in upper case, split at semicolons. An `IF ... THEN` therefore stays
 * attached to the statement after it.
 */
function statementsOf(code: string, pou: string): string[] {
  const units = code
    .toUpperCase()
    .matchAll(/^\s*(PROGRAM|FUNCTION_BLOCK|FUNCTION)\s+(\w+)([^]*?)END_\1\b/gm);
  const body = [...units].find((unit) => unit[2] === pou.toUpperCase())?.[3] ?? '';
  return body
    .split('END_VAR')
    .at(-1)!
    .replace(/\(\*[^]*?\*\)/g, '')
    .split(';');
}

const squeezed = (text: string): string => text.replace(/\s/g, '').toUpperCase();

/**
 * Scores how well a statement matches a write: the number of reads that feed the write and appear
 * in the statement with the same negation.
 */
function likeness(write: ReadElement, statement: string, byId: Map<string, ReadElement>): number {
  const words = statement.replace(/NOT\s*\(\s*/g, '!').split(/[^\w.!%]+/);
  const reached = new Set([write]);
  let score = 0;
  for (const element of reached) {
    if (element.kind === 'read') {
      score += Number(
        words.includes((element.outputs[0].negated ? '!' : '') + squeezed(element.expression)),
      );
    }
    for (const { wire } of element.inputs) if (wire) reached.add(byId.get(wire.element)!);
  }
  return score;
}

/**
 * Scores how well the generated statements match this order of execution. -1 if they write the
 * variables in another order.
 */
function fitOf(
  order: Order,
  { elements }: Diagram<MaybeType>,
  statements: readonly string[],
): number {
  const byId = new Map(elements.map((element) => [element.id, element]));
  const targetOf = (statement: string): string =>
    /(?:^|THEN)\s*([^\s(]+)\s*:=/.exec(statement)?.[1] ?? '';
  const writes = inRunningOrder(order, elements, ({ position }) => position).flatMap((element) =>
    (element.kind === 'write' || element.kind === 'update') &&
    element.inputs[0].wire &&
    !element.order
      ? [element]
      : [],
  );
  const names = new Set(writes.map(({ expression }) => squeezed(expression)));
  const own = statements
    .filter((statement) => names.has(targetOf(statement)))
    .slice(-writes.length);
  if (writes.some(({ expression }, i) => targetOf(own[i] ?? '') !== squeezed(expression)))
    return -1;
  return writes.reduce((sum, write, i) => sum + likeness(write, own[i], byId), 0);
}

/**
 * Infers from the generated ST whether unnumbered outputs run in file order or by position.
 * Undefined if the evidence is missing or conflicting.
 */
export function generatedOrder(file: string, pous: readonly Pou<MaybeType>[]): Order | undefined {
  const { text } = readText(file);
  const votes = new Set<Order>();
  for (const { name, body } of pous) {
    if (body.kind !== 'diagram') continue;
    const statements = statementsOf(text, name);
    const lead = fitOf('file', body, statements) - fitOf('position', body, statements);
    if (lead !== 0) votes.add(lead > 0 ? 'file' : 'position');
  }
  return votes.size === 1 ? [...votes][0] : undefined;
}
