import { InputError } from '../../core/support/errors.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Body } from '../diagram/project.js';
import type { XmlText } from '../files/xml-text.js';
import { children, textOf, type XmlElement } from '../files/xml.js';
import type { ReadDiagram, Part } from './drawing.js';
import { withLayout } from './layout.js';
import { withMarksRead } from './marks.js';
import { withNetworks } from './networks.js';
import { withOrder } from './order.js';
import { readParts, type BodyContext } from './parts.js';
import { mayIgnore, vendorData, type Place } from './place.js';
import { holdReads, noteRereads, withSharedPower } from './rereads.js';
import { readShapes, type Worksheet } from './shapes.js';
import { checkShortCircuits } from './short-circuits.js';

export interface ReadBody {
  readonly language: string;
  readonly body: Body<MaybeType>;
  /** Present if the body is a diagram. */
  readonly drawing?: ReadDiagram;
  /** If the body is ST, its pieces of text, which are joined with line ends. */
  readonly texts?: readonly XmlText[];
}

const SUPPORTED = ['FBD', 'LD', 'ST'];
const LANGUAGE_NAMES = new Map([
  ['IL', 'Instruction List (IL)'],
  ['SFC', 'Sequential Function Chart (SFC)'],
  ['CFC', 'Continuous Function Chart (CFC)'],
]);

/**
 * Turns an input error into a `refused` body, which fails only if it is run, so that the file's
 * other bodies can still be read.
 */
export function refused(language: string, error: unknown): ReadBody {
  if (!(error instanceof InputError)) throw error;
  return { language, body: { kind: 'refused', problem: error.problem } };
}

/**
 * The language elements of a body, such as FBD or ST. CODESYS stores languages that PLCopen lacks
 * (CFC) in addData, next to an empty ST element.
 */
function contentsOf(owner: XmlElement): XmlElement[] {
  return children(owner, 'body').flatMap((body) => {
    const own = body.children.filter(({ name }) => name !== 'addData' && name !== 'documentation');
    const isEmpty = own.every((content) => content.name === 'ST' && textOf(content).trim() === '');
    const hidden = vendorData(body).filter((data) => isEmpty || !mayIgnore(data));
    return [...hidden.flatMap((data) => data.children), ...own];
  });
}

export function languageOf(owner: XmlElement): string {
  const names = contentsOf(owner).map(({ name }) => name);
  return names.find((name) => !SUPPORTED.includes(name)) ?? names[0] ?? 'none';
}

/** Reads the body of `owner`, which is a POU or an action. */
export function readBody(owner: XmlElement, context: BodyContext): ReadBody {
  const { place, dialect } = context;
  const contents = contentsOf(owner);
  const written = languageOf(owner);
  const language = dialect.pset && written === 'LD' ? 'FBD' : written;
  try {
    if (contents.length === 0) throw place.refusal({ xml: owner }, 'it has no body');
    if (contents.every(({ name }) => name === 'ST')) {
      const texts = contents.map((element) => ({ element, text: codeOf(element) }));
      return {
        language,
        texts,
        body: { kind: 'st', code: texts.map(({ text }) => text).join('\n') },
      };
    }
    const foreign = contents.find(({ name }) => name !== 'FBD' && name !== 'LD');
    if (foreign) {
      const isMixed = contents.every(({ name }) => SUPPORTED.includes(name));
      const what = isMixed
        ? 'a body of both text and diagrams'
        : (LANGUAGE_NAMES.get(written) ?? `<${written}>`);
      throw place.refusal({ xml: foreign }, `${what} is not supported`, 'FBD, LD and ST are.');
    }
    const drawing = readDrawing(sheetsOf(contents, context), context);
    return { language, body: drawing.diagram, drawing };
  } catch (error) {
    return refused(language, error);
  }
}

/**
 * The ST text of an element. White space that only indents the XML is dropped, so that line numbers
 * match the editor's.
 */
function codeOf(xml: XmlElement): string {
  const isWrapper =
    xml.children.length > 0 &&
    !xml.content.some((part) => typeof part === 'string' && part.trim() !== '');
  if (!isWrapper || xml.children.some(({ name }) => name === 'br')) return textOf(xml);
  return xml.children.map(codeOf).join('\n');
}

/** One worksheet for each FBD or LD element or, in PC WORX files, for each `worksheet` nested in it. */
function sheetsOf(contents: readonly XmlElement[], { dialect }: BodyContext): Worksheet[] {
  return contents
    .flatMap((content) => {
      const isLadder = content.name === 'LD' && !dialect.pset;
      const isNested =
        content.children.length > 0 && content.children.every(({ name }) => name === 'worksheet');
      return (isNested ? content.children : [content]).map((xml) => ({ xml, isLadder }));
    })
    .map((sheet, index) => ({ ...sheet, index }));
}

function readDrawing(sheets: readonly Worksheet[], context: BodyContext): ReadDiagram {
  const { place, dialect } = context;
  const shapes = readShapes(sheets, place);
  checkShortCircuits(sheets, shapes, context);
  let parts = withMarksRead(readParts(shapes, context), context);
  for (const part of parts) checkStorage(part, place);
  if (!dialect.networks) noteRereads(parts, place);
  parts = withSharedPower(holdReads(parts, dialect.networks));
  const divided = withNetworks(withLayout(withOrder(parts, context), dialect), sheets);
  const elements = divided.parts.map(({ element }) => element);
  return {
    diagram: { kind: 'diagram', elements, networks: divided.networks },
    parts: divided.parts,
    shapes,
  };
}

/**
 * Rejects a set or reset modifier on a block's input. These modifiers only make sense where a
 * variable is written.
 */
function checkStorage({ element, origin }: Part, place: Place): void {
  const isWrite = element.kind === 'write' || element.kind === 'update';
  const pin = isWrite ? undefined : element.inputs.find(({ storage }) => storage);
  if (!pin) return;
  const cause = `storage="${pin.storage}" on the input ${pin.name} is not supported`;
  throw place.refusal(origin.shape, cause);
}
