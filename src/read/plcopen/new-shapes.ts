import type { Point } from '../diagram/diagram.js';
import type { NewElement } from '../files/xml-patch.js';
import type { Modifiers, Shape, Socket } from './shapes.js';

/** The source of a wire, as a `connection` element gives it. */
export interface WireSource {
  readonly localId: string;
  readonly pin?: string;
  /**
   * The wire's points, ending at its source. The earlier points are reused, if possible, when the
   * wire is redrawn.
   */
  readonly route: readonly Point[];
}

/** The id, position and executionOrderId for a block or variable box to be added. */
export interface ShapeFrame {
  readonly localId: string;
  readonly position: Point;
  readonly order?: string;
}

export interface NewInput {
  readonly name: string;
  readonly modifiers: Modifiers;
  readonly sources: readonly WireSource[];
}

const WIDTH = 60;
const PITCH = 20;
const NOWHERE = { x: 0, y: 0 };

export function pointOf({ position = NOWHERE }: Shape, socket: Socket | undefined): Point {
  return { x: position.x + (socket?.anchor?.x ?? 0), y: position.y + (socket?.anchor?.y ?? 0) };
}

export function outputPoint({ position }: ShapeFrame): Point {
  return { x: position.x + WIDTH, y: position.y + PITCH };
}

/**
 * Builds a `connection` element. It always gets a route, since Beremiz cannot open a wire without
 * points.
 */
export function connection({ localId, pin, route }: WireSource, start: Point): NewElement {
  const end = route.at(-1) ?? start;
  const bend =
    route.length > 3 && route[0].y === route[1].y ? route[1].x : Math.round((start.x + end.x) / 2);
  const rest =
    route.length > 3 && bend === route[1].x ? route.slice(2) : [{ x: bend, y: end.y }, end];
  const points =
    route.length <= 3 && start.y === end.y
      ? [start, end]
      : [start, { x: bend, y: start.y }, ...rest];
  const content = points.map((point) => ({ name: 'position', attributes: { ...point } }));
  return { name: 'connection', attributes: { refLocalId: localId, formalParameter: pin }, content };
}

function modifierAttributes({ negated, edge, storage }: Modifiers): NewElement['attributes'] {
  return { negated: negated ? 'true' : undefined, edge, storage };
}

function anchored(name: string, x: number, y: number, more: NewElement[] = []): NewElement {
  return { name, content: [{ name: 'relPosition', attributes: { x, y } }, ...more] };
}

function inputPoint(
  { position }: ShapeFrame,
  index: number,
  sources: readonly WireSource[],
): NewElement {
  const y = PITCH * (index + 1);
  const start = { x: position.x, y: position.y + y };
  return anchored(
    'connectionPointIn',
    0,
    y,
    sources.map((source) => connection(source, start)),
  );
}

function framed(
  name: string,
  frame: ShapeFrame,
  rows: number,
  attributes: NewElement['attributes'],
  content: NewElement[],
): NewElement {
  const { localId, position, order } = frame;
  return {
    name,
    attributes: {
      localId,
      ...attributes,
      executionOrderId: order,
      width: WIDTH,
      height: PITCH * (rows + 1),
    },
    content: [{ name: 'position', attributes: { ...position } }, ...content],
  };
}

export function newPin(name: string, modifiers: Modifiers, point: NewElement): NewElement {
  return {
    name: 'variable',
    attributes: { formalParameter: name, ...modifierAttributes(modifiers) },
    content: [point],
  };
}

/** Builds the XML for a call of a function whose only output is OUT. */
export function newBlock(
  frame: ShapeFrame,
  typeName: string,
  inputs: readonly NewInput[],
  output: Modifiers,
): NewElement {
  const pins = inputs.map(({ name, modifiers, sources }, i) =>
    newPin(name, modifiers, inputPoint(frame, i, sources)),
  );
  return framed('block', frame, inputs.length, { typeName }, [
    { name: 'inputVariables', content: pins },
    { name: 'inOutVariables' },
    {
      name: 'outputVariables',
      content: [newPin('OUT', output, anchored('connectionPointOut', WIDTH, PITCH))],
    },
  ]);
}

export function newRead(frame: ShapeFrame, expression: string, output: Modifiers): NewElement {
  return framed('inVariable', { ...frame, order: undefined }, 1, modifierAttributes(output), [
    anchored('connectionPointOut', WIDTH, PITCH),
    { name: 'expression', content: expression },
  ]);
}

export function contactAfter(
  frame: ShapeFrame,
  sources: readonly WireSource[],
  variable: string,
  output: Modifiers,
): NewElement {
  return framed('contact', { ...frame, order: undefined }, 1, modifierAttributes(output), [
    inputPoint(frame, 0, sources),
    anchored('connectionPointOut', WIDTH, PITCH),
    { name: 'variable', content: variable },
  ]);
}

/**
 * The XML of a contact that begins a rung, plus a new power rail if `railId` is given. A contact is
 * used because some editors drop a variable box's negation and edge.
 */
export function newContact(
  frame: ShapeFrame,
  railId: string | undefined,
  variable: string,
  output: Modifiers,
): NewElement[] {
  const power = anchored('connectionPointOut', WIDTH, PITCH);
  const contact = (sources: readonly WireSource[]): NewElement =>
    contactAfter(frame, sources, variable, output);
  if (railId === undefined) return [contact([])];
  const rail = {
    localId: railId,
    position: { x: Math.max(frame.position.x - WIDTH - PITCH, 0), y: frame.position.y },
  };
  return [
    framed('leftPowerRail', rail, 1, {}, [{ ...power, attributes: { formalParameter: '' } }]),
    contact([{ localId: railId, route: [outputPoint(rail)] }]),
  ];
}

export function newWrite(frame: ShapeFrame, expression: string, input: NewInput): NewElement {
  return framed('outVariable', frame, 1, modifierAttributes(input.modifiers), [
    inputPoint(frame, 0, input.sources),
    { name: 'expression', content: expression },
  ]);
}
