import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import { inputPin, type Power } from '../common/diagram-builder.js';
import type { Wire } from '../diagram/diagram.js';
import { type XmlElement } from '../files/xml.js';
import { instanceFor } from './calls.js';
import { attribute, type Tag } from './export.js';
import { addExpression, noteDivisor } from './expressions.js';
import { blockOf, computationNamed, workingType, type Computation } from './instructions.js';
import { fixedPreset } from './presets.js';
import { CallReader, enableOf, requireOperands, type CallStep } from './rung-calls.js';
import { numberText } from './types.js';
import { UNCHECKED } from './unchecked.js';

const { BOOL, DINT } = TYPES;

const ARITY: Readonly<Record<string, number>> = {
  ...{
    XIC: 1,
    XIO: 1,
    OTE: 1,
    OTL: 1,
    OTU: 1,
    ONS: 1,
    OSR: 2,
    OSF: 2,
    RES: 1,
    CLR: 1,
    CMP: 1,
    CPT: 2,
  },
  ...{
    TON: 3,
    TOF: 3,
    RTO: 3,
    CTU: 3,
    CTD: 3,
    JMP: 1,
    LBL: 1,
    AFI: 0,
    NOP: 0,
    MCR: 0,
    TND: 0,
    SIZE: 3,
  },
};

/** Adds any instruction of a rung to the diagram. */
export class InstructionReader extends CallReader {
  readonly presets = new Map<string, { value: XmlElement; tag: Tag }>();
  /** The condition of the current MCR zone. Undefined outside a zone. */
  zone: Power | undefined;

  /**
   * Adds the instruction. Returns the outgoing rung condition, or nothing if that equals the
   * incoming one.
   */
  add(step: CallStep): Power | void {
    const { builder, scope } = this;
    const { self, power, operands } = step;
    const [first] = operands;
    const name = step.name.toUpperCase();
    if (Object.hasOwn(ARITY, name)) requireOperands(step, ARITY[name]);
    switch (name) {
      case 'XIC':
      case 'XIO':
        return builder.contact(self, power, this.bit(first, 'read'), { negated: name === 'XIO' });
      case 'OTE':
      case 'OTL':
      case 'OTU': {
        const storage = ({ OTE: undefined, OTL: 'set', OTU: 'reset' } as const)[name];
        return builder.coil(self, power, this.bit(first, 'write'), { storage });
      }
      case 'ONS':
      case 'OSR':
      case 'OSF':
        return this.oneShot(step, name);
      case 'TON':
      case 'TOF':
      case 'RTO':
      case 'CTU':
      case 'CTD':
        return this.timerOrCounter(step, name);
      case 'RES':
        return this.reset(step);
      case 'CLR':
        return this.compute({ ...step, operands: ['0', first] }, computationNamed('MOV')!);
      case 'SIZE':
        return this.compute(
          { ...step, operands: [String(scope.sizeOf(first, operands[1])), operands[2]] },
          computationNamed('MOV')!,
        );
      case 'CPT': {
        const { text, type } = scope.operand(first, 'write');
        const result = addExpression(builder, scope, self, operands[1], type);
        return this.store(
          step,
          text,
          builder.add(blockOf(self, 'MOVE', [result.wire], result.type, enableOf(step))),
        );
      }
      case 'CMP': {
        const { wire, type } = addExpression(builder, scope, self, first);
        const zero = type === BOOL ? undefined : this.calls.impliedRead(self, 'zero', '0');
        return this.test(step, zero ? builder.add(blockOf(self, 'NE', [wire, zero], type)) : wire);
      }
      case 'AFI':
        return builder.contact(self, power, 'FALSE');
      case 'NOP':
      case 'SBR':
        return;
      case 'MCR':
        this.zone = this.zone
          ? undefined
          : power === 'rail'
            ? power
            : this.calls.hold(self, 'zone', power, BOOL);
        return;
      case 'JSR':
        return this.subroutine(step);
      case 'LBL':
        builder.add({ kind: 'label', ...self, target: first, inputs: [], outputs: [] });
        return;
      case 'JMP':
      case 'TND':
      case 'RET': {
        const inputs = [inputPin('IN', builder.wireOf(power, self.id))];
        const way =
          name === 'JMP'
            ? ({ kind: 'jump', target: first } as const)
            : ({ kind: 'return' } as const);
        builder.add({ ...way, ...self, inputs, outputs: [] });
        return;
      }
    }
    const computation = computationNamed(name);
    if (computation) return this.compute(step, computation);
    const definition = scope.instruction(name);
    return definition ? this.instruction(step, definition) : this.free(step);
  }

  private bit(text: string, access: 'read' | 'write' | 'storage'): string {
    const operand = this.scope.operand(text, access, BOOL);
    if (operand.type === BOOL) return operand.text;
    throw new InputError({ cause: `${text} is of type ${operand.type.name}, but a bit is needed` });
  }

  private store({ self }: CallStep, text: string, value: Wire): void {
    this.builder.write(
      { id: `${self.id}.out`, label: `destination of ${self.label}` },
      text,
      value,
    );
  }

  private compute(step: CallStep, { block, pins, works, isTest }: Computation): Wire | void {
    const { scope } = this;
    requireOperands(step, pins.length + (isTest ? 0 : 1));
    const texts = step.operands.slice(0, pins.length);
    const hint = scope.tryFind(step.operands.at(-1)!)?.type;
    const sources = texts.map((text) =>
      scope.operand(text, 'read', block === 'MOVE' ? hint : undefined),
    );
    const target = isTest
      ? undefined
      : scope.operand(step.operands.at(-1)!, 'write', sources[0].type);
    const types = [...sources, ...(target ? [target] : [])].map(({ type }) => type);
    const type = block === 'MOVE' && sources[0].place ? types[0] : workingType(types, works);
    noteDivisor(scope, block, sources[1]?.text);
    const wires = sources.map(({ text }, i) => this.source(step, i + 1, text));
    const result = this.builder.add(
      blockOf(step.self, block, wires, type, target && enableOf(step)),
    );
    return target ? this.store(step, target.text, result) : this.test(step, result);
  }

  private oneShot({ self, power, operands }: CallStep, block: string): Wire | void {
    const storage = this.bit(operands[0], 'storage');
    const wires = [
      this.builder.wireOf(power, self.id),
      this.calls.impliedRead(self, 'stored', storage),
    ];
    const pulse = this.builder.add(blockOf(self, block, wires, BOOL));
    this.calls.impliedWrite(self, 'storage', storage, { element: self.id, pin: 'STORAGE' });
    if (block === 'ONS') return pulse;
    const output = {
      id: `${self.id}.out`,
      label: self.label,
      expression: this.bit(operands[1], 'write'),
    };
    this.builder.add({
      kind: 'write',
      coil: true,
      implied: true,
      ...output,
      inputs: [inputPin('IN', pulse)],
      outputs: [],
    });
  }

  private timerOrCounter(step: CallStep, block: string): void {
    const { self, power, operands } = step;
    const instance = instanceFor(this.scope, operands[0], block);
    if (block === 'RTO') this.scope.unchecked.add(UNCHECKED.retentive);
    const value = fixedPreset(this.scope, operands[0], instance);
    const preset = value && this.source(step, 2, numberText(attribute(value, 'Value'), DINT));
    if (preset) this.presets.set(preset.element, { value, tag: instance.place!.tag });
    const stored = attribute(this.scope.find(`${operands[0]}.PRE`).data, 'Value') || '0';
    if (operands[1] !== '?' && operands[1] !== stored) {
      const remedy = 'Export the file again, so that the rung shows "?".';
      throw new InputError({
        cause: `the rung gives the preset ${operands[1]}, but the tag holds ${stored}`,
        remedy,
      });
    }
    const wires = [this.builder.wireOf(power, self.id), preset];
    this.builder.add({ ...blockOf(self, block, wires, DINT), instance: instance.text });
  }

  private reset(step: CallStep): Wire | void {
    const { calls, scope } = this;
    const { self, power } = step;
    const [tag] = step.operands;
    const { type } = scope.find(tag);
    const bits =
      type?.kind === 'instance' &&
      { TON: ['EN', 'TT', 'DN'], CTU: ['CU', 'CD', 'DN', 'OV', 'UN'] }[type.name];
    if (!bits) return this.free(step);
    const member = (name: string): string => scope.operand(`${tag}.${name}`, 'write').text;
    const wires = [calls.impliedRead(self, 'zero', '0')];
    const zero = this.builder.add(
      blockOf(self, 'MOVE', wires, DINT, this.builder.wireOf(power, self.id)),
    );
    calls.impliedWrite(self, 'ACC', member('ACC'), zero);
    const runs = calls.hold(self, 'runs', { element: self.id, pin: 'ENO' }, BOOL);
    for (const bit of bits) calls.impliedWrite(self, bit, member(bit), runs, 'reset');
  }
}
