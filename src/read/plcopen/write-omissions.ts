import { TYPES } from '../../core/machine/scalar-type.js';
import type { Element, InputPin } from '../diagram/diagram.js';
import type { XmlPatch } from '../files/xml-patch.js';
import { child } from '../files/xml.js';
import type { ExporterTraits, ReadDiagram, Part } from './drawing.js';
import {
  connection,
  contactAfter,
  newBlock,
  newPin,
  newRead,
  newWrite,
  outputPoint,
  pointOf,
  type NewInput,
  type WireSource,
} from './new-shapes.js';
import { Rerouting } from './rerouting.js';
import { Revision, hasRole } from './revision.js';
import type { Link, Socket } from './shapes.js';

const PLAIN = { negated: false };

/**
 * Writes an edit that omits elements or adds a contact. An element that cannot be deleted stays in
 * the drawing, bridged or without power.
 */
export class OmissionWriter {
  private readonly revision: Revision;
  private readonly wires: Rerouting;
  private readonly parts: ReadonlyMap<string, Part>;

  constructor(
    private readonly patch: XmlPatch,
    drawing: ReadDiagram,
    private readonly dialect: ExporterTraits,
  ) {
    this.revision = new Revision(drawing, dialect, []);
    this.wires = new Rerouting(patch, drawing.shapes);
    this.parts = new Map(drawing.parts.map((part) => [part.element.id, part]));
  }

  write(elements: readonly Element[], deletable: readonly string[]): void {
    const shapes = deletable
      .map((id) => this.parts.get(id)!)
      .flatMap((part) => (hasRole(part, 'shape', 'operand') ? part.origin.shape : []));
    const bridged = elements.flatMap(({ id, omitted, ladder }) =>
      omitted && ladder === 'contact' ? this.parts.get(id)!.origin.shape : [],
    );
    const deletes = shapes.length > 0 && this.wires.canDelete(shapes, bridged);
    for (const element of elements) {
      const part = this.parts.get(element.id)!;
      if (element.omitted && !deletes) this.disable(part, element);
      element.inputs.forEach((pin, i) => this.alterInput(part, pin, i, deletes));
    }
    if (deletes) this.wires.delete(shapes, bridged);
    this.wires.write();
  }

  private alterInput(part: Part, pin: InputPin, index: number, deletes: boolean): void {
    const { stuck, inSeries } = pin;
    const { shape, inputs } = part.origin;
    if (inSeries) {
      const { expression, outputs } = inSeries;
      this.addContact(part, inputs[index]!, expression, outputs[0].negated);
    } else if (stuck === undefined) return;
    else if (hasRole(part, 'junction')) this.cutBranch(part, index, deletes);
    else if (hasRole(part, 'gate')) this.force(part, shape.inputs[0], stuck, deletes);
    else this.forcePin(part, inputs[index]!, stuck, deletes);
  }

  private disable(part: Part, { inputs }: Element): void {
    const { shape } = part.origin;
    const [socket] = shape.inputs;
    if (hasRole(part, 'assigned')) return this.disableAssignment(part, inputs[0]);
    switch (shape.xml.name) {
      case 'contact':
        return this.bridge(part);
      case 'coil':
        for (const mark of ['negated', 'edge'] as const)
          if (socket.modifiers[mark]) this.patch.setAttribute(shape.xml, mark, undefined);
        if (!socket.modifiers.storage) this.patch.setAttribute(shape.xml, 'storage', 'set');
        return this.addContact(part, socket, 'FALSE', false);
      case 'block':
        return this.disableBlock(part);
      case 'jump':
      case 'return':
        return this.forcePin(part, socket, false, false);
      default:
        this.wires.feed(
          shape,
          socket,
          this.idleMove(part, this.sourcesOf(part, socket), inputs[0]),
        );
    }
  }

  private bridge(part: Part): void {
    const { shape } = part.origin;
    if (shape.inputs[0].links.length > 0 || hasRole(part, 'operand'))
      return this.wires.bridge(shape);
    // The contact begins a rung with no rail, so no wire can bridge it. Make its expression always
    // TRUE instead.
    this.patch.setText(child(shape.xml, 'variable')!, `(${shape.text} OR TRUE)`);
    for (const mark of ['negated', 'edge']) this.patch.setAttribute(shape.xml, mark, undefined);
  }

  private disableBlock(part: Part): void {
    const { shape } = part.origin;
    const enable = shape.inputs.find(({ name }) => name.toUpperCase() === 'EN');
    if (enable) return this.forcePin(part, enable, false, false);
    const content = [connection(this.value(part, 'FALSE'), pointOf(shape, undefined))];
    const pin = newPin('EN', PLAIN, { name: 'connectionPointIn', content });
    const list = child(shape.xml, 'inputVariables');
    if (list?.children[0]) this.patch.insertBefore(list.children[0], pin);
    else if (list) this.patch.append(list, pin);
    else this.patch.append(shape.xml, { name: 'inputVariables', content: [pin] });
  }

  /**
   * Disables an assignment that is written inside a block's output pin, by moving it to a separate
   * variable box behind a disabled MOVE.
   */
  private disableAssignment(part: Part, written: InputPin): void {
    const wire = part.element.inputs[0].wire!;
    const { element, origin } = this.revision.driverOf(wire);
    const socket = origin.outputs[element.outputs.findIndex(({ name }) => name === wire.pin)]!;
    const { shape } = origin;
    this.patch.replace(child(socket.point, 'expression')!);
    const pin = socket.name || undefined;
    const output = { localId: shape.localId, pin, route: [pointOf(shape, socket)] };
    const input = {
      name: 'IN',
      modifiers: PLAIN,
      sources: [this.idleMove(part, [output], written)],
    };
    const box = newWrite(this.revision.frameNear(part), socket.expression!, input);
    this.patch.insertAfter(shape.xml, box);
  }

  /**
   * Disables a write by inserting a MOVE whose EN is FALSE: a variable keeps its value while the
   * block that feeds it is disabled.
   */
  private idleMove(
    part: Part,
    sources: readonly WireSource[],
    { type, wire }: InputPin,
  ): WireSource {
    // A TIME converts implicitly to a number only on a wire straight from a timer, so convert it
    // explicitly here. pSET needs the type in the block's name.
    const isMilliseconds = wire?.pin === 'ET' && type !== TYPES.TIME;
    const name = this.dialect.pset
      ? `MOVE_${type.name}`
      : isMilliseconds
        ? `TIME_TO_${type.name}`
        : 'MOVE';
    return this.block(part, name, { EN: [this.value(part, 'FALSE')], IN: sources });
  }

  /**
   * Cuts one parallel branch. Inputs fed by the same wires share one junction, so the branch is cut
   * at each of them.
   */
  private cutBranch(junction: Part, index: number, deletes: boolean): void {
    const { shape } = junction.origin;
    const socket = shape.inputs[Number(/\d+$/.exec(junction.element.id)![0]) - 1];
    const links = this.wires.branchAt(shape, socket, index);
    const isDeleted = deletes && this.wires.shapeOf(shape, links[0]).xml.name !== 'coil';
    const dead = isDeleted ? [] : [this.contact(junction, links.slice(0, 1), 'FALSE', false)];
    for (const link of links) this.wires.replace(link, dead);
  }

  private addContact(part: Part, socket: Socket, variable: string, negated: boolean): void {
    const { shape } = part.origin;
    this.wires.feed(shape, socket, this.contact(part, socket.links, variable, negated));
    if (shape.xml.name === 'coil') this.wires.bypass(shape);
  }

  private forcePin(part: Part, socket: Socket, value: boolean, deletes: boolean): void {
    if (socket.modifiers.edge) this.patch.setAttribute(socket.holder, 'edge', undefined);
    this.force(part, socket, value !== socket.modifiers.negated, deletes);
  }

  private force(part: Part, socket: Socket, value: boolean, deletes: boolean): void {
    const old = deletes ? [] : this.sourcesOf(part, socket);
    const constant = this.value(part, value ? 'TRUE' : 'FALSE');
    const source =
      old.length > 0
        ? this.block(part, value ? 'OR' : 'AND', { IN1: old, IN2: [constant] })
        : constant;
    this.wires.feed(part.origin.shape, socket, source);
  }

  private sourcesOf(part: Part, { expression, links }: Socket): readonly WireSource[] {
    return expression === undefined ? links : [this.value(part, expression)];
  }

  private value(part: Part, expression: string): WireSource {
    const frame = this.revision.frameBefore(part);
    this.patch.insertBefore(part.origin.shape.xml, newRead(frame, expression, PLAIN));
    return { localId: frame.localId, route: [outputPoint(frame)] };
  }

  private contact(
    part: Part,
    links: readonly Link[],
    variable: string,
    negated: boolean,
  ): WireSource {
    const frame = this.revision.frameBefore(part);
    this.patch.insertBefore(
      part.origin.shape.xml,
      contactAfter(frame, links, variable, { negated }),
    );
    return { localId: frame.localId, route: [outputPoint(frame)] };
  }

  private block(part: Part, type: string, pins: Record<string, readonly WireSource[]>): WireSource {
    const frame = this.revision.frameBefore(part);
    const inputs = Object.entries(pins).map(([name, sources]): NewInput => ({
      name,
      modifiers: PLAIN,
      sources,
    }));
    this.patch.insertBefore(part.origin.shape.xml, newBlock(frame, type, inputs, PLAIN));
    return { localId: frame.localId, pin: 'OUT', route: [outputPoint(frame)] };
  }
}
