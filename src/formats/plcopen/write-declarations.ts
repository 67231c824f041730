import type { Edit } from '../../diagram/diagram.js';
import { InputError } from '../../support/errors.js';
import type { XmlPatch } from '../xml-patch.js';
import { child, children, type XmlElement } from '../xml.js';
import { isVariableList } from './declarations.js';
import type { Drawing } from './drawing.js';
import { attribute } from './place.js';
import { declarationTexts, type ReadPou } from './pou.js';
import { typeSpelling } from './spelling.js';
import { isVariableName, usesOf } from './wire-types.js';

function listsOf({ xml }: ReadPou): XmlElement[] {
  return child(xml, 'interface')?.children.filter(isVariableList) ?? [];
}

function declarationIn(lists: readonly XmlElement[], name: string): XmlElement | undefined {
  const variables = lists.flatMap((list) => children(list, 'variable'));
  return variables.find(
    (variable) => attribute(variable, 'name')?.toUpperCase() === name.toUpperCase(),
  );
}

/** An instance is declared with the new type of the block that calls it. */
export function retypeInstance(
  patch: XmlPatch,
  read: ReadPou,
  instance: string,
  type: string,
): void {
  const { document, dialect, globalLists } = read.envelope;
  const list = globalLists.find((xml) =>
    instance.toUpperCase().startsWith(`${attribute(xml, 'name')?.toUpperCase()}.`),
  );
  const name = list ? instance.slice(instance.indexOf('.') + 1) : instance;
  if (!isVariableName(name)) {
    const cause = `the instance ${instance} has no declaration of its own, so no file can give it the type ${type}`;
    throw new InputError({ file: document.file, place: `POU ${read.pou.name}`, cause });
  }
  const own = list
    ? undefined
    : read.pou.variables.find((one) => one.name.toUpperCase() === name.toUpperCase());
  const globals = own && own.section !== 'external' ? [] : list ? [list] : globalLists;
  const spell = (written: string): string => typeSpelling(written, type, 0, dialect);
  for (const lists of [own ? listsOf(read) : [], globals]) {
    const derived = child(declarationIn(lists, name), 'type', 'derived');
    if (derived) patch.setAttribute(derived, 'name', spell(attribute(derived, 'name') ?? ''));
  }
  for (const xml of [...(own ? [read.xml] : []), ...globals].flatMap(declarationTexts)) {
    retypeInText(patch, document.text.slice(xml.start, xml.end), xml.start, name, spell);
  }
}

/** CODESYS imports the text where there is one. In `a, b : TON;` each name gets a type of its own. */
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

/** In pSET only the wiring declares a variable, so a fault that takes its last box must declare it. */
export function keepVariables(patch: XmlPatch, read: ReadPou, drawing: Drawing, edit: Edit): void {
  if (!read.envelope.dialect.pset) return;
  const edited = new Map(edit.elements.map((element) => [element.id, element]));
  const { elements } = drawing.diagram;
  const [before, after] = [elements, elements.map((old) => edited.get(old.id) ?? old)].map(usesOf);
  const face = child(read.xml, 'interface');
  for (const { name, type } of read.pou.variables) {
    if (!face || !before.has(name.toUpperCase()) || after.has(name.toUpperCase())) continue;
    const declared = declarationIn(listsOf(read), name);
    const content = [{ name: 'type', content: [{ name: type.name }] }];
    const variable = { name: 'variable', attributes: { name }, content };
    if (!declared) patch.append(face, { name: 'inputVars', content: [variable] });
    else if (child(declared, 'type', type.name) === undefined) patch.replace(declared, variable);
  }
}
