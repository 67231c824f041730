import { InputError } from '../../core/support/errors.js';
import {
  inputPin,
  outputPin,
  type DiagramBuilder,
  type ElementName,
} from '../common/diagram-builder.js';
import type { DataType } from '../diagram/data-type.js';
import type { MaybeType, Pin, ReadElement, Wire } from '../diagram/diagram.js';
import { attribute, type Container, type Routine, type Tag } from './export.js';
import { logixBlock } from './blocks.js';
import { blockOf } from './instructions.js';
import type { LogixOperand, TagScope } from './scope.js';

/**
 * The name of the POU action that models a routine. A routine named like a built-in block gets a
 * suffix, so that it does not hide the block.
 */
export const actionName = ({ name }: Routine): string =>
  logixBlock(name) ? `${name} routine` : name;

/**
 * Whether an add-on instruction's parameter is passed through a pin. An alias is not, as it has no
 * storage, and neither is one named EN or ENO, as these pin names are reserved.
 */
export const hasPin = ({ name, element }: Tag): boolean =>
  !attribute(element, 'AliasFor') && !/^ENO?$/i.test(name);

export const usageOf = ({ element }: Tag): string => attribute(element, 'Usage');

/**
 * Resolves the backing tag of an instruction, and throws unless the tag has the type that `block`
 * needs.
 */
export function instanceFor(scope: TagScope, text: string, block: string): LogixOperand {
  const operand = scope.operand(text, 'call');
  const { type } = operand;
  const members = logixBlock(block)?.members;
  const suits = members ? logixBlock(type.name)?.members === members : type.name === block;
  if (type.kind === 'instance' && suits) return operand;
  throw new InputError({ cause: `${text} is not of the type that ${block} works on` });
}

/**
 * Adds calls, and the implied reads and writes that they need, to a diagram. Used for both ladder
 * and FBD.
 */
export class Calls {
  constructor(
    private readonly builder: DiagramBuilder,
    private readonly scope: TagScope,
  ) {}

  /** Adds a read that an instruction does implicitly. It is not drawn in the routine. */
  impliedRead({ id, label }: ElementName, suffix: string, expression: string): Wire {
    const pins = { inputs: [], outputs: [outputPin('OUT')] };
    return this.builder.add({
      kind: 'read',
      implied: true,
      id: `${id}.${suffix}`,
      label,
      expression,
      ...pins,
    });
  }

  impliedWrite(
    { id, label }: ElementName,
    suffix: string,
    expression: string,
    value: Wire,
    storage?: 'reset',
  ): void {
    const pins = { inputs: [inputPin('IN', value, { storage })], outputs: [] };
    this.builder.add({
      kind: 'write',
      implied: true,
      id: `${id}.${suffix}`,
      label,
      expression,
      ...pins,
    });
  }

  /**
   * Adds a MOVE that latches `value` at this point of the scan. With `enable`, variables fed by the
   * MOVE are written only while `enable` is true.
   */
  hold(
    { id, label }: ElementName,
    suffix: string,
    value: Wire,
    type: DataType,
    enable?: Wire,
  ): Wire {
    const block = blockOf(
      { id: `${id}.${suffix}`, label: `value of ${label}` },
      'MOVE',
      [value],
      type,
      enable,
    );
    return this.builder.add({ ...block, implied: true, ladder: 'hold' });
  }

  /** Calls an add-on instruction, with a wire for each parameter that is given. */
  instruction(
    name: ElementName,
    definition: Container,
    instance: string,
    given: ReadonlyMap<Tag, Wire>,
  ): void {
    const { text } = instanceFor(this.scope, instance, definition.name);
    const passed = [...given].filter(([parameter, wire]) => {
      if (hasPin(parameter)) return true;
      const member = this.scope.operand(`${instance}.${parameter.name}`, 'storage');
      this.impliedWrite(name, `${parameter.name}.in`, member.text, wire);
      return false;
    });
    const outputs = [...definition.tags.values()].filter(
      (parameter) => hasPin(parameter) && /^(Output|InOut)$/.test(usageOf(parameter)),
    );
    this.builder.add({
      kind: 'block',
      type: definition.name,
      instance: text,
      ...name,
      inputs: passed.map(([parameter, wire]) => inputPin(parameter.name, wire)),
      outputs: outputs.map((parameter) => outputPin(parameter.name)),
    });
  }

  /** The wire that carries an output parameter of the add-on instruction call `name`. */
  result(name: ElementName, instance: string, parameter: Tag): Wire {
    if (hasPin(parameter)) return { element: name.id, pin: parameter.name };
    const member = this.scope.operand(`${instance}.${parameter.name}`, 'read');
    return this.impliedRead(name, `${parameter.name}.out`, member.text);
  }

  /** Passes a tag to an InOut parameter. The whole tag counts as both read and written. */
  reference(name: ElementName, parameter: Tag, text: string): Wire {
    const { type } = this.scope.operand(text, 'write', this.scope.reading.places.typeOf(parameter));
    this.scope.reading.places.pass(parameter, type);
    return this.impliedRead(name, parameter.name, this.scope.operand(text, 'read').text);
  }

  subroutine(
    name: ElementName,
    routine: Routine,
    enable?: Wire,
    traits?: Partial<Pick<ReadElement, 'implied'>>,
  ): void {
    const inputs = enable ? [inputPin('EN', enable)] : [];
    this.builder.add({
      kind: 'block',
      type: actionName(routine),
      ...name,
      ...traits,
      inputs,
      outputs: [],
    });
  }

  /**
   * Adds an unsupported instruction as a free block: its logic is not modelled, and its `results`
   * become test inputs.
   */
  free(
    name: ElementName,
    type: string,
    written: readonly string[],
    results: readonly Pin<MaybeType>[],
    enable?: Wire,
  ): Wire {
    const variables = this.scope.leaveFree(type, written);
    const outputs = [
      ...results,
      ...variables.map((variable) => ({ ...outputPin(variable.text), type: variable.type })),
    ];
    const inputs = enable ? [inputPin('EN', enable)] : [];
    const instance = this.scope.freeName(type);
    const wire = this.builder.add({ kind: 'block', type, instance, ...name, inputs, outputs });
    variables.forEach(({ text }, i) =>
      this.impliedWrite(name, `out${i}`, text, { element: name.id, pin: text }),
    );
    return wire;
  }
}
