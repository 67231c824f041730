import {
  CODE_MARGIN,
  NOTE_PITCH,
  SMALL_SIZE,
  TITLE_PITCH,
  TITLE_SIZE,
  type PlacedElement,
  type PlacedPin,
} from '../drawing/placed.js';
import { HALF_SYMBOL, NAME_SIZE } from '../drawing/rung-faces.js';
import { shape, type Child } from './dom.js';

const BUBBLE = 3.5;
const CORNER_RADII: Partial<Record<PlacedElement['shape'], number>> = {
  block: 2,
  state: 10,
  transition: 0,
  line: 0,
};
const TEXT_SIZES: Readonly<Record<string, number>> = {
  title: TITLE_SIZE,
  name: NAME_SIZE,
  mark: NAME_SIZE,
};

function text(kind: string, x: number, y: number, anchor: string, content: string): Child {
  const size = TEXT_SIZES[kind] ?? SMALL_SIZE;
  return shape('text', { class: kind, x, y, 'font-size': size, 'text-anchor': anchor }, [content]);
}

/** `side` is -1 for an input and 1 for an output. */
function pinShapes(element: PlacedElement, pin: PlacedPin, side: number): Child[] {
  const edge = side < 0 ? 0 : element.width;
  const inward = side < 0 ? 'start' : 'end';
  return [
    element.shape === 'block' && text('pin', edge - side * 4, pin.y, inward, pin.name),
    pin.negated &&
      shape('circle', { class: 'bubble', cx: edge + side * BUBBLE, cy: pin.y, r: BUBBLE }),
    pin.modifier &&
      text('modifier', edge + side * (pin.negated ? 12 : 6), pin.y, 'middle', pin.modifier),
  ];
}

function captions({ shape: kind, lines, notes, width, height }: PlacedElement): Child[] {
  if (kind === 'line') {
    return [
      text('note', CODE_MARGIN - 10, height / 2, 'end', notes[0]),
      text('title', CODE_MARGIN, height / 2, 'start', lines[0]),
    ];
  }
  if (kind === 'operand') return [text('name', width / 2, height / 2, 'middle', lines[0])];
  if (kind === 'block') {
    const above = notes.map((note, i) =>
      text('note', 0, (i + 0.5 - notes.length) * NOTE_PITCH, 'start', note),
    );
    return [text('title', width / 2, 10, 'middle', lines[0]), ...above];
  }
  const top = (height - lines.length * TITLE_PITCH - notes.length * NOTE_PITCH) / 2;
  const below = top + lines.length * TITLE_PITCH;
  return [
    ...lines.map((line, i) =>
      text('title', width / 2, top + (i + 0.5) * TITLE_PITCH, 'middle', line),
    ),
    ...notes.map((note, i) =>
      text('note', width / 2, below + (i + 0.5) * NOTE_PITCH, 'middle', note),
    ),
  ];
}

/**
 * Draws a contact as two bars or a coil as two arcs, under the variable's name. An omitted contact
 * is drawn with the wire running through it.
 */
function contactOrCoil({
  shape: kind,
  lines,
  mark = '',
  omitted,
  width,
  inputs,
}: PlacedElement): Child[] {
  const [x, { y }] = [Math.round(width / 2), inputs[0]];
  const half = Math.max(7, 3.5 * mark.length + 3);
  const [top, length] = [y - HALF_SYMBOL + 2, 2 * HALF_SYMBOL - 4];
  const side = (sign: number): string =>
    kind === 'contact'
      ? `M${x + sign * half} ${top}v${length}`
      : `M${x + sign * half} ${top}q${sign * 9} ${length / 2} 0 ${length}`;
  const gap = kind === 'contact' ? (omitted ? 0 : half) : half + 4.5;
  const slash = mark === '/' ? `M${x - 4} ${y + 7}l8 -14` : '';
  return [
    shape('path', { class: 'lead', d: `M0 ${y}H${x - gap}M${x + gap} ${y}H${width}` }),
    shape('path', { class: 'sign', d: side(-1) + side(1) + slash, 'data-mark': mark }),
    mark !== '/' && text('mark', x, y, 'middle', mark),
    ...lines.map((line, i) => text('name', x, (i + 0.5) * NOTE_PITCH + 2, 'middle', line)),
  ];
}

function contents(element: PlacedElement): Child[] {
  const { shape: kind, width, height, inputs, outputs, omitted } = element;
  if (kind === 'branch') return [];
  if (kind === 'rail') return [shape('path', { class: 'sign', d: `M${width / 2} 0v${height}` })];
  const cross =
    omitted &&
    kind !== 'contact' &&
    shape('path', {
      class: 'cross',
      d: `M2 2L${width - 2} ${height - 2}M2 ${height - 2}L${width - 2} 2`,
    });
  if (kind === 'contact' || kind === 'coil') return [...contactOrCoil(element), cross];
  return [
    ...captions(element),
    ...inputs.flatMap((pin) => pinShapes(element, pin, -1)),
    ...outputs.flatMap((pin) => pinShapes(element, pin, 1)),
    cross,
  ];
}

export function elementSymbol(element: PlacedElement): SVGGElement {
  const { x, y, width, height } = element;
  return shape(
    'g',
    {
      class: `element ${element.shape}${element.omitted ? ' omitted' : ''}`,
      transform: `translate(${x} ${y})`,
    },
    [
      shape('title', {}, [element.label]),
      shape('rect', { class: 'body', width, height, rx: CORNER_RADII[element.shape] ?? 4 }),
      ...contents(element),
    ],
  );
}

/**
 * Draws a badge with a count at a corner of the element, where it hides neither the element's text
 * nor a block's notes.
 */
export function countSymbol(
  { shape: kind, x, y, width, height }: PlacedElement,
  count: number,
  tone: string,
): SVGGElement {
  const label = String(count);
  const length = 8 + label.length * 6;
  const corners: Partial<Record<typeof kind, number[]>> = {
    line: [x + 3, y + 2],
    block: [x + width - 4, y + height - 5],
    contact: [x + width / 2 + 12, y + height - 9],
    coil: [x + width / 2 + 14, y + height - 9],
    branch: [x + width - 2, y + height - 12],
    operand: [x - length + 2, y + 1],
  };
  const [left, top] = corners[kind] ?? [x + width - 4, y - 9];
  return shape('g', { class: `count ${tone}`, transform: `translate(${left} ${top})` }, [
    shape('rect', { width: length, height: 14, rx: 7 }),
    text('number', length / 2, 7, 'middle', label),
  ]);
}

export function arrowMarker(): SVGMarkerElement {
  const size = { markerWidth: 8, markerHeight: 8, refX: 8, refY: 4, markerUnits: 'userSpaceOnUse' };
  return shape('marker', { id: 'arrow', orient: 'auto', ...size }, [
    shape('path', { class: 'junction', d: 'M0 0L8 4L0 8z' }),
  ]);
}
