import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import { DiagramBuilder } from '../common/diagram-builder.js';
import type { Diagram, MaybeType } from '../diagram/diagram.js';
import type { Body, Pou, TextBody, Variable } from '../diagram/project.js';
import { parseStatements } from '../st/parser.js';
import { Calls, actionName, usageOf } from './calls.js';
import { attribute, isEncrypted, isSet, mainRoutine, type Routine, type Tag } from './export.js';
import { LadderReader, type Ladder } from './ladder.js';
import { lineageOf, type TagPlace } from './places.js';
import { prescanOf } from './prescan.js';
import type { TagScope } from './scope.js';
import { SheetReader, type Sheets } from './sheets.js';
import { dialectOf, linesOf, textOfLine } from './text.js';

export type ReadRoutine = { readonly routine: Routine } & (
  Ladder | Sheets | { readonly text: TextBody }
);

/**
 * The reachable routines of a program or add-on instruction. `actions` holds the called routines,
 * by action name.
 */
export interface ReadContainer {
  readonly scope: TagScope;
  /**
   * For a program, the entry routine. For an add-on instruction, a generated diagram that calls its
   * routines.
   */
  readonly main: ReadRoutine | { readonly diagram: Diagram<MaybeType> };
  readonly actions: ReadonlyMap<string, ReadRoutine>;
}

const bodyOf = (read: ReadContainer['main']): Body<MaybeType> =>
  'text' in read ? read.text : read.diagram;

export function readRoutine(scope: TagScope, routine: Routine): ReadRoutine {
  const { file } = scope.reading.places.source.document;
  const { language, element } = routine;
  scope.place = `routine ${scope.container.name}/${routine.name}`;
  if (isEncrypted(routine))
    throw new InputError({
      cause: 'the routine is encrypted',
      remedy: 'Export it without source protection.',
    });
  if (attribute(element, 'Use') === 'Reference')
    throw new InputError({
      cause: 'the export only refers to the routine',
      remedy: 'Export the whole program.',
    });
  if (element.children.filter(({ name }) => name.endsWith('Content')).length > 1)
    throw new InputError({
      cause: 'the routine has edits that are pending',
      remedy: 'Assemble or cancel them, and export again.',
    });
  if (!/^(LD|FBD|ST)$/.test(language))
    throw new InputError({ cause: `${language || 'a routine of no type'} is not supported` });
  const foreign = element.children.find(
    ({ name }) => name.endsWith('Content') && name !== `${attribute(element, 'Type')}Content`,
  );
  if (foreign)
    throw new InputError({ cause: `the routine is ${language}, but holds ${foreign.name}` });
  if (language === 'LD') return { routine, ...new LadderReader(scope).read(routine) };
  if (language === 'FBD') return { routine, ...new SheetReader(scope).read(routine) };
  const code = linesOf(routine).map(textOfLine).join('\n');
  parseStatements({ text: code, file, place: scope.place, dialect: dialectOf(scope) });
  return { routine, text: { kind: 'st', code } };
}

/** An add-on instruction's EnableInFalse or Prescan routine, if the definition enables it. */
function routineFor(
  { container }: TagScope,
  mode: 'EnableInFalse' | 'Prescan',
): Routine | undefined {
  return isSet(container.element, `Execute${mode}`)
    ? container.routines.get(mode.toUpperCase())
    : undefined;
}

const aliasesOf = ({ container }: TagScope): Tag[] =>
  [...container.tags.values()].filter(({ element }) => attribute(element, 'AliasFor'));

/**
 * The alias parameters that point into a timer or other instance. When the instruction itself is
 * analysed, each gets a separate variable that is copied to or from the member.
 */
function copiedAliases(scope: TagScope): Tag[] {
  const isInside = (place: TagPlace): boolean =>
    lineageOf(place)
      .slice(0, -1)
      .some(({ type }) => type?.kind === 'instance');
  return aliasesOf(scope).filter(({ name }) => isInside(scope.find(name)));
}

/**
 * Builds an add-on instruction's body: it calls the routine Logic if EnableIn is true, and the
 * routine EnableInFalse otherwise.
 */
function scanModes(scope: TagScope, isSubject: boolean): Diagram<MaybeType> {
  const builder = new DiagramBuilder();
  const calls = new Calls(builder, scope);
  const logic = mainRoutine(scope.container);
  if (!logic) {
    const cause = isEncrypted(scope.container)
      ? 'the instruction is encrypted'
      : 'the instruction has no routine Logic';
    throw new InputError({ cause, remedy: 'Export it whole, without source protection.' });
  }
  const self = (id: string): { id: string; label: string } => ({ id, label: id });
  const copy = (id: string, from: string, to: string): void =>
    calls.impliedWrite(self(id), 'to', to, calls.impliedRead(self(id), 'from', from));
  const copied = (usage: string): Tag[] =>
    isSubject ? copiedAliases(scope).filter((one) => usageOf(one) === usage) : [];
  for (const alias of aliasesOf(scope)) {
    const access = usageOf(alias) === 'Input' ? 'write' : 'read';
    scope.variables.note(scope.find(alias.name), isSubject ? undefined : access);
  }
  for (const tag of scope.container.tags.values())
    if (usageOf(tag) === 'Output' && !attribute(tag.element, 'AliasFor'))
      scope.operand(tag.name, 'read');
  builder.beginNetwork({ number: 0, language: 'FBD', title: 'Scan modes' });
  const enable = scope.operand('EnableIn', 'read').text;
  copy('EnableOut', enable, scope.operand('EnableOut', 'write').text);
  for (const { name } of copied('Input')) copy(name, name, scope.operand(name, 'write').text);
  for (const [routine, condition] of [
    [logic, enable],
    [routineFor(scope, 'EnableInFalse'), `NOT ${enable}`],
  ] as const) {
    if (!routine) continue;
    const wire = calls.impliedRead(self(routine.name), 'EN', condition);
    calls.subroutine(self(routine.name), scope.subroutine(routine.name), wire, { implied: true });
  }
  for (const { name } of copied('Output')) copy(name, scope.operand(name, 'read').text, name);
  const prescan = routineFor(scope, 'Prescan');
  if (prescan) scope.routines.add(prescan);
  return { ...builder.build(), convertsAtWires: true };
}

/**
 * Reads a program starting at the routine `entry`, or an add-on instruction, with all routines that
 * it calls.
 */
export function readContainer(scope: TagScope, isSubject: boolean, entry?: Routine): ReadContainer {
  const { container, reading, routines } = scope;
  try {
    scope.place = `instruction ${container.name}`;
    const main =
      container.kind === 'program'
        ? readRoutine(scope, entry!)
        : { diagram: scanModes(scope, isSubject) };
    const actions = new Map<string, ReadRoutine>();
    for (const routine of routines) actions.set(actionName(routine), readRoutine(scope, routine));
    return { scope, main, actions };
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.file) throw error;
    throw new InputError({
      ...error.problem,
      file: reading.places.source.document.file,
      place: scope.place,
    });
  }
}

const SECTIONS: Readonly<Record<string, Variable['section']>> = {
  Input: 'input',
  Output: 'output',
  InOut: 'inOut',
};

function instructionVariables(scope: TagScope, isSubject: boolean): Variable[] {
  const { variables, container } = scope;
  const copied = isSubject ? copiedAliases(scope) : [];
  const aliases = aliasesOf(scope).filter((alias) => isSubject && !copied.includes(alias));
  const targets = aliases.map(({ name }) => scope.find(name));
  const overlap = (a: TagPlace, b: TagPlace): boolean =>
    lineageOf(a).some(({ key }) => key === b.key);
  const own = [...container.tags.values()].filter(({ element }) => !attribute(element, 'AliasFor'));
  const used = variables.all();
  const places = own.flatMap((tag) =>
    isSubject ? used.filter((place) => place.tag === tag) : scope.find(tag.name),
  );
  const declared = places.map((place): Variable => {
    const usages = aliases
      .filter((_, i) => overlap(targets[i], place) || overlap(place, targets[i]))
      .map(usageOf);
    const byAlias = usages.includes('Input') ? 'inOut' : usages.length > 0 ? 'output' : 'local';
    const variable = variables.declare(place, SECTIONS[usageOf(place.tag)] ?? byAlias);
    const isEnable = place.tag.name === 'EnableIn';
    return isEnable
      ? { ...variable, optional: true, initial: { kind: 'scalar', text: '1' } }
      : variable;
  });
  const copies = copied.map((alias): Variable => {
    const type = scope.find(alias.name).type ?? TYPES.DINT;
    return { name: alias.name, type, section: SECTIONS[usageOf(alias)] ?? 'local' };
  });
  return [...declared, ...copies];
}

export function pouOf(
  { scope, main, actions }: ReadContainer,
  name: string,
  isSubject: boolean,
): Pou<MaybeType> {
  const { container, variables } = scope;
  const isProgram = container.kind === 'program';
  const prescans = new Map([...actions].map(([action, read]) => [action, prescanOf(bodyOf(read))]));
  const ownPrescan = prescanOf(bodyOf(main));
  const setUp = routineFor(scope, 'Prescan') ? 'JSR(Prescan);' : '';
  return {
    name,
    kind: isProgram ? 'program' : 'functionBlock',
    file: scope.reading.places.source.document.file,
    language: ('routine' in main ? main.routine : mainRoutine(container)!).language,
    variables: isProgram
      ? variables
          .all()
          .filter(({ tag }) => tag.owner === container)
          .map((place) => variables.declare(place, 'global'))
      : instructionVariables(scope, isSubject),
    body: bodyOf(main),
    actions: Array.from(actions, ([action, read]) => ({ name: action, body: bodyOf(read) })),
    assumptions: isSubject
      ? ['Tags start with the values that the file holds, as prescan leaves them.']
      : [`The local tags of each ${name} start with their default values.`],
    warnings: variables.doubts(),
    unchecked: [...scope.unchecked],
    dialect: dialectOf(scope),
    prescan(body, action) {
      if (action === undefined) return isProgram ? ownPrescan(body) : setUp;
      return !isProgram && action === 'EnableInFalse' ? '' : prescans.get(action)!(body);
    },
  };
}
