import { child, textOf, type XmlElement } from '../files/xml.js';
import { attribute, mayIgnore, vendorData, vendorElements } from './place.js';

const PLACED = 'localId globalId width height executionOrderId';
const MODIFIERS = 'negated edge storage';
const TWO_SIDED = 'negatedIn edgeIn storageIn negatedOut edgeOut storageOut';
/** Pin attributes that PC WORX writes for its editor, and that do not affect the logic. */
const PIN_HINTS = 'hidden hideable invertable duplicatable dataType';
const POINTS = 'position connectionPointIn connectionPointOut';

/** The attributes and children that each element of a diagram may have. */
const VOCABULARY = new Map(
  Object.entries({
    block: [
      `${PLACED} typeName instanceName`,
      'position inputVariables inOutVariables outputVariables',
    ],
    inputVariables: ['', 'variable'],
    inOutVariables: ['', 'variable'],
    outputVariables: ['', 'variable'],
    variable: [`formalParameter ${MODIFIERS} ${PIN_HINTS}`, 'connectionPointIn connectionPointOut'],
    inVariable: [`${PLACED} ${MODIFIERS}`, 'position connectionPointOut expression'],
    outVariable: [`${PLACED} ${MODIFIERS}`, 'position connectionPointIn expression'],
    inOutVariable: [`${PLACED} ${TWO_SIDED}`, `${POINTS} expression`],
    contact: [`${PLACED} ${MODIFIERS}`, `${POINTS} variable`],
    coil: [`${PLACED} ${MODIFIERS}`, `${POINTS} variable`],
    leftPowerRail: [PLACED, 'position connectionPointOut'],
    rightPowerRail: [PLACED, 'position connectionPointIn'],
    connector: [`${PLACED} name`, 'position connectionPointIn'],
    continuation: [`${PLACED} name`, 'position connectionPointOut'],
    label: [`${PLACED} label`, 'position'],
    jump: [`${PLACED} label`, 'position connectionPointIn'],
    return: [PLACED, 'position connectionPointIn'],
    connectionPointIn: ['globalId', 'relPosition connection expression'],
    connectionPointOut: ['globalId formalParameter', 'relPosition expression'],
    connection: ['globalId refLocalId formalParameter', 'position'],
  }).map(([name, [attributes, parts]]) => [
    name,
    {
      attributes: new Set(attributes.split(' ')),
      parts: new Set([...parts.split(' '), 'addData', 'documentation']),
    },
  ]),
);

const REPEATABLE = /^(variable|connection|addData)$/;
const UNDERSTOOD_DATA = /(calltype|paramtypes|stcode|ldbranchid|objectid|comment|documentation)$/i;

/**
 * Finds an attribute or a child of a diagram's element that fbdmut does not know, and that might
 * therefore change its behaviour.
 */
export function unknownPart(xml: XmlElement): string | undefined {
  const known = VOCABULARY.get(xml.name);
  if (!known) return undefined;
  const stray = [...xml.attributes.keys()].find(
    (name) => !known.attributes.has(name) && !/^(xml|xsi:)/.test(name),
  );
  if (stray) return `the attribute ${stray} of <${xml.name}>`;
  const data = vendorData(xml).find(
    (one) => isSignificant(one) && !holdsOnly(one, negationOf(xml)),
  );
  if (data) return `the vendor data "${attribute(data, 'name')}"`;
  const seen = new Set<string>();
  for (const part of xml.children) {
    if (!known.parts.has(part.name)) return `<${part.name}> inside <${xml.name}>`;
    if (seen.has(part.name) && !mayRepeat(xml, part)) return `a second <${part.name}>`;
    seen.add(part.name);
    const inner = unknownPart(part);
    if (inner) return inner;
  }
  return undefined;
}

function mayRepeat(parent: XmlElement, part: XmlElement): boolean {
  if (parent.name === 'contact' || parent.name === 'coil') return part.name === 'addData';
  return REPEATABLE.test(part.name) || /^connection$|PowerRail$/.test(parent.name);
}

/** The addData element in which Bachmann stores whether a jump or a return is negated. */
export function negationOf(xml: XmlElement): XmlElement | undefined {
  return /^(jump|return)$/.test(xml.name) ? vendorElements(xml, 'negated')[0] : undefined;
}

function holdsOnly(data: XmlElement, part: XmlElement | undefined): boolean {
  return data.children.length === 1 && data.children[0] === part;
}

function isSignificant(data: XmlElement): boolean {
  return !mayIgnore(data) && !UNDERSTOOD_DATA.test(attribute(data, 'name') ?? '');
}

export function isShapeName(name: string): boolean {
  return VOCABULARY.get(name)?.attributes.has('localId') ?? false;
}

/**
 * The `ParallelBranch` data of a vendor element. CODESYS writes it for parallel branches that
 * contain a block, and repeats their wires in it.
 */
export function branchMarkOf(xml: XmlElement): XmlElement | undefined {
  return xml.name === 'vendorElement' ? vendorElements(xml, 'ParallelBranch')[0] : undefined;
}

/**
 * Whether the element is not part of the logic: a comment, a network title, `ParallelBranch` data
 * or an editor setting.
 */
export function isDecoration(xml: XmlElement): boolean {
  if (xml.name !== 'vendorElement') return xml.name === 'comment' || xml.name === 'documentation';
  if (branchMarkOf(xml)) return true;
  if (child(xml, 'inputVariables') ?? child(xml, 'outputVariables')) return false;
  return isNetworkTitle(xml) || vendorElements(xml, 'fbdattributes').length > 0;
}

export function isNetworkTitle(xml: XmlElement): boolean {
  return vendorElements(xml, 'ElementType').some((type) => textOf(type).trim() === 'networktitle');
}
