import { plainText, wrapWords } from '../text.js';
import { NOTE_PITCH, SMALL_SIZE, TITLE_SIZE, type Face, type PlacedPin } from './placed.js';
import type { RungSymbol, SymbolPin } from './symbol.js';

/** Half the height of a contact or coil. */
export const HALF_SYMBOL = 11;
export const NAME_SIZE = 11;
/** The length of the wire between a block and an operand. */
export const OPERAND_WIRE = 14;

const MAX_NAME_WIDTH = 150;
const MIN_SYMBOL_WIDTH = 56;
const FIRST_PIN = 30;
const OPERAND_PITCH = 19;
/**
 * The distance between wired pins. It equals that between two rows of contacts, so that their wires
 * need no bend.
 */
const WIRED_PITCH = 47;

/** A symbol's box, with the room that its operands and notes take around it. */
export interface RungFace extends Face {
  readonly left: number;
  readonly right: number;
  readonly above: number;
}

/** The width of a text in the rungs' monospaced font, in which an ideograph is twice as wide. */
export function monospacedWidth(text: string, size: number): number {
  const places = text.length + (text.match(/[\u1100-\uffff]/g)?.length ?? 0);
  return Math.ceil(places * size * 0.61);
}

function widest(texts: readonly string[], size: number): number {
  return texts.reduce((width, text) => Math.max(width, monospacedWidth(text, size)), 0);
}

/** A long name is broken between its members or words, and failing that anywhere. */
function nameLines(name: string): string[] {
  const fits = (line: string): boolean => monospacedWidth(line, NAME_SIZE) <= MAX_NAME_WIDTH;
  const pieces = name
    .split(/(?<=[ ._])/)
    .flatMap((piece) => (fits(piece) ? piece : piece.split(/(?<=[a-z])(?=[A-Z])/)));
  const lines: string[] = [];
  for (const piece of pieces.filter(Boolean)) {
    if (lines.length > 0 && fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
    else lines.push(...(fits(piece) ? [piece] : wrapWords(piece, fits)));
  }
  return lines.map((line) => line.trim());
}

function placedPin({ name, negated, modifier }: SymbolPin, y: number): PlacedPin {
  return { name, negated, modifier, y };
}

function blockFace(symbol: RungSymbol, isWired: (output: number) => boolean): RungFace {
  const { inputs, outputs } = symbol;
  const rows = [FIRST_PIN];
  let lastWired = inputs[0]?.link || isWired(0) ? FIRST_PIN : -Infinity;
  for (let i = 1; i < Math.max(inputs.length, outputs.length); i++) {
    const hasWire = inputs[i]?.link !== undefined || isWired(i);
    rows.push(Math.max(rows[i - 1] + OPERAND_PITCH, hasWire ? lastWired + WIRED_PITCH : 0));
    if (hasWire) lastWired = rows[i];
  }
  const names = (pins: readonly SymbolPin[]): number =>
    widest(
      pins.map(({ name }) => name),
      SMALL_SIZE,
    );
  const margin = (pins: readonly SymbolPin[]): number => {
    const texts = pins.flatMap(({ operand }) => operand?.text ?? []);
    return texts.length > 0 ? widest(texts, NAME_SIZE) + OPERAND_WIRE + 10 : 10;
  };
  // A note begins with the block's id. Keep it only if it is a number from the file, since the
  // author would not recognise any other.
  const notes = symbol.notes
    .map((note) => plainText(note).replace(/^(?!\d+( |$))\S+ ?/, ''))
    .filter(Boolean);
  const title = plainText(symbol.title);
  return {
    shape: 'block',
    label: symbol.label,
    lines: [title],
    notes,
    inputs: inputs.map((pin, i) => placedPin(pin, rows[i])),
    outputs: outputs.map((pin, i) => placedPin(pin, rows[i])),
    width: Math.max(
      monospacedWidth(title, TITLE_SIZE) + 16,
      names(inputs) + names(outputs) + 24,
      widest(notes, SMALL_SIZE),
    ),
    height: rows.at(-1)! + 12,
    left: margin(inputs),
    right: margin(outputs),
    above: notes.length * NOTE_PITCH,
  };
}

/**
 * Computes the size and pin positions of a rung's symbol. `isWired` tells whether an output leads
 * to another symbol.
 */
export function rungFace(symbol: RungSymbol, isWired: (output: number) => boolean): RungFace {
  const { shape, label, mark, omitted } = symbol;
  if (shape === 'block') return { ...blockFace(symbol, isWired), omitted };
  const lines = nameLines(plainText(symbol.title));
  const text = lines.length * NOTE_PITCH;
  const [width, height, y] =
    shape === 'branch'
      ? [0, 0, 0]
      : shape === 'variable'
        ? [widest(lines, TITLE_SIZE) + 14, text + 8, Math.round(text / 2) + 4]
        : [
            Math.max(MIN_SYMBOL_WIDTH, widest(lines, NAME_SIZE) + 12),
            text + 2 * HALF_SYMBOL + 4,
            text + HALF_SYMBOL + 3,
          ];
  const pins = (side: readonly SymbolPin[]): PlacedPin[] => side.map((pin) => placedPin(pin, y));
  const margin = shape === 'variable' ? 10 : 0;
  return {
    ...{ shape, label, mark, omitted, lines, notes: [], width, height },
    inputs: pins(symbol.inputs),
    outputs: pins(symbol.outputs),
    ...{ left: margin, right: margin, above: 0 },
  };
}
