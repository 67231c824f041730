import type { MaybeType, ReadElement } from '../diagram/diagram.js';
import type { Body } from '../diagram/project.js';
import { parseStatements } from '../st/parser.js';
import { allStatements, dottedName } from '../st/syntax.js';
import { LOGIX_SPELLING } from './places.js';

const AT_REST = ['EN := 0', 'TT := 0', 'DN := 0'];
const ENABLED = 'EnableIn := 1';

/** What prescan does to the tag of each block. `@` stands for the tag. */
const EFFECTS: Readonly<Record<string, readonly string[]>> = {
  TON: [...AT_REST, 'ACC := 0'],
  TOF: [...AT_REST, 'ACC := @.PRE'],
  RTO: AT_REST,
  CTU: ['CU := 1'],
  CTD: ['CD := 1'],
  TONR: [ENABLED, ...AT_REST, 'ACC := 0'],
  TOFR: [ENABLED, ...AT_REST, 'ACC := @.PRE'],
  RTOR: [ENABLED, ...AT_REST],
  CTUD: [ENABLED],
  OSRI: [ENABLED],
  OSFI: [ENABLED],
  SETD: [ENABLED, 'Out := 1', 'OutNot := 0'],
  RESD: [ENABLED, 'Out := 0', 'OutNot := 1'],
};

function effectsOn(tag: string, block: string): string[] {
  const effects = Object.hasOwn(EFFECTS, block) ? EFFECTS[block] : [];
  return effects.map((effect) => `${tag}.${effect.replace('@', () => tag)};`);
}

function ofElement(element: ReadElement, expressions: ReadonlyMap<string, string>): string[] {
  if (element.omitted) return [];
  if (element.kind === 'write')
    return element.coil && !element.inputs[0].storage ? [`${element.expression} := 0;`] : [];
  if (element.kind !== 'block') return [];
  if (element.instance) return effectsOn(element.instance, element.type);
  const storage = expressions.get(`${element.id}.storage`);
  return storage ? [`${storage} := ${element.type === 'OSF' ? 0 : 1};`] : [];
}

function ofText(code: string): string[] {
  const statements = allStatements(parseStatements({ text: code, dialect: LOGIX_SPELLING }));
  const textOf = ({ span }: { span: { start: number; end: number } }): string =>
    code.slice(span.start, span.end);
  return statements.flatMap((statement) => {
    if (statement.kind === 'call' && statement.args.length === 1)
      return effectsOn(
        textOf(statement.args[0].value),
        dottedName(statement.callee)?.toUpperCase() ?? '',
      );
    const isCleared =
      statement.kind === 'assign' &&
      code.slice(statement.target.span.end, statement.value.span.start).includes('[:=]');
    return isCleared ? `${textOf(statement.target)} := 0;` : [];
  });
}

/**
 * Returns a function that generates ST with the effect of the Logix prescan. Its argument is the
 * routine `original`, or mutated versions of some of its elements.
 */
export function prescanOf(original: Body<MaybeType>): (body: Body<MaybeType>) => string {
  const elements = original.kind === 'diagram' ? original.elements : [];
  const expressions = new Map(
    elements.flatMap((one) => (one.kind === 'write' ? [[one.id, one.expression]] : [])),
  );
  return (body) => {
    if (body.kind === 'refused') return '';
    const statements =
      body.kind === 'st'
        ? ofText(body.code)
        : body.elements.flatMap((one) => ofElement(one, expressions));
    return statements.join('\n');
  };
}
