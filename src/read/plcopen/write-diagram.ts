import {
  textOfElement,
  type InputPin,
  type MaybeType,
  type Pin,
  type Wire,
} from '../diagram/diagram.js';
import type { NewElement, XmlPatch } from '../files/xml-patch.js';
import { child } from '../files/xml.js';
import { sameWire } from './changes.js';
import type { Part } from './drawing.js';
import { lostMarks } from './marks.js';
import {
  connection,
  newBlock,
  newContact,
  newPin,
  newRead,
  newWrite,
  outputPoint,
  pointOf,
  type ShapeFrame,
  type NewInput,
  type WireSource,
} from './new-shapes.js';
import { hasRole, type Revision } from './revision.js';
import { isModified, type Shape, type Socket } from './shapes.js';
import { shortCircuitsOver } from './short-circuits.js';
import { negationOf } from './vocabulary.js';
import { WireWriter } from './write-wires.js';

/** Updates a diagram's XML to match a revision, editing existing elements in place if possible. */
export class DiagramWriter {
  private readonly wires: WireWriter;
  /** Coils that the edit rewires. The elements after them must keep their original source of power. */
  private readonly bypassed: Shape[] = [];

  constructor(
    private readonly patch: XmlPatch,
    private readonly revision: Revision,
  ) {
    this.wires = new WireWriter(patch, revision);
  }

  write(): void {
    const { drawing, frames, changes } = this.revision;
    for (const part of drawing.parts) {
      const frame = frames.get(part);
      if (frame) this.redraw(part, frame);
      else if (hasRole(part, 'gate')) this.rewireContact(part);
      else if (hasRole(part, 'shape', 'operand')) this.alter(part);
    }
    for (const part of changes.keys()) this.wires.followOutputs(part);
    for (const coil of this.bypassed) this.wires.bypass(coil);
    this.evaluateEdges();
  }

  /**
   * Turns off short-circuit evaluation of branches that get an edge detector, since it must run in
   * every scan.
   */
  private evaluateEdges(): void {
    const { drawing, changes } = this.revision;
    const marks = [...changes]
      .filter(([, { inputs, outputs }]) => [...inputs, ...outputs].some(({ edge }) => edge))
      .flatMap(([{ origin }]) => shortCircuitsOver(origin.shape, drawing.shapes));
    for (const mark of new Set(marks)) this.patch.setAttribute(mark, 'mode', 'seq');
  }

  private newInput(part: Part, pin: InputPin<MaybeType>): NewInput {
    return { name: pin.name, modifiers: pin, sources: this.wires.sourcesOf(pin.wire, part) };
  }

  private redraw(part: Part, frame: ShapeFrame): void {
    const { xml } = part.origin.shape;
    const element = this.revision.current(part);
    const text = textOfElement(element);
    const inputs = element.inputs.map((pin) => this.newInput(part, pin));
    if (hasRole(part, 'assigned')) {
      this.removeAssignment(part);
      const [pin] = element.inputs;
      const input = pin.negated
        ? {
            ...inputs[0],
            modifiers: { ...pin, negated: false },
            sources: [this.inverter(part, pin)],
          }
        : inputs[0];
      return this.patch.insertAfter(xml, newWrite(frame, text, input));
    }
    const [output] = element.outputs;
    if (hasRole(part, 'operand') && isModified(output)) {
      // Add a rail only if the drawing has one already. Otherwise the contacts that begin their
      // rungs without a rail would lose their power.
      const hasRail = this.revision.drawing.shapes.some(
        (shape) => shape.xml.name === 'leftPowerRail',
      );
      const railId = hasRail ? this.revision.freshId(part.origin.shape) : undefined;
      for (const added of newContact(frame, railId, text, output))
        this.patch.insertBefore(xml, added);
      return;
    }
    const drawn =
      element.kind === 'read'
        ? newRead(frame, text, output)
        : newBlock(frame, text, inputs, output);
    if (hasRole(part, 'gate')) this.patch.replace(xml, drawn);
    else this.patch.insertBefore(xml, drawn);
  }

  private removeAssignment({ element }: Part): void {
    const wire = element.inputs[0].wire!;
    const block = this.revision.driverOf(wire);
    const index = block.element.outputs.findIndex(({ name }) => name === wire.pin);
    this.patch.replace(child(block.origin.outputs[index]?.point, 'expression')!);
  }

  private rewireContact(gate: Part): void {
    const { wire } = gate.element.inputs[0];
    const { shape } = gate.origin;
    if (!this.revision.isMoved(wire)) return;
    this.wires.rewire(shape, shape.inputs[0], this.wires.sourcesOf(wire, gate));
  }

  private alter(part: Part): void {
    const { shape, outputs } = part.origin;
    const next = this.revision.current(part);
    const text = textOfElement(next);
    if (text !== textOfElement(part.element)) {
      const box = child(shape.xml, 'expression') ?? child(shape.xml, 'variable');
      if (box) this.patch.setText(box, text);
      else this.patch.setAttribute(shape.xml, 'typeName', this.revision.typeName(part));
    }
    next.inputs.forEach((pin, i) => this.alterInput(part, pin, i));
    if (next === part.element) return;
    next.outputs.forEach((pin, i) => {
      const name = this.revision.pinName(part, 'outputs', i);
      if (outputs[i]) this.alterPin(outputs[i], name, pin);
      else if (isModified(pin)) {
        this.addPin(shape, 'outputVariables', newPin(name, pin, { name: 'connectionPointOut' }));
      }
    });
  }

  private alterInput(part: Part, pin: InputPin<MaybeType>, index: number): void {
    const { element: old, origin } = part;
    const { shape } = origin;
    const isRewired =
      !sameWire(pin.wire, old.inputs[index].wire) || this.revision.isMoved(pin.wire);
    if (!isRewired && pin === old.inputs[index]) return;
    const socket = origin.inputs[index];
    const name = this.revision.pinName(part, 'inputs', index);
    const sources = this.wires.sourcesOf(pin.wire, part);
    const flag = negationOf(shape.xml);
    if (!socket) {
      if (!isRewired && !isModified(pin)) return;
      const content = sources.map((source) => connection(source, pointOf(shape, socket)));
      this.addPin(
        shape,
        'inputVariables',
        newPin(name, pin, { name: 'connectionPointIn', content }),
      );
    } else if (flag) {
      this.patch.setAttribute(flag, 'value', String(pin.negated));
      if (isRewired) this.wires.rewire(shape, socket, sources);
    } else if ((old.kind === 'jump' || old.kind === 'return') && isModified(pin)) {
      this.wires.rewire(shape, socket, [this.modifierBlock(part, pin)]);
    } else if (pin.negated && !old.inputs[index].negated && lostMarks(part, pin).length > 0) {
      this.alterPin(socket, name, { ...pin, negated: false });
      this.wires.rewire(shape, socket, [this.inverter(part, pin)]);
      if (shape.xml.name === 'coil') this.bypassed.push(shape);
    } else {
      this.alterPin(socket, name, pin);
      if (isRewired) this.wires.rewire(shape, socket, sources);
      if (shape.xml.name === 'coil' && !sameWire(pin.wire, old.inputs[index].wire))
        this.bypassed.push(shape);
    }
  }

  /**
   * PLCopen XML allows no negation or edge on a jump or return, so this inserts a MOVE block to
   * carry them.
   */
  private modifierBlock(part: Part, pin: InputPin<MaybeType>): WireSource {
    const frame = this.revision.frameNear(part);
    const block = newBlock(frame, 'MOVE', [this.newInput(part, pin)], { negated: false });
    this.patch.insertBefore(part.origin.shape.xml, block);
    return { localId: frame.localId, pin: 'OUT', route: [outputPoint(frame)] };
  }

  /**
   * Inserts a NOT block before the pin. Its EN is wired to the driver's ENO if needed, so that a
   * variable is still written only when the driver runs.
   */
  private inverter(part: Part, pin: InputPin<MaybeType>): WireSource {
    const near = this.revision.frameNear(part);
    const frame = {
      ...near,
      position: { x: Math.max(near.position.x - 80, 0), y: near.position.y },
    };
    const plain = { negated: false };
    const inputs = [{ ...this.newInput(part, pin), name: 'IN', modifiers: plain }];
    const driver = this.revision.driverOf(pin.wire!);
    const isCoil = part.element.kind === 'write' && part.element.coil;
    const enable = driver.element.inputs.find(({ name, wire }) => name === 'EN' && wire);
    if (enable && part.element.kind !== 'block' && !isCoil && pin.wire!.pin !== 'ENO') {
      inputs.unshift({ name: 'EN', modifiers: plain, sources: [this.enoOf(driver)] });
    }
    const storage =
      part.element.kind === 'block' || pin.storage
        ? undefined
        : this.takeStorage(driver, pin.wire!);
    this.patch.insertBefore(
      part.origin.shape.xml,
      newBlock(frame, 'NOT', inputs, { ...plain, storage }),
    );
    return { localId: frame.localId, pin: 'OUT', route: [outputPoint(frame)] };
  }

  /**
   * Moves the set or reset modifier from the driver's output to the inserted NOT, since it must be
   * on the pin that is wired to the variable.
   */
  private takeStorage({ element, origin }: Part, wire: Wire): Pin['storage'] {
    const index = element.outputs.findIndex(({ name }) => name === wire.pin);
    const { storage } = element.outputs[index];
    const pins = this.revision.drawing.parts.flatMap((part) => part.element.inputs);
    if (storage && pins.filter((pin) => sameWire(pin.wire, wire)).length === 1) {
      const { holder, suffix } = origin.outputs[index]!;
      this.patch.setAttribute(holder, `storage${suffix}`, undefined);
    }
    return storage;
  }

  private enoOf({ element, origin: { shape, outputs } }: Part): WireSource {
    const socket = outputs[element.outputs.findIndex(({ name }) => name === 'ENO')];
    if (!socket)
      this.addPin(
        shape,
        'outputVariables',
        newPin('ENO', { negated: false }, { name: 'connectionPointOut' }),
      );
    return { localId: shape.localId, pin: 'ENO', route: [pointOf(shape, socket)] };
  }

  private addPin(shape: Shape, list: string, pin: NewElement): void {
    const holder = child(shape.xml, list);
    if (holder) this.patch.append(holder, pin);
    else this.patch.append(shape.xml, { name: list, content: [pin] });
  }

  private alterPin(socket: Socket, name: string, pin: Pin<MaybeType>): void {
    const { holder, suffix, modifiers } = socket;
    if (name !== socket.name) this.patch.setAttribute(holder, 'formalParameter', name);
    for (const key of ['negated', 'edge', 'storage'] as const) {
      if (modifiers[key] === pin[key]) continue;
      this.patch.setAttribute(holder, key + suffix, String(pin[key] ?? 'none'));
    }
  }
}
