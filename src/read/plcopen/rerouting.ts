import type { XmlPatch } from '../files/xml-patch.js';
import { child, descendants, type XmlElement } from '../files/xml.js';
import { connection, pointOf, type WireSource } from './new-shapes.js';
import { attribute } from './place.js';
import { shapeKey, type Link, type Shape, type Socket } from './shapes.js';
import { branchMarkOf } from './vocabulary.js';

const linkKey = ({ localId, pin = '' }: Link): string => `${localId}.${pin.toUpperCase()}`;
const keysOf = ({ links }: Socket): string[] => [...new Set(links.map(linkKey))];

/** Collects changes to the wires of a drawing, so that each wire is written to the XML only once. */
export class Rerouting {
  private readonly courses = new Map<Link, readonly WireSource[]>();
  private readonly deleted = new Set<Shape>();
  private readonly bypassed: Shape[] = [];
  private readonly byKey: ReadonlyMap<string, Shape>;

  constructor(
    private readonly patch: XmlPatch,
    private readonly shapes: readonly Shape[],
  ) {
    this.byKey = new Map(shapes.map((shape) => [shapeKey(shape.sheet, shape.localId), shape]));
  }

  /** The shape at the source of a wire into `consumer`. */
  shapeOf(consumer: Shape, { localId }: Link): Shape {
    return this.byKey.get(shapeKey(consumer.sheet, localId))!;
  }

  replace(link: Link, sources: readonly WireSource[]): void {
    this.courses.set(link, sources);
  }

  /** Replaces all the wires into an input with this one. */
  feed(shape: Shape, socket: Socket, source: WireSource): void {
    socket.links.forEach((link, i) => this.replace(link, i === 0 ? [source] : []));
    if (socket.links.length > 0) return;
    const wire = connection(source, pointOf(shape, socket));
    const value = child(socket.point, 'expression');
    if (value) this.patch.replace(value, wire);
    else if (socket.point) this.patch.append(socket.point, wire);
    else this.patch.append(socket.holder, { name: 'connectionPointIn', content: [wire] });
  }

  /**
   * The `connection`s that make up one parallel branch: the one at `index` in this input, and its
   * duplicates in other inputs that the same branches feed.
   */
  branchAt({ sheet }: Shape, socket: Socket, index: number): Link[] {
    const keys = keysOf(socket);
    const junction = keys.toSorted().join();
    return this.shapes
      .filter((shape) => shape.sheet === sheet && shape.xml.name !== 'rightPowerRail')
      .flatMap(({ inputs }) => inputs.filter((one) => keysOf(one).sort().join() === junction))
      .flatMap(({ links }) => links.filter((link) => linkKey(link) === keys[index]));
  }

  /** Adds a jumper across a contact. */
  bridge(contact: Shape): void {
    for (const [consumer, link] of this.wiresFrom(contact))
      if (consumer.xml.name !== 'rightPowerRail')
        this.replace(link, [link, ...contact.inputs[0].links]);
  }

  /** Rewires the elements after a coil to the coil's original source of power. */
  bypass(coil: Shape): void {
    this.bypassed.push(coil);
  }

  /**
   * Whether the shapes can be deleted. They cannot if a connector or a CODESYS `ParallelBranch`
   * element refers to one, or if a contact to be bridged has no incoming wire.
   */
  canDelete(shapes: readonly Shape[], bridged: readonly Shape[]): boolean {
    if (bridged.some(({ inputs }) => inputs[0].links.length === 0)) return false;
    const isMarked = ({ sheet, localId }: Shape): boolean =>
      sheet.xml.children
        .flatMap((xml) => descendants(branchMarkOf(xml), 'connection'))
        .some((xml) => attribute(xml, 'refLocalId') === localId);
    const feedsConnector = (shape: Shape): boolean =>
      this.wiresFrom(shape).some(([{ xml }]) => xml.name === 'connector');
    return !shapes.some((shape) => isMarked(shape) || feedsConnector(shape));
  }

  /** Deletes the shapes, and reconnects the wires across each coil and each `bridged` contact. */
  delete(shapes: readonly Shape[], bridged: readonly Shape[]): void {
    for (const shape of shapes) this.deleted.add(shape);
    const resolved = (consumer: Shape, link: Link): Link[] => {
      const source = this.shapeOf(consumer, link);
      if (!this.deleted.has(source)) return [link];
      const conducts = bridged.includes(source) || source.xml.name === 'coil';
      return conducts ? source.inputs[0].links.flatMap((one) => resolved(source, one)) : [];
    };
    for (const shape of this.deleted) {
      this.patch.replace(shape.xml);
      for (const [consumer, link] of this.wiresFrom(shape)) {
        if (this.deleted.has(consumer) || this.courses.has(link)) continue;
        this.replace(link, consumer.xml.name === 'rightPowerRail' ? [] : resolved(consumer, link));
      }
    }
  }

  write(): void {
    for (const coil of this.bypassed) {
      for (const [consumer, link] of this.wiresFrom(coil))
        if (consumer.xml.name !== 'rightPowerRail' && !this.courses.has(link))
          this.replace(link, coil.inputs[0].links);
    }
    for (const [link, sources] of this.courses) {
      const start = link.route[0] ?? { x: 0, y: 0 };
      const added = sources
        .filter((source) => source !== link)
        .map((one) => connection(one, start));
      if (!sources.includes(link)) this.patch.replace(link.xml, ...added);
      else for (const wire of added) this.patch.insertAfter(link.xml, wire);
    }
  }

  private wiresFrom({ sheet, localId }: Shape): [consumer: Shape, link: Link][] {
    return this.shapes
      .filter((shape) => shape.sheet === sheet)
      .flatMap((shape) =>
        linksInto(shape)
          .filter((link) => link.localId === localId)
          .map((link): [Shape, Link] => [shape, link]),
      );
  }
}

/**
 * All the wires into a shape. A right rail's are read from the XML, since it has an input for each
 * rung and its Shape records only the first.
 */
function linksInto({ xml, inputs }: Shape): Link[] {
  if (xml.name !== 'rightPowerRail') return inputs.flatMap(({ links }) => links);
  return descendants(xml, 'connection').map((one: XmlElement) => ({
    xml: one,
    localId: attribute(one, 'refLocalId') ?? '',
    route: [],
  }));
}
