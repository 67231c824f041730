import type { MaybeType, Pin } from '../../read/diagram/diagram.js';
import type { Variable } from '../../read/diagram/project.js';
import type { Context } from './context.js';
import type { SourcePou } from './definitions.js';
import { Frame, variablesOf } from './frame.js';

/** A POU's inputs and in-outs, in the order of positional arguments. */
export function inputParameters(pou: SourcePou): Variable[] {
  return pou.variables.filter(({ section }) => section === 'input' || section === 'inOut');
}

/**
 * The parameter that an input pin of a user-defined block refers to. `position` is the pin's index,
 * not counting EN.
 */
export function inputParameter(
  pou: SourcePou,
  pin: Pin<MaybeType>,
  position: number,
): Variable | undefined {
  if (pin.name === '') return inputParameters(pou)[position];
  const variable = variablesOf(pou).get(pin.name.toUpperCase());
  return variable?.section === 'input' || variable?.section === 'inOut' ? variable : undefined;
}

/** The parameter that an output pin refers to. The pin for a function's result may be named OUT. */
export function outputParameter(pou: SourcePou, pin: Pin<MaybeType>): Variable | undefined {
  const variables = variablesOf(pou);
  const variable = variables.get(pin.name.toUpperCase());
  if (variable?.section === 'output' || variable?.section === 'inOut') return variable;
  const isResult = pou.returnType && /^(OUT1?)?$/i.test(pin.name);
  return isResult ? variables.get(pou.name.toUpperCase()) : undefined;
}

/** Creates the Frame for one call of a function. `label` names the call within its caller. */
export function functionFrame(
  context: Context,
  pou: SourcePou,
  caller: Frame | undefined,
  label: string,
): Frame {
  const { path = '', prefix = '' } = caller?.options ?? {};
  const options = { path: `${path}${label}.`, prefix: `${prefix}${label} / `, transient: true };
  return new Frame(context, pou, options);
}
