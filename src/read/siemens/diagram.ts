import { standardBlock } from '../../core/blocks/catalog.js';
import { elementaryType } from '../../core/machine/scalar-type.js';
import type { MaybeType } from '../diagram/diagram.js';
import { reportsErrors } from './caveats.js';
import { BOXES, COILS, IN_OUT_PIN, templateType, type InstructionBox } from './instructions.js';
import type { End, NetworkPart } from './network.js';
import { operandText } from './operands.js';
import { NetworkWiring } from './wiring.js';

/** Converts the instructions of one LAD or FBD network to `Diagram` elements, in execution order. */
export class FlgNetReader extends NetworkWiring {
  read(): void {
    const { id, number } = this.network;
    for (const target of this.net.labels) {
      const name = { id: `${id}.${target}`, label: `label ${target} in network ${number}` };
      this.builder.add({ kind: 'label', ...name, target, inputs: [], outputs: [] });
    }
    for (const part of this.net.parts.values()) {
      [this.part, this.used] = [part, new Set()];
      this.readPart(part);
      const stray = [...part.sources.keys(), ...part.sinks.keys()].find(
        (pin) => !this.used.has(pin),
      );
      if (stray)
        throw this.refuse(`${part.name} ${part.uid} has no pin ${part.spellings.get(stray)}`);
    }
  }

  private readPart(part: NetworkPart): void {
    const box = BOXES.get(part.name);
    if (part.parameters) this.call();
    else if (part.name === 'Contact') this.contact();
    else if (COILS.has(part.name)) this.coil();
    else if (part.name === 'O' && this.network.language === 'LD') this.branches();
    else if (/^(Jump|JumpNot|ReturnTrue)$/.test(part.name)) this.jump();
    else if (/^(Return|JmpList|Switch|MCR)/i.test(part.name))
      throw this.refuse(
        `${part.name} ${part.uid} changes the flow of control in a way that is not supported`,
      );
    else if (box) this.box(box);
    else this.call();
  }

  private contact(): void {
    const access = this.access('operand');
    const text = this.textOf(access.operand);
    const name = this.name('contact', text);
    const power = this.through('in', this.arriving('in') ?? this.missing('in'));
    const result = this.builder.contact(name, power, text, {
      negated: this.part.negated.has('operand'),
    });
    this.note(power === 'rail' ? name.id : `${name.id}.read`, { role: 'contact', access });
    if (power !== 'rail')
      this.note(name.id, { role: 'condition', pins: { IN1: 'in', OUT: 'out' } });
    this.give('out', this.through('out', result));
  }

  private coil(): void {
    const access = this.access('operand');
    const text = this.textOf(access.operand);
    const name = this.name('coil', text);
    const power = this.through('in', this.powerInto('in'));
    const storage = COILS.get(this.part.name);
    this.builder.coil(name, power, text, {
      negated: this.part.negated.has('operand'),
      ...(storage && { storage }),
    });
    this.note(name.id, { role: 'coil', access, pins: { IN: 'in' } });
    this.give('out', this.through('out', power));
  }

  private numberedInputs(): string[] {
    const count = Number(this.part.templates.get('Card') ?? this.part.templates.get('card') ?? 2);
    if (!Number.isInteger(count) || count < 1 || count > Math.max(this.part.spellings.size, 2))
      throw this.refuse(`${this.part.name} ${this.part.uid} has fewer wires than inputs`);
    return Array.from({ length: count }, (_, i) => `in${i + 1}`);
  }

  private branches(): void {
    const pins = this.numberedInputs();
    const name = this.name('branch');
    const powers = pins.map((pin) => this.through(pin, this.arriving(pin) ?? this.missing(pin)));
    this.note(name.id, {
      role: 'box',
      pins: Object.fromEntries([...pins, 'out'].map((pin) => [pin.toUpperCase(), pin])),
    });
    this.give('out', this.through('out', this.builder.parallel(name, powers)));
  }

  private jump(): void {
    const { name: kind, sources } = this.part;
    const target =
      kind === 'ReturnTrue'
        ? undefined
        : operandText(this.access(sources.has('label') ? 'label' : 'operand').operand);
    const name = this.name(target ? 'jump' : 'return', target);
    const pin = this.input('IN', 'in');
    const inputs = [{ ...pin, negated: pin.negated !== (kind === 'JumpNot') }];
    this.note(name.id, { role: 'box', pins: { IN: 'in' } });
    this.builder.add({ kind: target ? 'jump' : 'return', ...name, target, inputs, outputs: [] });
  }

  private box(box: InstructionBox): void {
    const { part } = this;
    const files = box.inputs ?? this.numberedInputs();
    const isSingle = files.length === 1 && !box.inputs;
    const definition = standardBlock(isSingle ? 'MOVE' : box.type, this.reading.blocks)!;
    const power = box.isCoil
      ? this.powerInto('in')
      : box.isContact
        ? this.arriving('pre')
        : undefined;
    const state = box.state && this.textOf(this.access(box.state.pin).operand);
    const holder =
      definition.memory && !box.state && (part.instance ?? this.access('operand').operand);
    const instance = holder ? this.textOf(holder) : undefined;
    const name = this.name(box.state || box.isCoil ? part.name : box.type, instance ?? state);
    const inputs = definition.inputs(files.length).map((pin, i) => {
      const input = this.input(
        pin,
        files[i],
        templateType(part, box, definition, definition.inputType(i)),
      );
      return input.wire || definition.memory ? input : this.missing(files[i]);
    });
    const isGated =
      box.isContact && power !== undefined && (power !== 'rail' || part.negated.has('pre'));
    const outputs = definition.outputs.map((pin, i) =>
      this.output(
        pin,
        isGated ? '' : box.outputs[i],
        templateType(part, box, definition, definition.outputType(i)),
      ),
    );
    const pins = [
      ...inputs.map(({ name }, i) => [name, files[i]]),
      ...outputs.map(({ name }, i) => [name, box.outputs[i]]),
    ];
    const stateIn = box.state && {
      cell: box.state.cell,
      expression: state!,
      isInternal: box.state.pin === 'bit',
    };
    this.addBlock(
      {
        ...name,
        type: definition.name,
        instance,
        inputs,
        outputs,
        stateIn,
        errors: reportsErrors(part) ? 'clear-eno' : 'ignored',
      },
      Object.fromEntries(pins),
    );
    const wires = outputs.map(({ name: pin }) => ({ element: name.id, pin }));
    if (isGated) {
      const gate = { id: `${name.id}.series`, label: `contact of ${name.label}` };
      this.note(gate.id, { role: 'condition', pins: { IN1: 'pre', OUT: 'out' } });
      return this.give(
        'out',
        this.through('out', this.builder.series(gate, this.through('pre', power), wires[0])),
      );
    }
    box.outputs.forEach((pin, i) => {
      if (pin === 'operand') this.write(this.access(pin), wires[i], box.inputs![0] === 'operand');
      else this.give(pin, wires[i]);
    });
    if (box.isCoil) this.give('out', this.through('out', this.through('in', power!)));
    if (box.type === 'MOVE')
      for (const pin of part.sinks.keys()) if (/^out(?!1$)\d+$/.test(pin)) this.give(pin, wires[0]);
  }

  /**
   * Whether the wire end is a variable that an unknown instruction may write through an in-out pin.
   * The operand of an S5 timer or counter coil does not count.
   */
  private isVariable(end: End): boolean {
    const isTimerCoil = /^(S[pedsfc]|C[ud])Coil$/.test(this.part.name);
    return (
      end.kind === 'operand' &&
      !isTimerCoil &&
      this.net.accesses.get(end.uid)!.operand.kind === 'variable'
    );
  }

  /**
   * Reads a call of a user's block or of an unknown instruction. The latter can run only as a free
   * block, whose outputs are treated as test inputs.
   */
  private call(): void {
    const { name: type, parameters, sources, sinks, spellings } = this.part;
    const instance = this.part.instance && this.textOf(this.part.instance);
    const name = this.name(type, instance);
    const nameOf = (pin: string): string =>
      parameters?.get(pin)?.section === 'Return' ? type : spellings.get(pin)!;
    const typeOf = (pin: string): MaybeType => elementaryType(parameters?.get(pin)?.type ?? '');
    const given = [...sources.keys()].filter((pin) => pin !== 'en');
    const isInOut = (pin: string): boolean =>
      parameters
        ? parameters.get(pin)?.section === 'InOut'
        : IN_OUT_PIN.test(pin) && this.isVariable(sources.get(pin)!);
    const isCoil = !parameters && /Coil/.test(type) && sources.has('in');
    const taken = [...sinks.keys()].filter((pin) => pin !== 'eno' && !(isCoil && pin === 'out'));
    const inputs = given.map((pin) => this.input(nameOf(pin), pin));
    const outputs = [...taken, ...given.filter(isInOut)].map((pin) =>
      this.output(nameOf(pin), pin, typeOf(pin)),
    );
    const pins = Object.fromEntries([...given, ...taken].map((pin) => [nameOf(pin), pin]));
    const callNumber = (this.reading.callCounts.get(type) ?? 0) + 1;
    this.reading.callCounts.set(type, callNumber);
    this.addBlock(
      { ...name, type, instance, callNumber, inputs, outputs, errors: 'clear-eno' },
      pins,
    );
    for (const pin of taken) this.give(pin, { element: name.id, pin: nameOf(pin) });
    if (isCoil) this.give('out', this.through('out', this.through('in', this.arriving('in')!)));
  }
}
