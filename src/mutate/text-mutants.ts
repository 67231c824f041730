import { standardBlock } from '../core/blocks/catalog.js';
import { TYPES, UNSIGNED_TIME } from '../core/machine/scalar-type.js';
import { InputError } from '../core/support/errors.js';
import { textOfElement, type MaybeType } from '../read/diagram/diagram.js';
import type { Body, Pou, Project, TextEdit } from '../read/diagram/project.js';
import { pinSpelling } from '../read/common/standard-pins.js';
import { markedName } from '../read/st/name-path.js';
import { positionOf } from '../read/st/source.js';
import type { ProgramPatch, RunText } from '../semantics/lowering/program.js';
import { sameName } from '../semantics/lowering/types.js';
import type { DiagramSubject } from '../semantics/subject.js';
import { textIdentity } from './identity.js';
import { relativesOf } from './families.js';
import { withFiles } from './mutant-files.js';
import { MutantIds, hierarchy, type Candidate } from './mutant.js';
import {
  BODY_OPERATORS,
  TEXT_OPERATORS,
  describeChange,
  excerptOf,
  spanOfFault,
} from './text/operators.js';
import { sitesOf, type BodyFault, type CodeFault, type TypedCode } from './text/sites.js';

/**
 * The id by which a mutant's `site` refers to a line of ST: `line 3`, or `box 7 line 3` inside an
 * EXECUTE box.
 */
export function lineId({ box }: RunText, line: number): string {
  return box ? `box ${box.id} line ${line}` : `line ${line}`;
}

/**
 * One operator's candidate mutants in the program's ST, ordered by body and then by position in the
 * text.
 */
export function* textCandidates(subject: DiagramSubject, operator: string): Generator<Candidate> {
  const ids = new MutantIds();
  const retypings = new Set<string>();
  for (const text of subject.program.texts.filter(({ isMutable }) => isMutable)) {
    const seen = new Set<string>();
    for (const fault of faultsIn(typedCode(subject, text), operator)) {
      // A dialect may translate one statement into several, which all give the same fault.
      if (text.source.dialect?.translate && !fault.retyped) {
        const key = JSON.stringify(fault.splices);
        if (seen.has(key)) continue;
        seen.add(key);
      }
      if (fault.retyped && !isNewRetyping(subject, text, fault, retypings)) continue;
      yield candidate(subject, text, fault, operator, ids);
    }
  }
}

function* faultsIn(code: TypedCode, operator: string): Generator<BodyFault> {
  const isNamed = ({ name }: { name: string }): boolean => name === operator;
  const operators = TEXT_OPERATORS.filter(isNamed);
  for (const site of operators.length > 0 ? sitesOf(code) : []) {
    const { expression } = site;
    // A binary expression starts at the same place as its left operand, so the mutant's id uses the
    // position of the operator.
    const anchor = expression.kind === 'binary' ? expression.operatorSpan : expression.span;
    for (const fault of operators.flatMap((one) => [...one.mutate(site)]))
      yield {
        ...fault,
        anchor,
        span: spanOfFault(site, fault),
        change: describeChange(site, fault),
      };
  }
  for (const one of BODY_OPERATORS.filter(isNamed)) yield* one.mutate(code);
}

function typedCode({ program, document }: DiagramSubject, text: RunText): TypedCode {
  const userTypes = new Set(document.project.pous.map(({ name }) => name.toUpperCase()));
  const own = document.project.pous.find(({ name }) => name === text.pou)?.variables ?? [];
  return {
    ...text,
    syntax: text.statements,
    typing: program.typing,
    timeType: program.project.rules.timeSign === 'unsigned' ? UNSIGNED_TIME : TYPES.TIME,
    timeStep: Math.ceil(program.scanTimeMs),
    isStandard: (block) => !userTypes.has(block),
    sameTagBlocks(block, family) {
      const { blocks } = program.project;
      const own = standardBlock(block, blocks);
      return own?.members && own.family === family ? relativesOf(own, blocks) : [];
    },
    spellName: text.source.dialect?.quotesNames
      ? (name) => markedName(name, own, document.project.globals)
      : undefined,
    spellPin: (pin, siblings) => pinSpelling(pin, siblings, document.project.hasLongPinNames),
  };
}

function candidate(
  subject: DiagramSubject,
  text: RunText,
  fault: BodyFault,
  operator: string,
  ids: MutantIds,
): Candidate {
  const { program, document } = subject;
  const { pou, action, box, source } = text;
  const { key, splices, retyped, span, change } = fault;
  const edit: TextEdit = { pou, action, box: box?.id, splices, retyped };
  const anchor = positionOf(source, fault.anchor ?? span);
  const stem = [pou, action, box?.id, `L${anchor.line}C${anchor.column}`].filter(Boolean).join('.');
  const { line, column } = positionOf(source, span);
  const isFunction = program.project.pous.some(
    ({ name, kind }) => name === pou && kind === 'function',
  );
  let patch: ProgramPatch | undefined;
  return withFiles(document, edit, {
    id: ids.claim(operator, stem, ...(key ? [key] : [])),
    operator,
    location: `${hierarchy(text.name, isFunction ? [] : text.instances)}line ${line}, column ${column}`,
    get change() {
      return patch?.leavesArray ? `${change} (an index then leaves its array)` : change;
    },
    site: { pou, action, element: lineId(text, line) },
    ...(!retyped && { excerpt: () => excerptOf(source, fault) }),
    identity: () =>
      [
        pou,
        action,
        box && 'box',
        retyped?.type,
        textIdentity(source, text.statements, splices, span),
      ]
        .join('\n')
        .toUpperCase(),
    check() {
      if (retyped) checkRetyping(subject, text, fault);
      patch ??= program.patch(edit);
    },
    patch: () => (patch ??= program.patch(edit)),
    infection: (tag) => program.infection(edit, tag),
    changedVariables: () => program.variablesChangedBy(edit),
  });
}

/** The POUs in which the instance is visible: the POU that declares it, or all POUs if it is global. */
function scopeOf<T extends MaybeType>(
  { pous }: Project<T>,
  text: RunText,
  instance: string,
): readonly Pou<T>[] {
  const own = pous.find(({ name }) => name === text.pou)!;
  const root = instance.split(/[.[]/)[0];
  const isLocal = own.variables.some(
    ({ name, section }) => sameName(name, root) && section !== 'external',
  );
  return isLocal ? [own] : pous;
}

function bodiesOf<T extends MaybeType>(pous: readonly Pou<T>[]): Body<T>[] {
  return pous.flatMap((pou) => [pou, ...pou.actions].map(({ body }) => body));
}

/**
 * Whether this change of an instance's type is new. False if an earlier call of the instance, or a
 * block in a diagram, gives the same fault.
 */
function isNewRetyping(
  { program }: DiagramSubject,
  text: RunText,
  { retyped }: CodeFault,
  seen: Set<string>,
): boolean {
  const { instance, from, type } = retyped!;
  const scope = scopeOf(program.project, text, instance);
  const key =
    `${scope.length === 1 ? text.pou : ''} ${instance.replace(/\[.*/s, '')} ${type}`.toUpperCase();
  if (seen.has(key)) return false;
  seen.add(key);
  const isDrawn = bodiesOf(scope).some(
    (body) =>
      body.kind === 'diagram' &&
      body.elements.some((one) => one.kind === 'block' && sameName(one.instance ?? '', instance)),
  );
  return !isDrawn || !keepsPins(from, type);
}

function keepsPins(from: string, type: string): boolean {
  return standardBlock(from)!.inputs(0).join() === standardBlock(type)!.inputs(0).join();
}

/**
 * Throws unless changing the instance's type needs edits only to one declaration and to the pin
 * names in this body.
 */
function checkRetyping({ document }: DiagramSubject, text: RunText, { retyped }: CodeFault): void {
  const { instance, from, type } = retyped!;
  const { project } = document;
  const isListed = project.globals.some(({ list, name }) => sameName(`${list}.${name}`, instance));
  if (/[.[]/.test(instance) && !isListed)
    throw new InputError({ cause: `${instance} has no declaration of its own` });
  const scope = scopeOf(project, text, instance);
  if (scope.length > 1 && text.source.file !== project.file)
    throw new InputError({ cause: `${instance} is global, and its call is in a library` });
  if (keepsPins(from, type)) return;
  const texts = bodiesOf(scope).flatMap((body) => {
    if (body.kind !== 'diagram') return body.kind === 'st' ? [body.code] : [];
    return body.elements.map((one) =>
      one.kind === 'block'
        ? `${one.instance}(`
        : one.kind === 'code'
          ? one.code
          : textOfElement(one),
    );
  });
  const pins = standardBlock(from)!
    .inputs(0)
    .flatMap((pin) => [pin, pinSpelling(pin, ['SET'], document.project.hasLongPinNames)]);
  const name = instance.split('.').at(-1)!;
  const naming = new RegExp(
    String.raw`(?<![\p{L}\d_])${name}\s*(\(|\.\s*(${pins.join('|')})\b)`,
    'iu',
  );
  if (texts.filter((one) => naming.test(one)).length > 1)
    throw new InputError({ cause: `the pins of ${instance} are named in other bodies too` });
}
