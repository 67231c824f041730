import type { Point, Wire } from '../diagram/diagram.js';
import type { XmlPatch } from '../files/xml-patch.js';
import { descendants, type XmlElement } from '../files/xml.js';
import { sameWire } from './changes.js';
import type { Part } from './drawing.js';
import { connection, outputPoint, pointOf, type WireSource } from './new-shapes.js';
import { attribute } from './place.js';
import { hasRole, type Revision } from './revision.js';
import type { Link, Shape, Socket } from './shapes.js';
import { isNamed } from '../common/standard-pins.js';

/** Writes the `connection` elements for the wires that an edit changes. */
export class WireWriter {
  private readonly rewired = new Set<XmlElement>();

  constructor(
    private readonly patch: XmlPatch,
    private readonly revision: Revision,
  ) {}

  /**
   * The connections to write for a wire into `consumer`. A wire that it already had is copied as
   * drawn, so that it still goes through any connector.
   */
  sourcesOf(wire: Wire | undefined, consumer: Part): WireSource[] {
    if (!wire) return [];
    const driver = this.revision.driverOf(wire);
    const frame = this.revision.frames.get(driver);
    if (frame) {
      const pin = driver.element.kind === 'block' ? 'OUT' : undefined;
      return [{ localId: frame.localId, pin, route: [outputPoint(frame)] }];
    }
    const { shape, outputs } = driver.origin;
    const links = linksTo(consumer, wire);
    if (links.length > 1 || (links.length === 1 && links[0].localId !== shape.localId))
      return [...links];
    if (hasRole(driver, 'junction', 'hold')) {
      return driver.element.inputs.flatMap((pin) => this.sourcesOf(pin.wire, driver));
    }
    const index = driver.element.outputs.findIndex(({ name }) => name === wire.pin);
    const drawn = links[0]?.route ?? [];
    const route = drawn.length > 1 ? drawn : [endOf(shape, outputs[index] ?? shape.outputs[0])];
    const pin = shape.xml.name === 'block' ? this.revision.pinName(driver, 'outputs', index) : '';
    return [{ localId: shape.localId, pin: pin || undefined, route }];
  }

  rewire(shape: Shape, socket: Socket, sources: readonly WireSource[]): void {
    const start = socket.links[0]?.route[0] ?? pointOf(shape, socket);
    const content = sources.map((source) => connection(source, start));
    const { point, holder } = socket;
    if (!point) {
      const added = { name: 'connectionPointIn', content };
      const next = holder.children.find(({ name }) => name !== 'position');
      return next ? this.patch.insertBefore(next, added) : this.patch.append(holder, added);
    }
    this.rewired.add(point);
    const old = point.children.filter(({ name }) => name === 'connection' || name === 'expression');
    old.forEach((xml, i) => this.patch.replace(xml, ...(i === 0 ? content : [])));
    if (old.length === 0) for (const added of content) this.patch.append(point, added);
  }

  /** Rewires the wires that leave a coil to the coil's original driver. */
  bypass(coil: Shape): void {
    const ends = new Set(
      coil.sheet.xml.children
        .filter(({ name }) => name === 'rightPowerRail')
        .flatMap((xml) => descendants(xml, 'connection')),
    );
    for (const xml of this.untouchedWires(coil)) {
      if (attribute(xml, 'refLocalId') !== coil.localId || ends.has(xml)) continue;
      const start = pointOf(coil, coil.outputs[0]);
      this.patch.replace(xml, ...coil.inputs[0].links.map((link) => connection(link, start)));
    }
  }

  /**
   * Updates the output's name in each wire that leaves the part, since a new type or a redrawn
   * contact renames its outputs.
   */
  followOutputs(part: Part): void {
    const { shape } = part.origin;
    const isBlock = hasRole(part, 'shape') && shape.xml.name === 'block';
    if (!isBlock && !hasRole(part, 'gate')) return;
    for (const xml of this.untouchedWires(shape)) {
      if (attribute(xml, 'refLocalId') !== shape.localId) continue;
      const written = attribute(xml, 'formalParameter');
      const name = isBlock ? written && this.outputName(part, written) : 'OUT';
      if (name !== written) this.patch.setAttribute(xml, 'formalParameter', name);
    }
  }

  private outputName(block: Part, written: string): string {
    const { shape, outputs } = block.origin;
    const index = outputs.findIndex((socket) => socket && isNamed(socket, written));
    const isTypeName = written.toUpperCase() === shape.text.toUpperCase();
    if (index < 0) return isTypeName ? this.revision.typeName(block) : written;
    const name = this.revision.pinName(block, 'outputs', index);
    return name === outputs[index]?.name ? written : name;
  }

  private untouchedWires({ sheet }: Shape): XmlElement[] {
    const gates = [...this.revision.frames.keys()].filter((part) => hasRole(part, 'gate'));
    const replaced = new Set(gates.map(({ origin }) => origin.shape.xml));
    return sheet.xml.children
      .filter((xml) => !replaced.has(xml))
      .flatMap((xml) => descendants(xml, 'connectionPointIn'))
      .filter((point) => !this.rewired.has(point))
      .flatMap((point) => descendants(point, 'connection'));
  }
}

/** The connections by which `wire` entered the part before the edit. */
function linksTo({ element, origin }: Part, wire: Wire): readonly Link[] {
  const sockets = origin.role === 'gate' ? origin.shape.inputs : origin.inputs;
  return sockets[element.inputs.findIndex((pin) => sameWire(pin.wire, wire))]?.links ?? [];
}

/**
 * The point at which a wire leaves an output. The x coordinate is the shape's right edge, since
 * pSET's relPosition is unreliable.
 */
function endOf(shape: Shape, socket: Socket | undefined): Point {
  const { x, y } = pointOf(shape, socket);
  return { x: shape.size ? (shape.position?.x ?? 0) + shape.size.width : x, y };
}
