import type { Pin, Point } from '../diagram/diagram.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import { attribute, type Place } from './place.js';
import { isDecoration, isShapeName, negationOf, unknownPart } from './vocabulary.js';

export const MAX_PINS = 1024;

export type Modifiers = Pick<Pin, 'negated' | 'edge' | 'storage'>;

/** A wire in the XML: a `connection` element. */
export interface Link {
  readonly xml: XmlElement;
  readonly localId: string;
  readonly pin?: string;
  readonly route: readonly Point[];
}

/** A pin of a shape in the XML. */
export interface Socket {
  readonly name: string;
  /**
   * The XML element that has the pin's modifier attributes. `suffix` ends their names, like `In` in
   * `negatedIn`.
   */
  readonly holder: XmlElement;
  readonly suffix: '' | 'In' | 'Out';
  readonly modifiers: Modifiers;
  /** The connectionPointIn or connectionPointOut. */
  readonly point?: XmlElement;
  readonly anchor?: Point;
  readonly links: readonly Link[];
  /**
   * An expression given inside the pin instead of a wire: an input's value, or the variable
   * assigned from an output.
   */
  readonly expression?: string;
}

/** An `FBD` or `LD` element of the XML, or one `worksheet` inside it. */
export interface Worksheet {
  readonly xml: XmlElement;
  readonly index: number;
  readonly isLadder: boolean;
}

/** A diagram element in the XML, such as a block, contact or coil. */
export interface Shape {
  readonly xml: XmlElement;
  readonly sheet: Worksheet;
  readonly localId: string;
  /** Unique among all the sheets of a body. */
  readonly id: string;
  readonly label: string;
  /**
   * The shape's main text: a block's type, a box's expression, a contact's variable, a connector's
   * name or a jump's label.
   */
  readonly text: string;
  readonly position?: Point;
  readonly size?: { readonly width: number; readonly height: number };
  readonly inputs: readonly Socket[];
  readonly outputs: readonly Socket[];
}

type Located = { xml: XmlElement; label: string };

/** A key for a shape that is unique in the body, since a localId is unique only within its sheet. */
export function shapeKey(sheet: Worksheet, localId: string): string {
  return `${sheet.index}/${localId}`;
}

export function readShapes(sheets: readonly Worksheet[], place: Place): Shape[] {
  const sheetOfId = new Map<string, Worksheet>();
  return sheets.flatMap((sheet) =>
    sheet.xml.children
      .filter((xml) => !isDecoration(xml))
      .map((xml) => {
        const localId = readId(xml, 'localId');
        const at = { xml, label: labelOf(xml, localId) };
        check(at, localId, place);
        const earlier = sheetOfId.get(localId);
        if (earlier === sheet) throw place.refusal(at, `the localId ${localId} is used twice`);
        sheetOfId.set(localId, sheet);
        const id = earlier ? `${localId}.sheet${sheet.index + 1}` : localId;
        const drawn = { position: readPoint(child(xml, 'position')), size: readSize(xml) };
        const names = { localId, id, label: labelOf(xml, id), text: textIn(xml) };
        return { xml, sheet, ...names, ...drawn, ...readSockets(at, place) };
      }),
  );
}

function check(at: Located, localId: string, place: Place): void {
  const { xml } = at;
  if (!isShapeName(xml.name)) {
    const title = textOf(child(xml, 'alternativeText')).trim();
    throw place.refusal(at, `the element <${xml.name}>${title && ` "${title}"`} is not supported`);
  }
  if (localId === '') throw place.refusal(at, 'it has no localId');
  const unknown = unknownPart(xml);
  if (unknown)
    throw place.refusal(at, `${unknown} is not supported, and might change what it does`);
  if (!/^\+?\d*$/.test(attribute(xml, 'executionOrderId') ?? '')) {
    throw place.refusal(at, 'its executionOrderId is not a whole number');
  }
}

function readId(xml: XmlElement, name: string): string {
  return (attribute(xml, name) ?? '').replace(/^\+?0*(?=\d)/, '');
}

function textIn(xml: XmlElement): string {
  const inner = child(xml, 'expression') ?? child(xml, 'variable');
  if (inner) return textOf(inner).trim();
  return attribute(xml, 'typeName') ?? attribute(xml, 'name') ?? attribute(xml, 'label') ?? '';
}

function labelOf(xml: XmlElement, id: string): string {
  const isBlock = xml.name === 'block';
  const noun = isBlock ? textIn(xml) || 'block' : xml.name.replace(/^\w+Variable$/, 'variable');
  const detail = isBlock ? attribute(xml, 'instanceName') : textIn(xml).replace(/\s+/g, ' ');
  return [noun.replace(/^\w+PowerRail$/, 'power rail'), id, detail && `(${detail})`]
    .filter(Boolean)
    .join(' ');
}

function readNumber(xml: XmlElement | undefined, name: string): number {
  return Number(attribute(xml, name)?.replace(',', '.') ?? NaN);
}

export function readPoint(xml: XmlElement | undefined): Point | undefined {
  const [x, y] = [readNumber(xml, 'x'), readNumber(xml, 'y')];
  return Number.isFinite(x + y) ? { x, y } : undefined;
}

function readSize(xml: XmlElement): Shape['size'] {
  const [width, height] = [readNumber(xml, 'width'), readNumber(xml, 'height')];
  return width > 0 && height > 0 && Number.isFinite(width + height) ? { width, height } : undefined;
}

function readSockets(at: Located, place: Place): Pick<Shape, 'inputs' | 'outputs'> {
  const { xml } = at;
  const socket = (holder: XmlElement, side: 'In' | 'Out'): Socket => {
    const suffix = xml.name === 'inOutVariable' ? side : '';
    const point = child(holder, `connectionPoint${side}`);
    const expression = textOf(child(point, 'expression')).trim() || undefined;
    return {
      name: attribute(holder, 'formalParameter') ?? '',
      holder,
      suffix,
      modifiers: readModifiers(holder, suffix, at, place),
      point,
      anchor: readPoint(child(point, 'relPosition')),
      links: children(point, 'connection').map(readLink),
      expression,
    };
  };
  if (xml.name !== 'block') return { inputs: [socket(xml, 'In')], outputs: [socket(xml, 'Out')] };

  const pins = (list: string): XmlElement[] => children(child(xml, list), 'variable');
  const inOuts = pins('inOutVariables');
  const inputs = [...pins('inputVariables'), ...inOuts].map((pin) => socket(pin, 'In'));
  const outputs = [...pins('outputVariables'), ...inOuts].map((pin) => socket(pin, 'Out'));
  if (inputs.length + outputs.length > MAX_PINS) {
    throw place.refusal(at, `it has more pins than the limit of ${MAX_PINS}`);
  }
  if (inputs.some(({ holder, modifiers }) => inOuts.includes(holder) && isModified(modifiers))) {
    throw place.refusal(at, 'an in-out pin cannot be negated or have an edge');
  }
  return { inputs, outputs };
}

export function isModified({ negated, edge, storage }: Modifiers): boolean {
  return negated || edge !== undefined || storage !== undefined;
}

function readLink(xml: XmlElement): Link {
  return {
    xml,
    localId: readId(xml, 'refLocalId'),
    pin: attribute(xml, 'formalParameter'),
    route: children(xml, 'position').flatMap((point) => readPoint(point) ?? []),
  };
}

function readModifiers(holder: XmlElement, suffix: string, at: Located, place: Place): Modifiers {
  const choice = <Word extends string>(
    name: string,
    on: Word[],
    off: string[],
  ): Word | undefined => {
    const flag = name === 'negated' ? negationOf(holder) : undefined;
    const value = (
      flag ? attribute(flag, 'value') : attribute(holder, name + suffix)
    )?.toLowerCase();
    const word = on.find((candidate) => candidate === value);
    if (word !== undefined || value === undefined || off.includes(value)) return word;
    throw place.refusal(at, `${name}${suffix}="${value}" is none of ${[...on, ...off].join(', ')}`);
  };
  const edge = choice('edge', ['rising', 'falling'], ['none']);
  const storage = choice('storage', ['set', 'reset'], ['none']);
  const negated = choice('negated', ['true', '1'], ['false', '0']) !== undefined;
  return { negated, ...(edge && { edge }), ...(storage && { storage }) };
}
