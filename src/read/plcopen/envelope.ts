import { InputError } from '../../core/support/errors.js';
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
import type { Declaration, VariableDeclaration } from '../st/declarations.js';
import { parseDeclarations } from '../st/parser.js';
import { unknownType } from '../common/type-table.js';
import { readDeclaration, readVariableList } from './declarations.js';
import type { ExporterTraits } from './drawing.js';
import { Place, attribute, vendorData } from './place.js';
import { readTask } from './tasks.js';

export interface GlobalDeclaration extends VariableDeclaration {
  readonly list?: string;
}

/**
 * Everything in a PLCopen file other than the POUs' bodies, collected from wherever its exporter
 * puts each part.
 */
export interface Envelope {
  readonly document: XmlDocument;
  readonly dialect: ExporterTraits;
  readonly pous: readonly XmlElement[];
  readonly types: readonly Declaration[];
  readonly globals: readonly GlobalDeclaration[];
  readonly globalLists: readonly XmlElement[];
  readonly tasks: readonly Task[];
  /**
   * The configuration's `pouInstance` elements. `configured` holds its `configVariable` elements
   * that set an initial value.
   */
  readonly instances: readonly XmlElement[];
  readonly configured: readonly XmlElement[];
  readonly assumptions: readonly string[];
}

const SOUGHT = new Set([
  'pou',
  'dataType',
  'datatypeWorksheet',
  'globalVars',
  'globalVarsPg',
  'task',
]);

export function readEnvelope(file: string): Envelope {
  const document = readXml(file);
  checkRoot(document);
  const found = outermost(document.root);
  const all = (...names: string[]): XmlElement[] =>
    found.filter(({ name }) => names.includes(name));
  const place = new Place(document, 'Declarations');
  const globalLists = all('globalVars', 'globalVarsPg');
  const types = all('dataType', 'datatypeWorksheet').flatMap((xml) => readTypes(xml, place));
  const globals = globalLists.flatMap((xml) => {
    const list = attribute(xml, 'name');
    return readVariableList(xml, place).map((variable) => ({
      ...variable,
      section: 'global' as const,
      list,
    }));
  });
  const configurations = descendants(child(document.root, 'instances'), 'configuration');
  const within = (name: string): XmlElement[] =>
    configurations.flatMap((xml) => descendants(xml, name));
  return {
    document,
    dialect: dialectOf(document, all('pou')),
    pous: all('pou'),
    types,
    globals,
    globalLists,
    tasks: all('task').map(readTask),
    instances: within('pouInstance'),
    configured: within('configVariable').filter((xml) => child(xml, 'initialValue')),
    assumptions: [...place.assumptions],
  };
}

function outermost(xml: XmlElement): XmlElement[] {
  if (!SOUGHT.has(xml.name)) return xml.children.flatMap(outermost);
  return [xml, ...descendants(xml.name === 'task' ? xml : undefined, 'globalVarsPg')];
}

function checkRoot({ file, root }: XmlDocument): void {
  if (root.name === 'project' || root.name === 'pou') return;
  if (root.name === 'Project' && (child(root, 'FileHeader') ?? child(root, 'Types'))) {
    const cause = 'the IEC 61131-10 format is not supported';
    throw new InputError({ file, cause, remedy: 'Export the program as PLCopen TC6 XML.' });
  }
  const cause = `this is not PLCopen XML: its root element is <${root.name}>, not <project>`;
  throw new InputError({
    file,
    cause,
    remedy: 'Export the program as PLCopen XML from its editor.',
  });
}

/** Reads the declared data types. One that cannot be read is an error only for the POUs that use it. */
function readTypes(xml: XmlElement, place: Place): Declaration[] {
  if (xml.name === 'dataType') {
    const declaration = readDeclaration(xml, place);
    const isExtended = vendorData(xml).some((data) =>
      /inheritance/i.test(attribute(data, 'name') ?? ''),
    );
    return [isExtended ? { ...declaration, type: unknownType('it extends another') } : declaration];
  }
  try {
    return parseDeclarations({ text: textOf(xml), place: 'a worksheet of types' }).types;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    place.assume(`data types are left out where they cannot be read (${error.message})`);
    return [];
  }
}

function dialectOf({ root, text }: XmlDocument, pous: readonly XmlElement[]): ExporterTraits {
  const networks = text.includes('3s-software.com/plcopenxml');
  const ordersFromZero = text.includes('bachmann.at/plc');
  const isKw = /kw-software|phoenixcontact/i.test(root.attributes.get('xmlns') ?? '');
  const pset = pous.some((pou) => isPset(pou, root));
  return {
    networks,
    ordersFromZero,
    pset,
    ...((networks || ordersFromZero || isKw) && { timeUnit: 'ms' }),
  };
}

/**
 * Whether the POU comes from the editor pSET, which puts FBD in an LD element and cannot declare an
 * instance's type.
 */
function isPset(pou: XmlElement, root: XmlElement): boolean {
  const drawn = child(pou, 'body', 'LD');
  const isLadder = drawn?.children.some(({ name }) => /^(contact|coil|leftPowerRail)$/.test(name));
  if (!drawn || isLadder) return false;
  const types = children(drawn, 'block').map((block) => attribute(block, 'typeName') ?? '');
  const isFirstSchema = attribute(root, 'xmlns')?.endsWith('/tc6.xsd') ?? false;
  return (
    attribute(child(root, 'fileHeader'), 'companyName') === 'KAIST_DSLAB' ||
    descendants(child(pou, 'interface'), 'null').length > 0 ||
    (isFirstSchema && types.some((type) => /^[A-Z]+\d*_(BOOL|REAL|D?INT)$/.test(type)))
  );
}
