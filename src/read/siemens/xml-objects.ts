import { InputError } from '../../core/support/errors.js';
import { hashText } from '../../core/support/hash.js';
import {
  child,
  children,
  descendants,
  textOf,
  type XmlDocument,
  type XmlElement,
} from '../files/xml.js';
import type { TypeSyntax, VariableDeclaration } from '../st/declarations.js';
import { parseType } from '../st/parser.js';
import { readFlgNet, type FlgNet, type Refuse } from './network.js';
import type {
  CodeBlock,
  CodeKind,
  DeclaredObject,
  Member,
  CompileUnit,
  StartValue,
} from './objects.js';
import { SCL, operandText, sclText } from './operands.js';

const SECTIONS = new Map<string, VariableDeclaration['section']>([
  ['Input', 'input'],
  ['Output', 'output'],
  ['InOut', 'inOut'],
  ['Static', 'local'],
  ['Temp', 'temp'],
  ['Constant', 'local'],
]);

const nameOf = (xml: XmlElement): string => xml.attributes.get('Name') ?? '';
const property = (xml: XmlElement, name: string): string =>
  textOf(child(xml, 'AttributeList', name)).trim();
const sectionsOf = (xml: XmlElement | undefined): XmlElement[] =>
  children(child(xml, 'Sections'), 'Section');
const membersIn = (xml: XmlElement | undefined): XmlElement[] =>
  sectionsOf(xml).flatMap((section) => children(section, 'Member'));

function typeNamed(text: string): TypeSyntax {
  try {
    return parseType({ text, dialect: SCL });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: 'unsupported', name: text };
  }
}

/** The start values of a `Member` element and of all members nested in it. */
function startValues(xml: XmlElement, names: readonly string[] = []): StartValue[] {
  const own = [xml, ...children(xml, 'Subelement')].flatMap((holder) => {
    const text = textOf(child(holder, 'StartValue')).trim();
    const indices = holder.attributes.get('Path')?.split(/[,.]/).map(Number) ?? [];
    return text ? [{ names, indices, text }] : [];
  });
  const inner = [...children(xml, 'Member'), ...membersIn(xml)];
  return [...own, ...inner.flatMap((member) => startValues(member, [...names, nameOf(member)]))];
}

/**
 * Reads interface members, and collects the user-defined types whose members the export repeats
 * inline.
 */
class Interfaces {
  readonly copiedTypes: Member[] = [];

  member(xml: XmlElement): Member {
    return { ...this.bare(xml), startValues: startValues(xml) };
  }

  private bare(xml: XmlElement): Member {
    const name = nameOf(xml);
    const flags = children(child(xml, 'AttributeList'), 'BooleanAttribute');
    if (flags.some((flag) => nameOf(flag) === 'At' && textOf(flag).trim() === 'true'))
      return { name, type: { kind: 'unsupported', name: 'of an AT overlay' } };
    const written = xml.attributes.get('Datatype') ?? '';
    const struct = (members: XmlElement[]): TypeSyntax => ({
      kind: 'struct',
      fields: members.map((one) => this.bare(one)),
    });
    const filled = (type: TypeSyntax): TypeSyntax => {
      if (type.kind === 'array') return { ...type, element: filled(type.element) };
      if (type.kind === 'struct') return struct(children(xml, 'Member'));
      if (type.kind === 'named' && sectionsOf(xml).some((section) => nameOf(section) === 'None'))
        this.copiedTypes.push({ name: type.name, type: struct(membersIn(xml)) });
      return type;
    };
    return { name, type: filled(typeNamed(written.replace(/\bStruct$/i, 'STRUCT END_STRUCT'))) };
  }
}

/** A network's title or comment, in the first language for which it is not empty. */
function note(unit: XmlElement, name: string): string | undefined {
  const holder = children(child(unit, 'ObjectList'), 'MultilingualText').find(
    ({ attributes }) => attributes.get('CompositionName') === name,
  );
  return descendants(holder, 'Text')
    .map((text) => textOf(text).trim())
    .find(Boolean);
}

function contentOf({ accesses, parts }: FlgNet): string {
  const operands = Array.from(accesses.values(), ({ operand }) => operandText(operand));
  const instructions = Array.from(
    parts.values(),
    ({ name, instance }) => name + (instance ? operandText(instance) : ''),
  );
  return [...operands, ...instructions].join('\n');
}

function readNetworks(object: XmlElement, refuseIn: (number: number) => Refuse): CompileUnit[] {
  const counts = new Map<string, number>();
  return children(child(object, 'ObjectList'), 'SW.Blocks.CompileUnit').flatMap((unit, i) => {
    const refuse = refuseIn(i + 1);
    const [xml] = child(unit, 'AttributeList', 'NetworkSource')?.children ?? [];
    if (!xml?.children.length) return [];
    if (xml.name !== 'FlgNet' && xml.name !== 'StructuredText') {
      const language = xml.name === 'StatementList' ? 'STL' : xml.name;
      throw refuse(`${language} is not supported`, 'Only LAD, FBD and SCL are.');
    }
    const net = xml.name === 'FlgNet' ? readFlgNet(xml, refuse) : undefined;
    const code = net ? undefined : sclText(xml);
    const hash = (hashText(code ?? contentOf(net!)) >>> 12).toString(16).padStart(5, '0');
    const count = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, count);
    const language = !net ? 'ST' : /LAD/.test(property(unit, 'ProgrammingLanguage')) ? 'LD' : 'FBD';
    const [title, comment] = ['Title', 'Comment'].map((name) => note(unit, name));
    const id = `n${hash}${count > 1 ? `_${count}` : ''}`;
    return { id, number: i + 1, language, title, comment, xml, net, code };
  });
}

function readCode(
  source: XmlDocument,
  object: XmlElement,
  kind: CodeKind,
  interfaces: Interfaces,
): CodeBlock {
  const name = property(object, 'Name');
  const written = property(object, 'ProgrammingLanguage').replace(/^F_/, '');
  const sections = sectionsOf(child(object, 'AttributeList', 'Interface'));
  const variables = sections.flatMap((xml) => {
    const [section, constant] = [SECTIONS.get(nameOf(xml)), nameOf(xml) === 'Constant'];
    return section
      ? children(xml, 'Member').map((one) => ({ ...interfaces.member(one), section, constant }))
      : [];
  });
  const result = child(
    sections.find((xml) => nameOf(xml) === 'Return'),
    'Member',
  );
  const returnType = result && interfaces.member(result).type;
  const language = { LAD: 'LD', SCL: 'ST' }[written] ?? written;
  const block = { kind, name, source, language, variables, returnType };
  const refuseIn =
    (number?: number): Refuse =>
    (cause, remedy) =>
      new InputError({
        file: source.file,
        place: `POU ${name}${number ? `, network ${number}` : ''}`,
        cause,
        remedy,
      });
  try {
    if (property(object, 'IsKnowHowProtected') === 'true')
      throw refuseIn()(
        'the block is know-how protected, so the file does not hold its code',
        'Remove the protection and export it again.',
      );
    if (!/^(LAD|FBD|SCL)$/.test(written))
      throw refuseIn()(
        `${written || 'a block without a language'} is not supported`,
        'Only LAD, FBD and SCL are.',
      );
    return { ...block, networks: readNetworks(object, refuseIn) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...block, networks: [], problem: error.problem };
  }
}

function readTags(table: XmlElement): DeclaredObject['globals'] {
  return (child(table, 'ObjectList')?.children ?? []).flatMap((tag) => {
    const [name, type, address, text] = ['Name', 'DataTypeName', 'LogicalAddress', 'Value'].map(
      (key) => property(tag, key),
    );
    if (tag.name === 'SW.Tags.PlcTag')
      return { name, type: typeNamed(type), address: address || undefined };
    if (!/^SW\.Tags\.Plc\w+Constant$/.test(tag.name)) return [];
    return { name, type: typeNamed(type), constant: true, initial: { kind: 'scalar', text } };
  });
}

/** A SimaticML file holds one object. */
export function readXmlObject(document: XmlDocument): DeclaredObject {
  const [object, ...others] = document.root.children.filter(({ name }) => name.startsWith('SW.'));
  if (!object || others.length > 0) {
    const cause = `the file holds ${object ? 'several blocks' : 'no block, data type or tag table'}`;
    throw new InputError({
      file: document.file,
      cause,
      remedy: 'Export each to a file of its own.',
    });
  }
  const kind = object.name.split('.').at(-1)!;
  if (kind === 'PlcTagTable') return { globals: readTags(object) };
  const interfaces = new Interfaces();
  const { copiedTypes } = interfaces;
  if (kind === 'OB' || kind === 'FB' || kind === 'FC')
    return { block: readCode(document, object, kind, interfaces), copiedTypes };
  const name = property(object, 'Name');
  const holder = child(object, 'AttributeList', 'Interface');
  const fields = membersIn(holder).map((member) => interfaces.member(member));
  if (kind === 'PlcStruct')
    return { types: [{ name, type: { kind: 'struct', fields } }], copiedTypes };
  const of = kind === 'InstanceDB' && property(object, 'InstanceOfName');
  if (!of) return { globals: [{ name, type: { kind: 'struct', fields } }], copiedTypes };
  if (property(object, 'InstanceOfType') === 'UDT')
    copiedTypes.push({ name: of, type: { kind: 'struct', fields } });
  return {
    globals: [
      {
        name,
        type: { kind: 'named', name: of, isQuoted: true },
        startValues: startValues(holder!),
      },
    ],
    copiedTypes,
  };
}
