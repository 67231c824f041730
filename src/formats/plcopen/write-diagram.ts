import type {
  Edit,
  Element,
  InputPin,
  MaybeType,
  Pin,
  Point,
  Wire,
} from '../../diagram/diagram.js';
import { groupBy } from '../../support/maps.js';
import type { NewElement, XmlPatch } from '../xml-patch.js';
import { child, descendants, type XmlElement } from '../xml.js';
import { changesOf, sameModifiers, sameWire, textOfElement } from './changes.js';
import type { Dialect, Drawing, Part } from './drawing.js';
import {
  connection,
  newBlock,
  newPin,
  newRead,
  newWrite,
  outputPoint,
  pointOf,
  type Frame,
  type NewInput,
  type Source,
} from './new-shapes.js';
import { attribute } from './place.js';
import { isModified, type Modifiers, type Shape, type Socket } from './shapes.js';
import { pinSpelling, typeSpelling } from './spelling.js';
import { isNamed } from './standard-pins.js';

type Loose = Element<MaybeType>;

const PLAIN: Modifiers = { negated: false };
/** CODESYS counts the elements of each network from a multiple of this. */
const NETWORK_IDS = 10n ** 10n;
/** How far from its host a new shape is put. */
const ASIDE = 80;

/**
 * Makes an edit in the XML of a diagram. What the file draws is changed in place. What the reader
 * made up, such as the AND of a contact, is drawn as a real block or box once it has to change.
 */
export class DiagramWriter {
  private readonly changes: Map<Part, Loose>;
  private readonly parts: ReadonlyMap<string, Part>;
  private readonly frames = new Map<Part, Frame>();
  private readonly rewired = new Set<XmlElement>();
  private readonly usedIds: Set<string>;

  constructor(
    private readonly patch: XmlPatch,
    private readonly drawing: Drawing,
    private readonly dialect: Dialect,
    edit: Edit,
  ) {
    this.changes = changesOf(drawing, edit);
    this.parts = new Map(drawing.parts.map((part) => [part.element.id, part]));
    const sheets = new Set(drawing.shapes.map(({ sheet }) => sheet.xml));
    this.usedIds = new Set(
      [...sheets].flatMap(({ children }) => children.map((xml) => attribute(xml, 'localId') ?? '')),
    );
  }

  write(): void {
    this.chooseRedrawn();
    for (const part of this.drawing.parts) {
      if (this.frames.has(part)) this.redraw(part);
      else if (part.origin.role === 'gate') this.rewireContact(part);
      else if (/^(shape|operand)$/.test(part.origin.role)) this.alter(part);
    }
    for (const part of new Set([...this.changes.keys(), ...this.frames.keys()]))
      this.renameInWires(part);
  }

  private current(part: Part): Loose {
    return this.changes.get(part) ?? part.element;
  }

  private driversOf(part: Part): Part[] {
    return this.current(part).inputs.flatMap(({ wire }) =>
      wire ? this.parts.get(wire.element)! : [],
    );
  }

  /** A made-up element is drawn if it changes, if a new wire needs it, or if it cannot take one. */
  private chooseRedrawn(): void {
    const links = this.drawing.parts.flatMap((part) =>
      this.driversOf(part).map((driver) => ({ part, driver })),
    );
    const consumers = groupBy(links, ({ driver }) => driver);
    const needed = (part: Part): Part[] =>
      this.driversOf(part).filter(({ origin }) => /^(operand|inline)$/.test(origin.role));
    const chosen = new Set<Part>();
    for (const [part, next] of this.changes) {
      if (!/^(shape|operand)$/.test(part.origin.role)) chosen.add(part);
      const moved = next.inputs.some(({ wire }, i) => !sameWire(wire, part.element.inputs[i].wire));
      if (moved) for (const driver of needed(part)) chosen.add(driver);
    }
    for (const part of chosen) {
      for (const driver of needed(part)) chosen.add(driver);
      for (const { part: consumer } of part.origin.role === 'gate'
        ? []
        : (consumers.get(part) ?? [])) {
        if (/^(junction|hold)$/.test(consumer.origin.role)) chosen.add(consumer);
      }
    }
    for (const part of chosen) this.frames.set(part, this.frameOf(part));
  }

  private frameOf({ element, origin: { role, shape }, runsAs }: Part): Frame {
    const { x, y } = shape.position ?? { x: 0, y: 0 };
    // A write stays where it is, since its place decides when it runs.
    const stays = role === 'gate' || element.kind === 'write' || (x === 0 && y === 0);
    const position = stays ? { x, y } : { x: Math.max(x - ASIDE, 0), y: y + ASIDE / 2 };
    return {
      localId: role === 'gate' ? shape.localId : this.freshId(shape),
      position,
      order: runsAs,
    };
  }

  private freshId({ localId }: Shape): string {
    const near = /^\d+$/.test(localId) ? BigInt(localId) : 0n;
    let id = near - (near % NETWORK_IDS) + 1n;
    while (this.usedIds.has(String(id))) id++;
    this.usedIds.add(String(id));
    return String(id);
  }

  private redraw(part: Part): void {
    const { role, shape } = part.origin;
    const [element, frame] = [this.current(part), this.frames.get(part)!];
    const text = textOfElement(element);
    const inputs = element.inputs.map((pin): NewInput => ({
      name: pin.name,
      modifiers: pin,
      sources: this.sourcesOf(pin.wire),
    }));
    if (role === 'assigned') {
      const {
        inputs: [{ wire }],
      } = part.element;
      const block = this.parts.get(wire!.element)!;
      const socket =
        block.origin.outputs[block.element.outputs.findIndex(({ name }) => name === wire!.pin)];
      this.patch.replace(child(socket?.point, 'expression')!);
      this.patch.insertAfter(shape.xml, newWrite(frame, text, inputs[0]));
      return;
    }
    const [output] = element.outputs;
    const drawn =
      element.kind === 'read'
        ? newRead(frame, text, output)
        : newBlock(frame, text, inputs, output);
    if (role === 'gate') this.patch.replace(shape.xml, drawn);
    else this.patch.insertBefore(shape.xml, drawn);
  }

  /** Whether the file's own wire still leads to the same driver. A redrawn contact keeps its id. */
  private isMoved(wire: Wire | undefined): boolean {
    const driver = wire && this.parts.get(wire.element)!;
    return driver !== undefined && this.frames.has(driver) && driver.origin.role !== 'gate';
  }

  private rewireContact({ element, origin: { shape } }: Part): void {
    const { wire } = element.inputs[0];
    if (this.isMoved(wire)) this.rewire(shape, shape.inputs[0], this.sourcesOf(wire));
  }

  private alter(part: Part): void {
    const { element: old, origin } = part;
    const { shape } = origin;
    const next = this.current(part);
    const text = textOfElement(next);
    if (text !== textOfElement(old)) {
      if (next.kind === 'block')
        this.patch.setAttribute(shape.xml, 'typeName', this.typeName(part));
      else
        this.patch.setText((child(shape.xml, 'expression') ?? child(shape.xml, 'variable'))!, text);
    }
    next.inputs.forEach((pin, i) => this.alterInput(part, pin, i));
    next.outputs.forEach((pin, i) => {
      const socket = origin.outputs[i];
      if (socket) this.alterPin(socket, this.pinName(part, 'outputs', i), pin);
      else if (isModified(pin))
        this.addPin(
          shape,
          'outputVariables',
          newPin(pin.name, pin, { name: 'connectionPointOut' }),
        );
    });
  }

  private alterInput(part: Part, pin: InputPin<MaybeType>, index: number): void {
    const { element: old, origin } = part;
    const { shape } = origin;
    const socket = origin.inputs[index];
    const isRewired = !sameWire(pin.wire, old.inputs[index].wire) || this.isMoved(pin.wire);
    if (!socket) {
      if (!isRewired && !isModified(pin)) return;
      const content = this.sourcesOf(pin.wire, part).map((source) =>
        connection(source, pointOf(shape, socket)),
      );
      this.addPin(
        shape,
        'inputVariables',
        newPin(this.pinName(part, 'inputs', index), pin, { name: 'connectionPointIn', content }),
      );
    } else if (/^(jump|return)$/.test(old.kind) && isModified(pin)) {
      this.rewire(shape, socket, [this.modifierBlock(part, pin)]);
    } else {
      this.alterPin(socket, this.pinName(part, 'inputs', index), pin);
      if (isRewired) this.rewire(shape, socket, this.sourcesOf(pin.wire, part));
    }
  }

  /** The schema gives a jump no modifiers, so they go on a block before it. */
  private modifierBlock(part: Part, pin: InputPin<MaybeType>): Source {
    const frame = this.frameOf(part);
    const input = { name: 'IN', modifiers: pin, sources: this.sourcesOf(pin.wire, part) };
    this.patch.insertBefore(part.origin.shape.xml, newBlock(frame, 'MOVE', [input], PLAIN));
    return { localId: frame.localId, pin: 'OUT', route: [outputPoint(frame)] };
  }

  private addPin(shape: Shape, list: string, pin: NewElement): void {
    const holder = child(shape.xml, list);
    if (holder) this.patch.append(holder, pin);
    else this.patch.append(shape.xml, { name: list, content: [pin] });
  }

  private alterPin(
    { holder, suffix, modifiers, name }: Socket,
    newName: string,
    pin: Pin<MaybeType>,
  ): void {
    if (newName !== name) this.patch.setAttribute(holder, 'formalParameter', newName);
    if (sameModifiers(modifiers, pin)) return;
    for (const key of ['negated', 'edge', 'storage'] as const) {
      if (modifiers[key] !== pin[key])
        this.patch.setAttribute(holder, key + suffix, String(pin[key] ?? 'none'));
    }
  }

  private typeName(part: Part): string {
    const next = this.current(part);
    const { text } = part.origin.shape;
    if (textOfElement(next) === textOfElement(part.element)) return text;
    return typeSpelling(
      text,
      textOfElement(next),
      next.inputs.filter(({ name }) => name !== 'EN').length,
      this.dialect,
    );
  }

  /** How the file spells a pin after the edit. */
  private pinName(part: Part, side: 'inputs' | 'outputs', index: number): string {
    const { shape } = part.origin;
    const socket = part.origin[side][index];
    const { name } = this.current(part)[side][index];
    const spelled = pinSpelling(
      name,
      shape.inputs.map((input) => input.name),
      this.dialect,
    );
    if (!socket) return spelled;
    if (socket.name === '' || this.typeName(part) === shape.text) return socket.name;
    if (side === 'outputs' && isNamed(socket, shape.text)) return this.typeName(part);
    return name === part.element[side][index].name ? socket.name : spelled;
  }

  /** A wire that the consumer already had is copied as drawn, so it still passes its connector. */
  private sourcesOf(wire: Wire | undefined, consumer?: Part): Source[] {
    if (!wire) return [];
    const driver = this.parts.get(wire.element)!;
    const { role, shape } = driver.origin;
    const frame = this.frames.get(driver);
    if (frame)
      return [
        {
          localId: frame.localId,
          pin: driver.element.kind === 'block' ? 'OUT' : undefined,
          route: [outputPoint(frame)],
        },
      ];
    const had =
      consumer?.origin.inputs[consumer.element.inputs.findIndex((pin) => sameWire(pin.wire, wire))];
    const isDirect = had?.links.length === 1 && had.links[0].localId === shape.localId;
    if (had && !isDirect && had.links.length > 0) return [...had.links];
    if (role === 'junction' || role === 'hold')
      return driver.element.inputs.flatMap((pin) => this.sourcesOf(pin.wire));
    const index = driver.element.outputs.findIndex(({ name }) => name === wire.pin);
    const drawn = had?.links[0]?.route ?? [];
    const route: readonly Point[] =
      drawn.length > 1
        ? drawn
        : [this.endOf(shape, driver.origin.outputs[index] ?? shape.outputs[0])];
    const pin = shape.xml.name === 'block' ? this.pinName(driver, 'outputs', index) : undefined;
    return [{ localId: shape.localId, pin: pin || undefined, route }];
  }

  private endOf(shape: Shape, socket: Socket | undefined): Point {
    const { x, y } = pointOf(shape, socket);
    return { x: shape.size ? (shape.position?.x ?? 0) + shape.size.width : x, y };
  }

  private rewire(shape: Shape, socket: Socket, sources: readonly Source[]): void {
    const start = socket.links[0]?.route[0] ?? pointOf(shape, socket);
    const content = sources.map((source) => connection(source, start));
    const { point, holder } = socket;
    if (!point) {
      const [added, next] = [
        { name: 'connectionPointIn', content },
        holder.children.find(({ name }) => name !== 'position'),
      ];
      return next ? this.patch.insertBefore(next, added) : this.patch.append(holder, added);
    }
    this.rewired.add(point);
    const old = point.children.filter(({ name }) => name === 'connection' || name === 'expression');
    old.forEach((xml, i) => this.patch.replace(xml, ...(i === 0 ? content : [])));
    if (old.length === 0) for (const added of content) this.patch.append(point, added);
  }

  /** Wires name the output that they leave, which a new type or a redrawn contact changes. */
  private renameInWires(part: Part): void {
    const { role, shape, outputs } = part.origin;
    const isRedrawnContact = role === 'gate' && this.frames.has(part);
    if (!isRedrawnContact && (role !== 'shape' || shape.xml.name !== 'block')) return;
    const replaced = new Set(
      [...this.frames.keys()]
        .filter(({ origin }) => origin.role === 'gate')
        .map(({ origin }) => origin.shape.xml),
    );
    const points = shape.sheet.xml.children
      .filter((xml) => !replaced.has(xml))
      .flatMap((xml) => descendants(xml, 'connectionPointIn'));
    const wires = points
      .filter((point) => !this.rewired.has(point))
      .flatMap((point) => descendants(point, 'connection'));
    for (const xml of wires.filter((wire) => attribute(wire, 'refLocalId') === shape.localId)) {
      const written = attribute(xml, 'formalParameter');
      const index = outputs.findIndex((socket) => socket && written && isNamed(socket, written));
      const isTypeName = written?.toUpperCase() === shape.text.toUpperCase();
      if (isRedrawnContact) this.patch.setAttribute(xml, 'formalParameter', 'OUT');
      else if (index < 0 && isTypeName)
        this.patch.setAttribute(xml, 'formalParameter', this.typeName(part));
      else if (index >= 0 && this.pinName(part, 'outputs', index) !== outputs[index]?.name) {
        this.patch.setAttribute(xml, 'formalParameter', this.pinName(part, 'outputs', index));
      }
    }
  }
}
