import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import {
  outputPin,
  type DiagramBuilder,
  type ElementName,
  type Power,
} from '../common/diagram-builder.js';
import type { Wire } from '../diagram/diagram.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import { Calls, usageOf } from './calls.js';
import { isSet, requiredParameters, type Container, type Routine } from './export.js';
import { effectsOf } from './instructions.js';
import { instructionsOf, parseRung, type Instruction } from './rung.js';
import type { TagScope } from './scope.js';

const { BOOL, DINT } = TYPES;

/** One instruction of a rung, with its element's name and its incoming rung condition. */
export interface CallStep extends Instruction {
  readonly self: ElementName;
  readonly power: Power;
}

export const rungsOf = ({ element }: Routine): XmlElement[] =>
  children(child(element, 'RLLContent'), 'Rung');

export const textOfRung = (rung: XmlElement): string => textOf(child(rung, 'Text'));

export const enableOf = ({ power }: CallStep): Wire | undefined =>
  power === 'rail' ? undefined : power;

export function requireOperands({ name, operands }: CallStep, count: number): void {
  if (operands.length === count) return;
  throw new InputError({ cause: `${name} takes ${count} operands, not ${operands.length}` });
}

/** Adds a rung's calls to the diagram: JSR, add-on instructions and unsupported instructions. */
export class CallReader {
  protected readonly calls: Calls;

  constructor(
    protected readonly builder: DiagramBuilder,
    protected readonly scope: TagScope,
  ) {
    this.calls = new Calls(builder, scope);
  }

  protected source({ self }: CallStep, position: number, text: string): Wire {
    return this.builder.read(
      { id: `${self.id}.in${position}`, label: `${text} at ${self.label}` },
      text,
    );
  }

  protected test({ self, power }: CallStep, holds: Wire): Wire {
    return this.builder.series(
      { id: `${self.id}.series`, label: `rung after ${self.label}` },
      power,
      holds,
    );
  }

  /**
   * Adds a JSR. Inputs are copied to the operands of the subroutine's SBR, and results are copied
   * from the operands of its RET.
   */
  protected subroutine(step: CallStep): void {
    const { calls, scope } = this;
    const [name = '', count = '0', ...passed] = step.operands;
    const routine = scope.subroutine(name);
    const enable = enableOf(step);
    if (passed.length === 0) return calls.subroutine(step.self, routine, enable);
    const rungs = rungsOf(routine).map((rung) => instructionsOf(parseRung(textOfRung(rung))));
    const [taken, returns] = ['SBR', 'RET'].map((wanted) =>
      rungs.flat().filter((one) => one.name.toUpperCase() === wanted),
    );
    const [inputs, outputs] = [passed.slice(0, Number(count)), passed.slice(Number(count))];
    const isLast =
      returns.length === 1 && rungs.at(-1)!.length === 1 && rungs.at(-1)![0] === returns[0];
    if (
      inputs.length !== (taken[0]?.operands.length ?? 0) ||
      (outputs.length > 0 && (!isLast || returns[0].operands.length !== outputs.length))
    )
      throw new InputError({
        cause: `the arguments of ${name} are not supported: it must be a ladder whose SBR takes them, and whose last rung alone is its RET`,
      });
    const copy = (suffix: string, from: string, to: string): void => {
      const { text, type } = scope.operand(from, 'read');
      const value = calls.hold(
        step.self,
        suffix,
        calls.impliedRead(step.self, `${suffix}.from`, text),
        type,
        enable,
      );
      calls.impliedWrite(step.self, `${suffix}.to`, scope.operand(to, 'write').text, value);
    };
    inputs.forEach((text, i) => copy(`in${i + 1}`, text, taken[0].operands[i]));
    calls.subroutine(step.self, routine, enable, { implied: true });
    outputs.forEach((text, i) => copy(`out${i + 1}`, returns[0].operands[i], text));
  }

  protected instruction(step: CallStep, definition: Container): Wire {
    const { calls, scope } = this;
    const { self, power } = step;
    const parameters = requiredParameters(definition);
    requireOperands(step, parameters.length + 1);
    const [instance, ...texts] = step.operands;
    const given = new Map([
      [scope.parameter(definition, 'EnableIn'), this.builder.wireOf(power, self.id)],
    ]);
    parameters.forEach((parameter, i) => {
      if (usageOf(parameter) === 'InOut')
        given.set(parameter, calls.reference(self, parameter, texts[i]));
      if (usageOf(parameter) !== 'Input') return;
      const { type } = scope.find(`${instance}.${parameter.name}`);
      given.set(parameter, this.source(step, i + 1, scope.operand(texts[i], 'read', type).text));
    });
    calls.instruction(self, definition, instance, given);
    parameters.forEach((parameter, i) => {
      if (usageOf(parameter) !== 'Output') return;
      const type = scope.find(`${instance}.${parameter.name}`).type ?? DINT;
      let value = calls.result(self, instance, parameter);
      // On a false rung, output arguments are written only if the instruction runs an EnableInFalse
      // routine.
      if (!isSet(definition.element, 'ExecuteEnableInFalse')) {
        const ran = calls.impliedRead(
          self,
          `ran${i + 1}`,
          scope.operand(`${instance}.EnableIn`, 'read').text,
        );
        value = calls.hold(self, `value${i + 1}`, value, type, ran);
      }
      calls.impliedWrite(self, `out${i + 1}`, scope.operand(texts[i], 'write', type).text, value);
    });
    return { element: self.id, pin: scope.parameter(definition, 'EnableOut').name };
  }

  protected free(step: CallStep): Wire | void {
    const { written, mayTest } = effectsOf(step.name, step.operands);
    const results = mayTest ? [{ ...outputPin('EnableOut'), type: BOOL }] : [];
    const result = this.calls.free(step.self, step.name, written, results, enableOf(step));
    if (mayTest) return this.test(step, result);
  }
}
