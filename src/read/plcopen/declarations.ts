import { NO_TYPE, unknownType } from '../common/type-table.js';
import { InputError } from '../../core/support/errors.js';
import { child, children, type XmlElement } from '../files/xml.js';
import {
  MAX_ARRAY_LENGTH,
  type Declaration,
  type InitialSyntax,
  type TypeSyntax,
  type VariableDeclaration,
} from '../st/declarations.js';
import { parseInitial } from '../st/parser.js';
import { attribute, isTrue, vendorElements, type Place } from './place.js';

const SECTIONS = new Map<string, VariableDeclaration['section']>([
  ['localVars', 'local'],
  ['tempVars', 'temp'],
  ['inputVars', 'input'],
  ['outputVars', 'output'],
  ['inOutVars', 'inOut'],
  ['externalVars', 'external'],
  ['globalVars', 'global'],
]);

export function isVariableList(element: XmlElement): boolean {
  return SECTIONS.has(element.name);
}

export function readVariableList(list: XmlElement, place: Place): VariableDeclaration[] {
  const section = SECTIONS.get(list.name) ?? 'local';
  const constant = isTrue(list, 'constant');
  const own = readFields(list, place).map((declaration) => ({ ...declaration, section, constant }));
  const parts = sectionsOf(list).flatMap((part) => readVariableList(part, place));
  if (parts.length === 0) return own;
  return [...new Map([...own, ...parts].map((one) => [one.name.toUpperCase(), one])).values()];
}

/**
 * The original sections of a CODESYS global list. The XML merges them, and only a copy in the
 * vendor data says which are CONSTANT.
 */
export function sectionsOf(list: XmlElement): XmlElement[] {
  return vendorElements(list, 'MixedAttrsVarList').flatMap((copy) => children(copy, list.name));
}

/**
 * Reads the variables of a list. It skips nameless ones, which PC WORX writes as placeholders in
 * empty groups.
 */
function readFields(list: XmlElement, place: Place): Declaration[] {
  const named = children(list, 'variable').filter((variable) => attribute(variable, 'name'));
  return named.map((variable) => readDeclaration(variable, place));
}

/** Reads a `variable` or `dataType` element. */
export function readDeclaration(xml: XmlElement, place: Place): Declaration {
  const named = { name: attribute(xml, 'name') ?? '', address: attribute(xml, 'address') };
  try {
    const type = readType(child(xml, 'type') ?? child(xml, 'baseType'), place);
    return { ...named, type, initial: readInitial(child(xml, 'initialValue'), place) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...named, type: unknownType(error.problem.cause) };
  }
}

/** Reads the type inside a `type`, `baseType` or `returnType` element. */
export function readType(holder: XmlElement | undefined, place: Place): TypeSyntax {
  const xml = holder?.children[0];
  switch (xml?.name) {
    case undefined:
      return { kind: 'named', name: NO_TYPE };
    case 'derived':
      return { kind: 'named', name: attribute(xml, 'name') ?? NO_TYPE };
    case 'string':
    case 'wstring':
      return { kind: 'named', name: xml.name, length: attribute(xml, 'length') };
    case 'subrangeSigned':
    case 'subrangeUnsigned':
      place.assume('a subrange type is taken as its base type, so its limits are not enforced');
      return readType(child(xml, 'baseType'), place);
    case 'struct':
      return { kind: 'struct', fields: readFields(xml, place) };
    case 'array': {
      const dimensions = children(xml, 'dimension').map((dimension) => ({
        lower: attribute(dimension, 'lower') ?? '',
        upper: attribute(dimension, 'upper') ?? '',
      }));
      return { kind: 'array', dimensions, element: readType(child(xml, 'baseType'), place) };
    }
    case 'enum': {
      const members = children(child(xml, 'values'), 'value').map((member) => ({
        name: attribute(member, 'name') ?? '',
        value: attribute(member, 'value'),
      }));
      return { kind: 'enum', members, base: child(xml, 'baseType')?.children[0]?.name };
    }
    default:
      return { kind: 'named', name: xml?.name ?? NO_TYPE };
  }
}

function readInitial(holder: XmlElement | undefined, place: Place): InitialSyntax | undefined {
  const xml = holder?.children[0];
  if (!xml) return undefined;
  if (xml.name === 'arrayValue') return readItems(xml, place);
  if (xml.name === 'structValue') {
    const fields = children(xml, 'value').flatMap((field) => {
      const initial = readInitial(field, place);
      return initial ? [[attribute(field, 'member') ?? '', initial] as const] : [];
    });
    return { kind: 'struct', fields: new Map(fields) };
  }
  if (xml.name !== 'simpleValue') throw place.refusal({ xml }, `<${xml.name}> is not a value`);
  const text = attribute(xml, 'value');
  if (text === undefined) return undefined;
  return /^\[|^\(\s*\w+\s*:=/.test(text) ? compoundIn(text) : { kind: 'scalar', text };
}

/**
 * Parses an array's or a struct's initial value, which PC WORX writes as one string. Text that does
 * not parse is kept as a scalar, and is an error only if used.
 */
function compoundIn(text: string): InitialSyntax {
  try {
    return parseInitial({ text });
  } catch (error) {
    if (error instanceof InputError) return { kind: 'scalar', text };
    throw error;
  }
}

function readItems(array: XmlElement, place: Place): InitialSyntax {
  const items: InitialSyntax[] = [];
  for (const xml of children(array, 'value')) {
    const count = Number(attribute(xml, 'repetitionValue') ?? 1);
    const item = readInitial(xml, place);
    if (!item || !Number.isInteger(count) || count < 0) {
      throw place.refusal({ xml }, 'an item of an initial array has no value or no whole count');
    }
    if (items.length + count > MAX_ARRAY_LENGTH) {
      throw place.refusal(
        { xml },
        `an initial array is longer than the limit of ${MAX_ARRAY_LENGTH}`,
      );
    }
    for (let i = 0; i < count; i++) items.push(item);
  }
  return { kind: 'array', items };
}
