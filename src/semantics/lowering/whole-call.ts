import type { BlockDefinition } from '../../core/blocks/definition.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import type { DataType } from '../../read/diagram/data-type.js';
import { cellsOf, type Blame } from './memory/initial.js';
import { mixed, type Datum } from './memory/signal.js';
import { allocate } from './memory/slot.js';
import type { Scan } from './scan.js';
import { callFunction, type Called } from './standard-call.js';
import { isScalar } from './types.js';

/**
 * Calls MOVE, SEL or MUX on structs or arrays. The block is first run on dummy DINTs, to get the
 * condition under which it selects each input. Each scalar of the result is then selected by those
 * conditions. An unwired input has an empty `signals`.
 */
export function callOnWhole(
  scan: Scan,
  definition: BlockDefinition,
  inputs: readonly Datum[],
  type: DataType,
  blame: Blame,
): Called & { readonly result: Datum } {
  const { terms } = scan;
  const inputTypes = inputs.map((input) => (isScalar(input.type) ? input.type : TYPES.DINT));
  const selectors = inputs.map((input) => (isScalar(input.type) ? input.signals[0] : undefined));
  const values = selectors.map((one, i) => one?.term ?? terms.constant(inputTypes[i].sort, 0));
  const called = callFunction(scan, { definition, inputTypes, outputTypes: [TYPES.DINT] }, values);
  const choices = inputs.flatMap(({ type, signals }, i) =>
    isScalar(type) || signals.length === 0 ? [] : { signals, condition: called.step.flow(i, 0)! },
  );
  const cells = cellsOf(allocate(type.name, type, { role: 'transient', evaluate: () => 0 }), blame);
  const signals = cells.map(({ type: { sort } }, at) => {
    scan.spend();
    const term = choices.reduce(
      (rest, { signals, condition }) => terms.ite(condition, signals[at].term, rest),
      terms.constant(sort, 0),
    );
    return mixed(term, [
      ...selectors.map((selector) => ({ origin: selector?.origin })),
      ...choices.map(({ signals, condition }) => ({ origin: signals[at].origin, condition })),
    ]);
  });
  return { ...called, result: { type, signals } };
}
