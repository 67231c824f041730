import type { BlockDefinition } from '../../core/blocks/definition.js';
import { remember } from '../../core/support/maps.js';
import {
  DiagramBuilder,
  inputPin,
  outputPin,
  type ElementName,
  type Power,
} from '../common/diagram-builder.js';
import type { Block, InputPin, MaybeType, Pin, Wire } from '../diagram/diagram.js';
import type { Names } from './names.js';
import type { OperandAccess, End, FlgNet, NetworkPart, Refuse } from './network.js';
import type { CompileUnit } from './objects.js';
import type { SiemensOperand } from './operands.js';

/** The network, instruction and operand in the XML from which a `Diagram` element was made. */
export interface PinOrigin {
  readonly network: CompileUnit;
  /** A `condition` is the AND of a contact or comparison with the incoming power flow. */
  readonly role: 'operand' | 'contact' | 'coil' | 'box' | 'condition' | 'code';
  readonly part?: NetworkPart;
  readonly access?: OperandAccess;
  /** Maps the element's pin names to the SimaticML pin names. */
  readonly pins?: Readonly<Record<string, string>>;
}

/** The state that is shared while reading all networks of one block. */
export interface NetworkReading {
  readonly builder: DiagramBuilder;
  readonly names: Names;
  readonly blocks: readonly BlockDefinition[];
  readonly origins: Map<string, PinOrigin>;
  /** How often each block has been called so far. */
  readonly callCounts: Map<string, number>;
}

/**
 * Base class for reading a network: turns the connections of the current `part` into `Diagram`
 * wires.
 */
export abstract class NetworkWiring {
  /** The signal at each output pin read so far, keyed by `UId.pin`. */
  private readonly results = new Map<string, Power>();
  private readonly reads = new Map<string, Wire>();
  protected readonly net: FlgNet;
  protected readonly builder: DiagramBuilder;
  protected part!: NetworkPart;
  /** The pins of the current part that have been handled. Any other wired pin is an error. */
  protected used = new Set<string>();

  constructor(
    protected readonly reading: NetworkReading,
    protected readonly network: CompileUnit,
    protected readonly refuse: Refuse,
  ) {
    this.net = network.net!;
    this.builder = reading.builder;
  }

  protected name(what: string, subject?: string, uid = this.part.uid): ElementName {
    const { id, number } = this.network;
    return {
      id: `${id}.${uid}`,
      label: `${what} ${uid}${subject ? ` (${subject})` : ''} in network ${number}`,
    };
  }

  protected note(id: string, origin: Omit<PinOrigin, 'network' | 'part'>): void {
    this.reading.origins.set(id, { network: this.network, part: this.part, ...origin });
  }

  protected textOf(operand: SiemensOperand): string {
    return this.reading.names.expression(operand);
  }

  protected missing(pin: string): never {
    throw this.refuse(
      `${pin} of ${this.part.name} ${this.part.uid} is not connected`,
      'Complete the network and export it again.',
    );
  }

  protected access(pin: string): OperandAccess {
    this.used.add(pin);
    const end = this.part.sources.get(pin);
    return end?.kind === 'operand' ? this.net.accesses.get(end.uid)! : this.missing(pin);
  }

  protected valueOf(end: End): Power {
    if (end.kind === 'rail') return 'rail';
    if (end.kind === 'operand') {
      return remember(this.reads, end.uid, () => {
        const access = this.net.accesses.get(end.uid)!;
        const text = this.textOf(access.operand);
        const name = this.name('operand', text, end.uid);
        this.note(name.id, { role: 'operand', access });
        // INC and DEC read and write a single operand, so the read must not be mutated on its own.
        const implied = /^(Inc|Dec)$/.test(this.part.name) && this.access('operand') === access;
        return this.builder.add({
          kind: 'read',
          ...name,
          expression: text,
          inputs: [],
          outputs: [outputPin('OUT')],
          ...(implied && { implied }),
        });
      });
    }
    const result = this.results.get(`${end.uid}.${end.pin}`);
    if (result) return result;
    throw this.refuse(
      `${this.part.name} ${this.part.uid} is fed by ${end.pin} of ${end.uid}, which comes later in the file`,
    );
  }

  /** The signal wired to an input pin, before the pin's negation is applied. */
  protected arriving(pin: string): Power | undefined {
    this.used.add(pin);
    const end = this.part.sources.get(pin);
    return end && this.valueOf(end);
  }

  /** Applies the pin's negation, if it has one, by adding a NOT block. */
  protected through(pin: string, power: Power): Power {
    if (!this.part.negated.has(pin)) return power;
    const name = this.name('inverter', pin);
    const id = `${name.id}.${pin}`;
    const inputs = [inputPin('IN', this.builder.wireOf(power, id))];
    return this.builder.add({
      kind: 'block',
      type: 'NOT',
      implied: true,
      ...name,
      id,
      inputs,
      outputs: [outputPin('OUT')],
    });
  }

  protected input(name: string, pin: string, type?: MaybeType): InputPin<MaybeType> {
    const power = this.arriving(pin);
    const wire = power && this.builder.wireOf(power, `${this.name('').id}.${pin}`);
    return { ...inputPin(name, wire, { negated: this.part.negated.has(pin) }), type };
  }

  protected output(name: string, pin: string, type?: MaybeType): Pin<MaybeType> {
    return { ...outputPin(name, { negated: this.part.negated.has(pin) }), type };
  }

  /** Records the signal at an output pin, and adds a write for each operand wired to the pin. */
  protected give(pin: string, power: Power): void {
    this.used.add(pin);
    this.results.set(`${this.part.uid}.${pin}`, power);
    for (const sink of this.part.sinks.get(pin) ?? [])
      if (sink.kind === 'operand') this.write(this.net.accesses.get(sink.uid)!, power);
  }

  protected write(access: OperandAccess, power: Power, isImplied = false): void {
    const expression = this.textOf(access.operand);
    const name = this.name('operand', expression, access.uid);
    const id = `${name.id}${isImplied ? '.written' : ''}`;
    this.note(id, { role: 'operand', access });
    const inputs = [inputPin('IN', this.builder.wireOf(power, id))];
    this.builder.add({
      kind: 'write',
      ...name,
      id,
      expression,
      inputs,
      outputs: [],
      ...(isImplied && { implied: true }),
    });
  }

  /**
   * The power flow into a coil. The coil passes it on, so an operand at the input is latched before
   * the coil writes.
   */
  protected powerInto(pin: string): Power {
    const end = this.part.sources.get(pin);
    if (end?.kind === 'operand' && this.part.sinks.has('out')) {
      const access = this.access(pin);
      const text = this.textOf(access.operand);
      const name = this.name('operand', text, access.uid);
      this.note(name.id, { role: 'operand', access });
      remember(this.reads, end.uid, () => this.builder.contact(name, 'rail', text));
    }
    return this.arriving(pin) ?? this.missing(pin);
  }

  /**
   * Adds a block, with EN and ENO if they are used. `pins` maps its other pins to their SimaticML
   * names.
   */
  protected addBlock(block: Omit<Block<MaybeType>, 'kind'>, pins: Record<string, string>): void {
    const { sources, sinks, negated } = this.part;
    this.used.add('en');
    const isAlwaysOn =
      !sources.has('en') || (sources.get('en')!.kind === 'rail' && !negated.has('en'));
    const inputs = [...(isAlwaysOn ? [] : [this.input('EN', 'en')]), ...block.inputs];
    const outputs = [...block.outputs, ...(sinks.has('eno') ? [this.output('ENO', 'eno')] : [])];
    this.builder.add({ kind: 'block', ...block, inputs, outputs });
    this.note(block.id, { role: 'box', pins: { ...pins, EN: 'en', ENO: 'eno' } });
    this.give('eno', { element: block.id, pin: 'ENO' });
  }
}
