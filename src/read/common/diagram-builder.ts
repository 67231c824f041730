import { TYPES } from '../../core/machine/scalar-type.js';
import type {
  Diagram,
  DiagramNetwork,
  InputPin,
  MaybeType,
  Pin,
  ReadElement,
  Wire,
} from '../diagram/diagram.js';

export type Marks = Partial<Pick<Pin, 'negated' | 'edge' | 'storage'>>;

/** An element's id and label. The id must not change when another network is edited. */
export interface ElementName {
  readonly id: string;
  readonly label: string;
}

/** The power flow at a point of a rung: a wire, or the left rail itself. */
export type Power = Wire | 'rail';

export function inputPin(name: string, wire?: Wire, marks: Marks = {}): InputPin<MaybeType> {
  return { ...outputPin(name, marks), ...(wire && { wire }) };
}

export function outputPin(name: string, marks: Marks = {}): Pin<MaybeType> {
  return { name, type: undefined, negated: false, ...marks };
}

const boolean = <P extends Pin<MaybeType>>(pin: P): P => ({ ...pin, type: TYPES.BOOL });

/**
 * Builds a Diagram for a file format without coordinates. Elements run in the order in which they
 * are added.
 */
export class DiagramBuilder {
  private readonly elements: ReadElement[] = [];
  private readonly networks: DiagramNetwork[] = [];

  /** Starts a network. The elements that are added afterwards belong to it. */
  beginNetwork(network: DiagramNetwork): void {
    this.networks.push(network);
  }

  /** Adds an element, and returns the wire from its first output. */
  add(element: ReadElement): Wire {
    this.elements.push({ ...element, network: this.networks.length - 1 });
    return { element: element.id, pin: element.outputs[0]?.name ?? '' };
  }

  /** Adds a variable box whose expression is evaluated when its consumer runs. */
  read(name: ElementName, expression: string, marks?: Marks): Wire {
    const outputs = [outputPin('OUT', marks)];
    return this.add({ kind: 'read', ...name, expression, inputs: [], outputs });
  }

  write(name: ElementName, expression: string, value: Wire, marks?: Marks): void {
    const inputs = [inputPin('IN', value, marks)];
    this.add({ kind: 'write', ...name, expression, inputs, outputs: [] });
  }

  /**
   * Converts power flow to a wire. For the left rail, it adds a constant TRUE whose id is derived
   * from `consumer`.
   */
  wireOf(power: Power, consumer: string): Wire {
    if (power !== 'rail') return power;
    const name = { id: `${consumer}.rail`, label: 'power rail' };
    const pins = { inputs: [], outputs: [boolean(outputPin('OUT'))] };
    return this.add({ kind: 'read', ladder: 'rail', ...name, expression: 'TRUE', ...pins });
  }

  contact(name: ElementName, power: Power, expression: string, marks?: Marks): Wire {
    const operand =
      power === 'rail' ? name : { id: `${name.id}.read`, label: `variable of ${name.label}` };
    const pins = { inputs: [], outputs: [boolean(outputPin('OUT', marks))] };
    const value = this.add({ kind: 'read', ladder: 'contact', ...operand, expression, ...pins });
    return this.series(name, power, value);
  }

  /** Lets the power through while `condition`, such as the result of a comparison, is true. */
  series(name: ElementName, power: Power, condition: Wire): Wire {
    return power === 'rail' ? condition : this.gate(name, 'series', [power, condition]);
  }

  parallel(name: ElementName, branches: readonly Power[]): Power {
    if (branches.length === 1) return branches[0];
    const wires = branches.map((power, i) => this.wireOf(power, `${name.id}.in${i + 1}`));
    return this.gate(name, 'parallel', wires);
  }

  /** Adds a coil. It returns nothing, since power passes through a coil unchanged. */
  coil(name: ElementName, power: Power, expression: string, marks?: Marks): void {
    const inputs = [boolean(inputPin('IN', this.wireOf(power, name.id), marks))];
    this.add({ kind: 'write', coil: true, ...name, expression, inputs, outputs: [] });
  }

  build(): Diagram<MaybeType> {
    let order = 0;
    const elements = withHeldContacts(this.elements).map((element) =>
      element.kind === 'read' ? element : { ...element, order: ++order },
    );
    return { kind: 'diagram', elements, networks: this.networks };
  }

  private gate(name: ElementName, ladder: 'series' | 'parallel', wires: readonly Wire[]): Wire {
    return this.add({
      kind: 'block',
      type: ladder === 'series' ? 'AND' : 'OR',
      ladder,
      ...name,
      inputs: wires.map((wire, i) => boolean(inputPin(`IN${i + 1}`, wire))),
      outputs: [boolean(outputPin('OUT'))],
    });
  }
}

/**
 * A contact is evaluated at its position in the rung. So latch its value if a write may run between
 * it and its consumer.
 */
function withHeldContacts(elements: readonly ReadElement[]): ReadElement[] {
  const writesBefore = new Map<string, number>();
  const held = new Set<string>();
  let writes = 0;
  for (const element of elements) {
    if (element.ladder === 'contact') writesBefore.set(element.id, writes);
    for (const { wire } of element.inputs)
      if (wire && (writesBefore.get(wire.element) ?? writes) < writes) held.add(wire.element);
    if (element.kind !== 'read' && !element.ladder) writes++;
  }
  return elements.flatMap((element) => withHolds(element, held));
}

/**
 * Latches the reads whose ids are in `held`, since a Diagram otherwise repeats a read for each
 * consumer. For such a read, returns it and a new MOVE block. Any other element is returned with
 * its inputs rewired to those MOVEs.
 */
export function withHolds(element: ReadElement, held: ReadonlySet<string>): ReadElement[] {
  if (!held.has(element.id)) {
    const inputs = element.inputs.map((pin) =>
      pin.wire && held.has(pin.wire.element)
        ? { ...pin, wire: { element: `${pin.wire.element}.hold`, pin: 'OUT' } }
        : pin,
    );
    return [{ ...element, inputs }];
  }
  const { id, label, position, network, outputs } = element;
  const { type } = outputs[0];
  const hold: ReadElement = {
    kind: 'block',
    type: 'MOVE',
    ladder: 'hold',
    id: `${id}.hold`,
    label: `value of ${label}`,
    position,
    network,
    inputs: [{ ...inputPin('IN', { element: id, pin: 'OUT' }), type }],
    outputs: [{ ...outputPin('OUT'), type }],
  };
  return [element, hold];
}
