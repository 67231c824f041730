import { standardPinName } from '../../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../../core/blocks/definition.js';
import { TYPES } from '../../../core/machine/scalar-type.js';
import { suggestion } from '../../../core/support/suggest.js';
import type { Argument, Call, Expression } from '../../../read/st/syntax.js';
import { derived, scalar, type Datum } from '../memory/signal.js';
import type { Slot } from '../memory/slot.js';
import { blameAt, coerce, quote, type Text } from './operand.js';
import { assign, load, locate, referenceTo } from './references.js';

/**
 * Names the arguments of a call that passes all parameters by position. They follow the order of
 * declaration, outputs included.
 */
export function byPosition(
  call: Call,
  parameters: readonly { name: string; section: string }[],
): Call {
  const isWhole =
    call.args.length === parameters.length && call.args.every(({ name }) => name === undefined);
  if (!isWhole) return call;
  const args = call.args.map(({ value }, i): Argument => {
    const { name, section } = parameters[i];
    return { name, value, direction: section === 'output' ? 'output' : 'input' };
  });
  return { ...call, args };
}

/** The input arguments in the order of `names`. */
export function arrange(
  text: Text,
  call: Call,
  names: readonly string[],
  keyOf: (name: string) => string,
): (Expression | undefined)[] {
  const keys = names.map((name) => name.toUpperCase());
  const arranged = names.map((): Expression | undefined => undefined);
  call.args.forEach(({ name, direction, value }, position) => {
    if (direction !== 'input') return;
    const index = name === undefined ? position : keys.indexOf(keyOf(name));
    const blame = blameAt(text, value.span);
    const callee = quote(text, call.callee.span);
    if (index < 0) throw blame(`${callee} has no input ${name}`, suggestion(name!, names));
    if (index >= names.length) throw blame(`${callee} takes ${names.length} arguments at most`);
    if (arranged[index]) throw blame(`${names[index]} of ${callee} is given twice`);
    arranged[index] = value;
  });
  return arranged;
}

export function standardArguments(
  text: Text,
  call: Call,
  { name, memory }: BlockDefinition,
  pins: readonly string[],
): (Expression | undefined)[] {
  const args = arrange(text, call, pins, standardPinName);
  text.observer?.called?.(call.callee, { block: name, isInstance: !!memory, pins, args });
  return args;
}

/** Writes an output to the variable after `=>`. */
export function deliver(text: Text, { direction, value: target }: Argument, datum: Datum): void {
  const { terms } = text.scan;
  const reference = locate(text, target);
  let result = datum;
  if (direction === 'negatedOutput') {
    const [signal] = coerce(text, datum, target, TYPES.BOOL).signals;
    result = scalar(TYPES.BOOL, derived(terms.not(signal.term), signal));
  }
  assign(text, reference, coerce(text, result, target, reference.type));
}

export function deliverOutputs(
  text: Text,
  call: Call,
  outputOf: (name: string, target: Expression) => Slot | undefined,
): void {
  for (const argument of call.args) {
    if (argument.direction === 'input') continue;
    const blame = blameAt(text, argument.value.span);
    const slot = outputOf(argument.name!, argument.value);
    if (!slot) throw blame(`${quote(text, call.callee.span)} has no output ${argument.name}`);
    deliver(text, argument, load({ ...text, readsStart: false }, referenceTo(text, slot, blame)));
  }
}
