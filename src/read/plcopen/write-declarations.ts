import { InputError } from '../../core/support/errors.js';
import { groupBy } from '../../core/support/maps.js';
import { isOmission, textOfElement, type Edit, type ReadElement } from '../diagram/diagram.js';
import type { Variable } from '../diagram/project.js';
import type { NewElement, XmlPatch } from '../files/xml-patch.js';
import { child, children, type XmlElement } from '../files/xml.js';
import { isVariableList, sectionsOf } from './declarations.js';
import type { ReadDiagram } from './drawing.js';
import { attribute } from './place.js';
import { declarationTexts, type ReadPou } from './pou.js';
import { typeSpelling } from './spelling.js';
import { isVariableName, usesOf } from '../common/wire-types.js';

function listsOf({ xml }: ReadPou): XmlElement[] {
  return child(xml, 'interface')?.children.filter(isVariableList) ?? [];
}

function declarationIn(lists: readonly XmlElement[], name: string): XmlElement | undefined {
  const variables = lists.flatMap((list) => children(list, 'variable'));
  return variables.find(
    (variable) => attribute(variable, 'name')?.toUpperCase() === name.toUpperCase(),
  );
}

/**
 * Splits `GVL.timer` into the instance's name and the XML of its global variable list. Any other
 * name is returned whole.
 */
function splitInstance({ envelope }: ReadPou, instance: string): [string, XmlElement?] {
  const list = envelope.globalLists.find((xml) =>
    instance.toUpperCase().startsWith(`${attribute(xml, 'name')?.toUpperCase()}.`),
  );
  return list ? [instance.slice(instance.indexOf('.') + 1), list] : [instance];
}

/**
 * Whether the instance's type can be changed. That of an array element or a member cannot, since it
 * shares its declaration with others.
 */
export function canRetype(read: ReadPou, instance: string): boolean {
  const [name] = splitInstance(read, instance);
  const lists = [...listsOf(read), ...read.envelope.globalLists];
  return isVariableName(name) || declarationIn(lists, name) !== undefined;
}

/** Changes an instance's declaration to the new type of the block that calls it. */
export function retypeInstance(
  patch: XmlPatch,
  read: ReadPou,
  instance: string,
  type: string,
): void {
  const { document, dialect, globalLists } = read.envelope;
  const [name, list] = splitInstance(read, instance);
  if (!canRetype(read, instance)) {
    const cause = `the instance ${instance} has no declaration of its own, so no file can give it the type ${type}`;
    throw new InputError({ file: document.file, place: `POU ${read.pou.name}`, cause });
  }
  const own = list
    ? undefined
    : read.pou.variables.find((one) => one.name.toUpperCase() === name.toUpperCase());
  const globals = own && own.section !== 'external' ? [] : list ? [list] : globalLists;
  const spell = (written: string): string => typeSpelling(written, type, 0, dialect);
  for (const lists of [own ? listsOf(read) : [], globals, globals.flatMap(sectionsOf)]) {
    const derived = child(declarationIn(lists, name), 'type', 'derived');
    if (derived) patch.setAttribute(derived, 'name', spell(attribute(derived, 'name') ?? ''));
  }
  for (const xml of [...(own ? [read.xml] : []), ...globals].flatMap(declarationTexts)) {
    retypeInText(patch, document.text.slice(xml.start, xml.end), xml.start, name, spell);
  }
}

/**
 * Changes the type in the text form of the declarations too, since CODESYS imports that if it
 * exists. `a, b : TON;` is split so that each name has its own type.
 */
function retypeInText(
  patch: XmlPatch,
  text: string,
  offset: number,
  name: string,
  spell: (written: string) => string,
): void {
  const code = text.replace(/\(\*[^]*?\*\)|\/\/.*|\{[^}]*\}|<[^>]*>/g, (skipped) =>
    ' '.repeat(skipped.length),
  );
  for (const match of code.matchAll(/\b(\w+(?:\s*,\s*\w+)*)\s*:\s*([\w.]+)(?=([^;]*;))/dg)) {
    const [, list, written, rest] = match;
    const names = list.split(/\s*,\s*/);
    const own = names.find((one) => one.toUpperCase() === name.toUpperCase());
    if (!own) continue;
    const [start, end] = match.indices![2]!;
    const others = `${names.filter((one) => one !== own).join(', ')} : ${written}${rest} ${own} : `;
    if (names.length === 1) patch.splice(offset + start, offset + end, spell(written));
    else patch.splice(offset + match.index, offset + end, others + spell(written));
  }
}

function declarationOf({ name, type }: Variable): NewElement {
  const content = [{ name: 'type', content: [{ name: type.name }] }];
  return { name: 'variable', attributes: { name }, content };
}

/**
 * If variables are inferred from the wiring, adds declarations for them, since the edit could
 * otherwise remove a variable or change its inferred type.
 */
export function keepVariables(
  patch: XmlPatch,
  read: ReadPou,
  drawing: ReadDiagram,
  edit: Edit,
): void {
  if (!read.isInferred) return;
  const edited = new Map(edit.elements.map((element) => [element.id, element]));
  const { elements } = drawing.diagram;
  const changed = elements.map((old) => edited.get(old.id) ?? old);
  const hasOtherVariable = (old: ReadElement, i: number): boolean =>
    'expression' in old && old.expression !== textOfElement(changed[i]);
  if (!read.envelope.dialect.pset) {
    if (isOmission(edit) || elements.some(hasOtherVariable)) declareAll(patch, read);
    return;
  }
  const kept = usesOf(changed);
  const retargeted = usesOf(
    elements.filter((old, i) => old.kind !== 'read' && hasOtherVariable(old, i)),
  );
  const lost = [...usesOf(elements).keys()].filter((name) => !kept.has(name));
  keepInPset(patch, read, new Set([...lost, ...retargeted.keys()]));
}

/**
 * Declares all the POU's elementary variables, since a single declaration would turn off inference
 * for the whole POU.
 */
function declareAll(patch: XmlPatch, { xml, pou }: ReadPou): void {
  const variables = pou.variables.filter(({ type }) => type.kind === 'elementary');
  const lists = [...groupBy(variables, ({ section }) => section)].map(([section, own]) => ({
    name: `${section}Vars`,
    content: own.map(declarationOf),
  }));
  const face = child(xml, 'interface');
  if (!face) return patch.insertBefore(xml.children[0], { name: 'interface', content: lists });
  const trailer = child(face, 'addData') ?? child(face, 'documentation');
  for (const list of lists) {
    if (trailer) patch.insertBefore(trailer, list);
    else patch.append(face, list);
  }
}

function keepInPset(patch: XmlPatch, read: ReadPou, names: ReadonlySet<string>): void {
  const face = child(read.xml, 'interface');
  for (const variable of read.pou.variables) {
    const { name, type, section } = variable;
    if (!face || !names.has(name.toUpperCase())) continue;
    const declared = declarationIn(listsOf(read), name);
    if (!declared)
      patch.append(face, { name: `${section}Vars`, content: [declarationOf(variable)] });
    else if (!child(declared, 'type', type.name)) patch.replace(declared, declarationOf(variable));
  }
}
