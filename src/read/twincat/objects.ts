import { parse } from 'node:path';
import { InputError, type Problem } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { Task } from '../diagram/project.js';
import {
  child,
  children,
  descendants,
  readXml,
  textOf,
  type XmlDocument,
  type XmlElement,
} from '../files/xml.js';
import type { Declarations } from '../st/declarations.js';
import { parseDeclarations } from '../st/parser.js';

/**
 * A POU, global variable list or data type. Each is stored in a separate file that is named after
 * it.
 */
export interface PlcObject {
  readonly name: string;
  readonly document: XmlDocument;
  /** The `POU`, `GVL` or `DUT` element. */
  readonly xml: XmlElement;
  readonly declarations: Declarations;
  /** Set if its declarations could not be parsed, with the reason. */
  readonly problem?: Problem;
}

export const hasExtension = (file: string, extension: string): boolean =>
  parse(file).ext.toLowerCase() === extension.toLowerCase();

export const keyOf = (file: string): string => parse(file).name.toUpperCase();

export const declarationOf = ({ xml }: PlcObject): string => textOf(child(xml, 'Declaration'));

function contentOf(file: string, kinds: RegExp): [XmlDocument, XmlElement] {
  const document = readXml(file);
  const { root } = document;
  const xml =
    root.name === 'TcPlcObject' ? root.children.find(({ name }) => kinds.test(name)) : undefined;
  if (xml) return [document, xml];
  const remedy = 'If the project is encrypted, save it without protection.';
  throw new InputError({
    file,
    cause: 'the file holds no TwinCAT 3 object that can be read',
    remedy,
  });
}

function readObject(file: string): PlcObject {
  const [document, xml] = contentOf(file, /^(POU|GVL|DUT)$/);
  const name = xml.attributes.get('Name') ?? parse(file).name;
  const object = { name, document, xml, declarations: { types: [], variables: [] } };
  try {
    const source = { text: declarationOf(object), file, place: `the declaration of ${name}` };
    return { ...object, declarations: parseDeclarations(source) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isUnion = /\bEND_UNION\b/i.test(declarationOf(object));
    return { ...object, problem: isUnion ? { file, cause: 'there is a UNION' } : error.problem };
  }
}

export function readTask(file: string): Task {
  const [, xml] = contentOf(file, /^Task$/);
  const pous = children(xml, 'PouCall').map((call) => textOf(child(call, 'Name')).trim());
  const microseconds = Number(textOf(child(xml, 'CycleTime')));
  const periodMs = microseconds > 0 ? microseconds / 1000 : undefined;
  return { name: xml.attributes.get('Name') ?? parse(file).name, periodMs, pous, instances: pous };
}

const COMMENT = /\(\*[^]*?\*\)|\/\/.*/g;

/**
 * The identifiers in an object's declarations and code, in upper case. Member names after a dot are
 * left out.
 */
function wordsIn({ xml }: PlcObject): Set<string> {
  const named = descendants(xml, 'v').filter((value) =>
    /^(Operand|BoxType|Text)$/.test(value.attributes.get('n') ?? ''),
  );
  const texts = [...descendants(xml, 'Declaration'), ...descendants(xml, 'ST'), ...named].map(
    textOf,
  );
  // Comments are kept in a text with a string literal, which could contain `//` or `(*`. Extra
  // words are harmless.
  const code = texts
    .map((text) => (text.includes("'") ? text : text.replace(COMMENT, ' ')))
    .join(' ');
  return new Set(code.toUpperCase().match(/(?<![\p{L}\d_]|[\p{L}\d_\]]\.)[\p{L}_][\p{L}\d_]*/gu));
}

/**
 * The objects in the files `roots`, and all that they refer to directly or indirectly. Other POU
 * files are not opened.
 */
export function neededBy(roots: readonly string[], files: readonly string[]): PlcObject[] {
  const objects = new Map<string, PlcObject>();
  const open = (file: string): PlcObject => remember(objects, file, () => readObject(file));
  const byWord = new Map<string, Set<string>>();
  for (const file of files.filter((one) => !hasExtension(one, '.TcTTO'))) {
    // Globals and enum members can be used unqualified, so index each file by those names too.
    const { variables = [], types = [] } = hasExtension(file, '.TcPOU')
      ? {}
      : open(file).declarations;
    const members = types.flatMap(({ type }) => (type.kind === 'enum' ? type.members : []));
    for (const word of [
      keyOf(file),
      ...[...variables, ...types, ...members].map(({ name }) => name.toUpperCase()),
    ])
      remember(byWord, word, () => new Set()).add(file);
  }
  const needed = new Set(roots);
  for (const file of needed)
    for (const word of wordsIn(open(file)))
      for (const other of byWord.get(word) ?? []) needed.add(other);
  return Array.from(needed, open);
}
