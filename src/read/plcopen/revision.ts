import { groupBy } from '../../core/support/maps.js';
import { textOfElement, type Element, type MaybeType, type Wire } from '../diagram/diagram.js';
import { changesOf, sameWire } from './changes.js';
import type { ExporterTraits, ReadDiagram, Part, ElementRole } from './drawing.js';
import type { ShapeFrame } from './new-shapes.js';
import { attribute } from './place.js';
import type { Shape } from './shapes.js';
import { typeSpelling } from './spelling.js';
import { pinSpelling, isNamed } from '../common/standard-pins.js';

/** CODESYS starts the localIds of each network at a multiple of this. */
const NETWORK_IDS = 10n ** 10n;
/** The distance between a new shape and the existing shape that it is placed beside. */
const ASIDE = 80;

export function hasRole({ origin }: Part, ...roles: ElementRole[]): boolean {
  return roles.includes(origin.role);
}

/**
 * A drawing with an edit applied. An element that the reader added, such as the AND of a contact,
 * has no XML of its own. If it changes, it gets a `ShapeFrame` (id and position) and is drawn as a
 * real block or box.
 */
export class Revision {
  readonly changes: ReadonlyMap<Part, Element<MaybeType>>;
  readonly frames = new Map<Part, ShapeFrame>();
  private readonly parts: ReadonlyMap<string, Part>;
  private readonly usedIds: Set<string | undefined>;
  private addedShapes = 0;

  constructor(
    readonly drawing: ReadDiagram,
    private readonly dialect: ExporterTraits,
    elements: readonly Element<MaybeType>[],
  ) {
    this.changes = changesOf(drawing, elements);
    this.parts = new Map(drawing.parts.map((part) => [part.element.id, part]));
    const sheets = new Set(drawing.shapes.map(({ sheet }) => sheet.xml));
    const drawn = [...sheets].flatMap(({ children }) => children);
    this.usedIds = new Set(drawn.map((xml) => attribute(xml, 'localId')));
    for (const part of this.redrawn()) this.frames.set(part, this.frameNear(part));
  }

  current(part: Part): Element<MaybeType> {
    return this.changes.get(part) ?? part.element;
  }

  driverOf(wire: Wire): Part {
    return this.parts.get(wire.element)!;
  }

  /**
   * Whether the wire's driver is redrawn under a new id, so that the wire must be rewritten. A
   * redrawn contact keeps its id.
   */
  isMoved(wire: Wire | undefined): boolean {
    const driver = wire && this.driverOf(wire);
    return driver !== undefined && this.frames.has(driver) && !hasRole(driver, 'gate');
  }

  frameNear({ element, origin: { role, shape }, runsAs }: Part): ShapeFrame {
    const { x, y } = shape.position ?? { x: 0, y: 0 };
    // A write keeps its position, since that determines its order of execution.
    const stays = role === 'gate' || element.kind === 'write' || (x === 0 && y === 0);
    const position = stays ? { x, y } : { x: Math.max(x - ASIDE, 0), y: y + ASIDE / 2 };
    const localId = role === 'gate' ? shape.localId : this.freshId(shape);
    return { localId, position, order: runsAs };
  }

  /**
   * The id and position for a new shape to the left of the part. Each new shape is placed lower
   * than the previous one.
   */
  frameBefore({ origin: { shape }, runsAs }: Part): ShapeFrame {
    const { x, y } = shape.position ?? { x: 0, y: 0 };
    const drop = (++this.addedShapes * ASIDE) / 2;
    const position = x === 0 && y === 0 ? { x, y } : { x: Math.max(x - ASIDE, 0), y: y + drop };
    return { localId: this.freshId(shape), position, order: runsAs };
  }

  /** How the file spells a block's type after the edit. */
  typeName(part: Part): string {
    const next = this.current(part);
    const { text } = part.origin.shape;
    if (textOfElement(next) === textOfElement(part.element)) return text;
    const count = next.inputs.filter(({ name }) => name !== 'EN').length;
    return typeSpelling(text, textOfElement(next), count, this.dialect);
  }

  /** How the file spells a pin after the edit. */
  pinName(part: Part, side: 'inputs' | 'outputs', index: number): string {
    const { shape } = part.origin;
    const socket = part.origin[side][index];
    const { name } = this.current(part)[side][index];
    const siblings = shape.inputs.map((input) => input.name);
    const spelled = pinSpelling(name, siblings, this.dialect.networks);
    if (!socket) return spelled;
    if (socket.name === '' || this.typeName(part) === shape.text) return socket.name;
    if (side === 'outputs' && isNamed(socket, shape.text)) return this.typeName(part);
    return name === part.element[side][index].name ? socket.name : spelled;
  }

  private driversOf(part: Part): Part[] {
    return this.current(part).inputs.flatMap(({ wire }) => (wire ? this.driverOf(wire) : []));
  }

  /**
   * The elements that the reader added and that must now be drawn, because they change or a new
   * wire starts or ends at them.
   */
  private redrawn(): Set<Part> {
    const links = this.drawing.parts.flatMap((part) =>
      this.driversOf(part).map((driver) => ({ part, driver })),
    );
    const consumers = groupBy(links, ({ driver }) => driver);
    const chosen = new Set<Part>();
    const addHiddenDrivers = (part: Part): void => {
      for (const driver of this.driversOf(part)) {
        if (hasRole(driver, 'operand', 'inline')) chosen.add(driver);
      }
    };
    for (const [part, { inputs }] of this.changes) {
      if (!hasRole(part, 'shape', 'operand')) chosen.add(part);
      const isRewired = inputs.some(({ wire }, i) => !sameWire(wire, part.element.inputs[i].wire));
      if (isRewired) addHiddenDrivers(part);
    }
    for (const part of chosen) {
      addHiddenDrivers(part);
      if (hasRole(part, 'gate')) continue;
      for (const { part: consumer } of consumers.get(part) ?? []) {
        if (hasRole(consumer, 'junction', 'hold')) chosen.add(consumer);
      }
    }
    return chosen;
  }

  freshId({ localId }: Shape): string {
    const near = /^\d+$/.test(localId) ? BigInt(localId) : 0n;
    let id = near - (near % NETWORK_IDS) + 1n;
    while (this.usedIds.has(String(id))) id++;
    this.usedIds.add(String(id));
    return String(id);
  }
}
