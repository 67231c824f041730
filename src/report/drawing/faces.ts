import { textWidth, widestLine, wrapText } from '../font.js';
import type { DrawnElement, DrawnPin } from '../results/details.js';
import { plainText } from '../wording.js';
import {
  NOTE_PITCH,
  SMALL_SIZE,
  TITLE_PITCH,
  TITLE_SIZE,
  type Rectangle,
  type Face,
  type PlacedElement,
  type PlacedPin,
} from './placed.js';

const WIDEST_TEXT = 280;
const FIRST_PIN = 28;
const PIN_PITCH = 20;
/**
 * The minimum distances of a pin from the block's top and from the next pin, so that names do not
 * touch.
 */
export const HIGHEST_PIN = 24;
export const CLOSEST_PINS = 12;

/**
 * The vertical offsets of a block's pins from its top edge. A side is absent if the file has no
 * usable positions for it.
 */
export interface PinHeights {
  readonly inputs?: readonly number[];
  readonly outputs?: readonly number[];
}

function placedPins(pins: readonly DrawnPin[], heightOf: (index: number) => number): PlacedPin[] {
  return pins.map(({ name, negated, modifier }, i) => ({
    name,
    negated,
    modifier,
    y: heightOf(i),
  }));
}

function blockFace(element: DrawnElement, heights: PinHeights): Face {
  const side = (which: 'inputs' | 'outputs'): PlacedPin[] =>
    placedPins(element[which], (i) => heights[which]?.[i] ?? FIRST_PIN + i * PIN_PITCH);
  const [inputs, outputs] = [side('inputs'), side('outputs')];
  const names = (pins: PlacedPin[]): number =>
    widestLine(
      pins.map(({ name }) => name),
      SMALL_SIZE,
    );
  const title = plainText(element.title);
  const lowest = [...inputs, ...outputs].reduce((y, pin) => Math.max(y, pin.y), FIRST_PIN);
  return {
    shape: 'block',
    label: element.label,
    lines: [title],
    notes: element.notes.map(plainText),
    inputs,
    outputs,
    width: Math.max(textWidth(title, TITLE_SIZE, 'bold') + 14, names(inputs) + names(outputs) + 20),
    height: lowest + 10,
  };
}

function boxFace(element: DrawnElement): Face {
  const { shape, label } = element;
  const weight = shape === 'state' ? 'bold' : 'normal';
  const lines = wrapText(
    element.title.replace(/\s+/g, ' ').trim(),
    WIDEST_TEXT,
    TITLE_SIZE,
    weight,
  );
  const notes = element.notes.map(plainText);
  const margin = shape === 'state' ? 12 : 6;
  const height = lines.length * TITLE_PITCH + notes.length * NOTE_PITCH + margin;
  const text = Math.max(widestLine(lines, TITLE_SIZE, weight), widestLine(notes, SMALL_SIZE));
  const centred = (pins: readonly DrawnPin[]): PlacedPin[] =>
    placedPins(pins, () => Math.round(height / 2));
  const [inputs, outputs] = [centred(element.inputs), centred(element.outputs)];
  return { shape, label, lines, notes, inputs, outputs, width: text + 2 * margin, height };
}

export function faceOf(element: DrawnElement, heights: PinHeights = {}): Face {
  return element.shape === 'block' ? blockFace(element, heights) : boxFace(element);
}

/** The size of the notes above a block. */
export function noteSize({ shape, notes }: Face): { width: number; height: number } {
  const above = shape === 'block' ? notes : [];
  return { width: widestLine(above, SMALL_SIZE), height: above.length * NOTE_PITCH };
}

/** The rectangles that nothing else may overlap: an element's box, and the notes above it. */
export function solidsOf(element: PlacedElement): Rectangle[] {
  const { x, y, width, height } = element;
  const note = noteSize(element);
  const body = { x, y, width, height };
  return note.height > 0 ? [body, { x, y: y - note.height, ...note }] : [body];
}
