import { groupBy } from '../../core/support/maps.js';
import type { Point, Wire } from '../diagram/diagram.js';
import type { ExporterTraits } from './drawing.js';
import type { Place } from './place.js';
import { shapeKey, type Link, type Shape, type Socket } from './shapes.js';
import { isNamed, type MatchedPin, type MatchedPins } from '../common/standard-pins.js';

/** One input of a shape. */
export interface Inlet {
  readonly shape: Shape;
  readonly socket: Socket;
}

/**
 * An extra element needed at an input: the OR of several wires (`junction`), or an expression
 * written in the pin (`inline`).
 */
export interface Extra extends Inlet {
  readonly id: string;
  readonly role: 'junction' | 'inline';
}

/** Follows the file's connections, through connectors and coils, to the pins that drive them. */
export class Wiring {
  /** The extra elements found so far. Each call of `driver` may add to them. */
  readonly extras: Extra[] = [];
  private readonly shapes: ReadonlyMap<string, Shape>;
  private readonly connectors: ReadonlyMap<string, Shape[]>;
  private readonly drivers = new Map<Socket, Wire | undefined>();
  private readonly junctions = new Map<string, string>();

  constructor(
    shapes: readonly Shape[],
    private readonly pinsOf: (block: Shape) => MatchedPins<Socket>,
    private readonly dialect: ExporterTraits,
    private readonly place: Place,
  ) {
    this.shapes = new Map(shapes.map((shape) => [shapeKey(shape.sheet, shape.localId), shape]));
    const connectors = shapes.filter(({ xml }) => xml.name === 'connector');
    this.connectors = groupBy(connectors, ({ text }) => text.toUpperCase());
  }

  /** The output that drives an input. Undefined if the input is unconnected. */
  driver(inlet: Inlet): Wire | undefined {
    const passed = new Set<Socket>();
    let step: Inlet | Wire | undefined = inlet;
    while (step && 'socket' in step) {
      const { socket }: Inlet = step;
      if (passed.has(socket)) throw this.place.refusal(step.shape, 'it is wired to itself');
      passed.add(socket);
      step = this.drivers.has(socket) ? this.drivers.get(socket) : this.enter(step);
    }
    // Drop the drawn route if the wire passes through a connector or a coil, since the route then
    // covers only one segment.
    const wire = step && passed.size > 1 ? withoutRoute(step) : step;
    for (const socket of passed) if (!this.drivers.has(socket)) this.drivers.set(socket, wire);
    return wire;
  }

  /** The drivers of the wires that meet in a junction. */
  branches({ shape, socket }: Inlet): (Wire | undefined)[] {
    return distinct(socket.links).map((link) => {
      const step = this.follow(shape, link);
      if (!step || !('socket' in step)) return step;
      const wire = this.driver(step);
      return wire && withoutRoute(wire);
    });
  }

  private enter(inlet: Inlet): Inlet | Wire | undefined {
    const { shape, socket } = inlet;
    const links = distinct(socket.links);
    const id = `${shape.id}.in${shape.inputs.indexOf(socket) + 1}`;
    if (socket.expression !== undefined) {
      if (links.length > 0)
        throw this.place.refusal(shape, `${pinName(socket)} has both a wire and a value`);
      this.extras.push({ ...inlet, id, role: 'inline' });
      return { element: id, pin: 'OUT' };
    }
    if (links.length <= 1) return links[0] && this.follow(shape, links[0]);
    if (!shape.sheet.isLadder) {
      const cause = `${links.length} wires enter ${pinName(socket)}, from elements ${links.map(({ localId }) => localId).join(' and ')}`;
      throw this.place.refusal(shape, cause, 'Only ladder joins wires: in FBD, use an OR block.');
    }
    // Inputs that are fed by the same set of wires share one junction.
    const key = `${shape.sheet.index}/${links.map(linkKey).sort().join()}`;
    if (!this.junctions.has(key)) {
      this.junctions.set(key, id);
      this.extras.push({ ...inlet, id, role: 'junction' });
    }
    return { element: this.junctions.get(key)!, pin: 'OUT' };
  }

  private follow(consumer: Shape, link: Link): Inlet | Wire | undefined {
    const source = this.shapes.get(shapeKey(consumer.sheet, link.localId));
    if (!source) {
      const cause = `a dangling wire comes from element ${link.localId || '""'}, which does not exist`;
      throw this.place.refusal(consumer, cause, 'Connect the wire or delete it.');
    }
    const from = (pin: string): Wire => ({ element: source.id, pin, route: link.route });
    switch (source.xml.name) {
      case 'block':
        return from(this.outputOf(source, link, consumer).name);
      case 'inVariable':
        // CODESYS draws an empty box on each unused pin.
        return source.text === '' ? undefined : from('OUT');
      case 'inOutVariable':
      case 'contact':
      case 'leftPowerRail':
        return from('OUT');
      case 'coil':
        return { shape: source, socket: source.inputs[0] };
      case 'continuation':
        return this.connectorOf(source);
      default:
        throw this.place.refusal(
          consumer,
          `a wire comes from ${source.label}, which has no output`,
        );
    }
  }

  private connectorOf(continuation: Shape): Inlet {
    const found = this.connectors.get(continuation.text.toUpperCase()) ?? [];
    if (found.length !== 1) {
      const cause = `${found.length || 'no'} connectors are named "${continuation.text}"`;
      throw this.place.refusal(continuation, cause, 'A continuation needs exactly one.');
    }
    return { shape: found[0], socket: found[0].inputs[0] };
  }

  private outputOf(block: Shape, link: Link, consumer: Shape): MatchedPin<Socket> {
    const { outputs } = this.pinsOf(block);
    const { pin } = link;
    const named = (name: string): MatchedPin<Socket> | undefined =>
      outputs.find(({ socket }) => socket && isNamed(socket, name)) ??
      outputs.find((slot) => slot.name.toUpperCase() === name.toUpperCase());
    const results = outputs.filter(({ name }) => name !== 'ENO');
    // In place of an output pin's name, exporters may write the function's name, and CODESYS also
    // that of the variable which the wire feeds.
    const standIns = this.dialect.networks ? [block.text, consumer.text] : [block.text];
    const isNoPin = standIns.some((text) => text.toUpperCase() === pin?.toUpperCase());
    const slot =
      (pin === undefined ? undefined : named(pin)) ??
      (pin === undefined || isNoPin ? this.unnamedOutput(block, link, consumer) : undefined) ??
      (results.length === 1 && /^OUT1?$/i.test(pin ?? '') ? results[0] : undefined);
    if (slot) return slot;
    const cause = `a wire comes from ${pin ? `the pin ${pin}` : 'an output'} of ${block.label}, which has no such output`;
    throw this.place.refusal(consumer, cause);
  }

  private unnamedOutput(block: Shape, link: Link, consumer: Shape): MatchedPin<Socket> | undefined {
    const { outputs } = this.pinsOf(block);
    const first =
      outputs.find(({ socket }) => socket && socket === block.outputs[0]) ?? outputs.at(0);
    if (outputs.length <= 1 || this.dialect.networks) return first;
    const end = link.route.at(-1);
    const touched = outputs.filter(({ socket }) => isAt(end, block.position, socket?.anchor));
    if (touched.length === 1) return touched[0];
    const results = outputs.filter(({ name }) => name !== 'ENO');
    if (outputs.length > results.length || results.length > 1) {
      this.place.assume(
        `the wire from ${block.label} to ${consumer.label} names no pin, and is taken from ${results[0].name}`,
      );
    }
    return results[0];
  }
}

function withoutRoute({ element, pin }: Wire): Wire {
  return { element, pin };
}

function linkKey({ localId, pin = '' }: Link): string {
  return `${localId}.${pin.toUpperCase()}`;
}

function distinct(links: readonly Link[]): Link[] {
  return [...new Map(links.map((link) => [linkKey(link), link])).values()];
}

function pinName({ name }: Socket): string {
  return name ? `the pin ${name}` : 'its input';
}

function isAt(point?: Point, position?: Point, anchor?: Point): boolean {
  if (!point || !position || !anchor) return false;
  return point.x === position.x + anchor.x && point.y === position.y + anchor.y;
}
