import type { BlockCall, BlockDefinition, BlockStep } from '../../core/blocks/definition.js';
import { TYPES, UNSIGNED_TIME, type ScalarType } from '../../core/machine/scalar-type.js';
import type { Term } from '../../core/machine/term.js';
import { InputError } from '../../core/support/errors.js';
import type { BlockMemory } from './memory/block-memory.js';
import { cellsOf, type Blame } from './memory/initial.js';
import { derived, type Signal } from './memory/signal.js';
import type { Cell } from './memory/slot.js';
import type { Scan } from './scan.js';
import { isString } from './types.js';

/** A standard block with the types of its pins settled. */
export interface Signature {
  readonly definition: BlockDefinition;
  readonly inputTypes: readonly ScalarType[];
  readonly outputTypes: readonly ScalarType[];
}

export interface Called {
  readonly call: BlockCall;
  readonly step: BlockStep;
}

/** The blocks that give the same bits whether TIME is signed or unsigned. */
const SIGN_BLIND = new Set(['MOVE', 'SEL', 'MUX', 'ADD', 'SUB', 'EQ', 'NE']);

const COPY_OR_COMPARE = new Set(['MOVE', 'SEL', 'MUX', 'EQ', 'NE']);

/** Applies a standard block to its inputs. Only function blocks need `state` and `period`. */
export function callFunction(
  scan: Scan,
  { definition, inputTypes, outputTypes }: Signature,
  inputs: readonly Term[],
  state: BlockCall['state'] = {},
  period = scan.terms.constant(TYPES.TIME.sort, 0),
): Called {
  const { terms, rule } = scan;
  const call = { terms, inputs, inputTypes, outputTypes, state, period, rule };
  if (inputTypes.some(isString) && !COPY_OR_COMPARE.has(definition.name)) {
    const cause = `${definition.name} is applied to a string, but strings can only be assigned and tested for equality`;
    throw new InputError({ file: scan.context.project.file, place: scan.place?.(), cause });
  }
  const minds =
    !definition.memory &&
    !SIGN_BLIND.has(definition.name) &&
    [...inputTypes, ...outputTypes].includes(TYPES.TIME);
  if (!minds || rule('timeSign') === 'signed') return { call, step: definition.step(call) };

  const unsigned = (type: ScalarType): ScalarType => (type === TYPES.TIME ? UNSIGNED_TIME : type);
  const step = definition.step({
    ...call,
    inputs: inputs.map((input, i) => terms.convert(input, unsigned(inputTypes[i]).sort)),
    inputTypes: inputTypes.map(unsigned),
    outputTypes: outputTypes.map(unsigned),
  });
  const outputs = step.outputs.map((output, i) => terms.convert(output, outputTypes[i].sort));
  return { call, step: { ...step, outputs } };
}

/** Calls an instance. An input that is not given keeps its value. */
export function callInstance(
  scan: Scan,
  signature: Signature,
  memory: BlockMemory,
  given: readonly (Signal | undefined)[],
  blame: Blame,
): Called & { readonly outputs: readonly Cell[] } {
  const { store, terms } = scan;
  const { definition, inputTypes, outputTypes } = signature;

  const inputs = definition.inputs(0).map((pin, i) => {
    const [cell] = cellsOf(memory.input(pin, inputTypes[i]), blame);
    if (given[i]) store.write(cell, given[i]);
    return store.read(cell);
  });
  if (definition.calledAs && definition.memory!.preset) memory.preset(inputs.at(-1)!.term);
  const cellOf = (name: string, type: ScalarType): Cell =>
    cellsOf(memory.state(name, type), blame)[0];
  const cells = Object.entries(definition.memory!).map(
    ([name, type]) => [name, cellOf(name, memory.typeOf(type))] as const,
  );
  const state = Object.fromEntries(cells.map(([name, cell]) => [name, store.read(cell).term]));
  let period: Term | undefined;
  if (definition.timed) {
    const clock = memory.clock(cellOf('running', TYPES.BOOL));
    period = store.read(clock).term;
    store.write(clock, { term: terms.constant(period.sort, 0) });
    scan.context.hasTimer = true;
  }
  const values = inputs.map(({ term }) => term);
  const { call, step } = callFunction(scan, signature, values, state, period);
  for (const [name, cell] of cells) store.write(cell, { term: step.state![name] });
  const outputs = definition.outputs.map((pin, i) => cellOf(pin, outputTypes[i]));
  outputs.forEach((cell, i) => store.write(cell, derived(step.outputs[i], ...inputs)));
  return { call, step, outputs };
}

/** For timers that update when read: advances the timer by the time since its last call. */
export function updateTimer(scan: Scan, memory: BlockMemory, blame: Blame): void {
  const { store, options } = scan;
  const definition = options.fault?.retyped.get(memory) ?? memory.definition;
  if (!definition.updatesOnRead || memory.callers.size === 0) return;
  const [running] = cellsOf(memory.state('running', TYPES.BOOL), blame);
  if (store.read(memory.clock(running)).term.op === 'constant') return;
  const inputTypes = definition.inputs(0).map((_, i) => memory.typeOf(definition.inputType(i)));
  const outputTypes = definition.outputs.map((_, i) => memory.typeOf(definition.outputType(i)));
  const before = definition.outputs.map((pin, i) =>
    store.read(memory.state(pin, outputTypes[i]) as Cell),
  );
  // A running timer uses the PT latched at its start, so substitute that for the PT input during
  // this call, and restore the input afterwards.
  const held = memory.input('PT', TYPES.TIME) as Cell;
  const last = store.read(held);
  store.write(held, store.read(memory.preset()));
  const { outputs } = callInstance(
    scan,
    { definition, inputTypes, outputTypes },
    memory,
    [],
    blame,
  );
  store.write(held, last);
  // Keep the outputs' origins, so that data paths through the timer's last call still count for
  // coverage.
  outputs.forEach((cell, i) => store.write(cell, derived(store.read(cell).term, before[i])));
}
