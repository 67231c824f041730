import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type { Block, CodeBox, Element, InputPin } from '../../../read/diagram/diagram.js';
import type { FreeInstance } from '../context.js';
import type { BlockMemory } from '../memory/block-memory.js';
import { cellsOf } from '../memory/initial.js';
import { chosen, derived, scalar, type Datum, type Signal } from '../memory/signal.js';
import type { Cell, Slot } from '../memory/slot.js';
import type { Feed } from '../network.js';
import { inputParameter, outputParameter } from '../parameters.js';
import { promoted } from '../promotion.js';
import { callFunction, callInstance, type Called } from '../standard-call.js';
import { bindInOut, withInOuts } from '../text/in-outs.js';
import type { Text } from '../text/operand.js';
import { assign, load, locate, type Reference } from '../text/references.js';
import { runCode } from '../text/statements.js';
import { isScalar, sameType } from '../types.js';
import { callOnWhole } from '../whole-call.js';
import { boxOf } from './boxes.js';
import { blameElement, placeOf } from './plan.js';
import { dataPins, isEnable, isOpaque } from './ports.js';
import { targetOf, type PouTarget, type StandardTarget } from './target.js';
import type { Arrival, Wires } from './wires.js';

/**
 * `open` is the condition that a block runs: no jump skips it, and its EN is true or unwired.
 * `enable` is the value at EN.
 */
interface Gate {
  readonly open: Signal;
  readonly enable?: Arrival;
}

export function hasWiredEnable(element: Element): boolean {
  return element.inputs.some((pin) => isEnable(pin) && pin.wire);
}

export function runBlock(wires: Wires, element: Block | CodeBox): void {
  const { scan, running } = wires;
  const { terms, store } = scan;
  const enablePin = element.inputs.find(isEnable);
  const enable = enablePin && wires.receive(element, enablePin);
  const en = enable?.datum.signals[0];
  const open = en ? derived(terms.and(running.term, en.term), en) : { term: running.term };
  const errors = element.kind === 'block' ? element.errors : undefined;
  const outcome = call(wires, element, { open, enable });
  const succeeded = (errors === 'ignored' ? undefined : outcome) ?? { term: terms.true };
  const eno = derived(
    terms.and(open.term, succeeded.term),
    ...[open, succeeded].filter((s) => s.origin),
  );
  if (en) store.write(wires.latch(element, 'enabled'), { term: errors ? open.term : eno.term });
  const slot =
    element.kind === 'block' && element.instance ? wires.frame.find(element.instance) : undefined;
  const kept = slot?.kind === 'instance' && scan.context.enoOf(slot);
  if (kept) store.when({ term: running.term }, () => store.write(kept, eno));
  const enoPin = element.outputs.find(isEnable);
  if (enoPin) wires.send(element, enoPin, scalar(TYPES.BOOL, eno));
}

/** Calls the block. If it can fail, returns a signal that is false on an error. */
function call(wires: Wires, element: Block | CodeBox, gate: Gate): Signal | void {
  const { scan, frame, plan } = wires;
  if (element.kind === 'code') {
    const source = { text: element.code, ...placeOf(plan.unit, element) };
    return scan.store.when(gate.open, () => runCode(scan, frame, plan.unit, source, element));
  }
  const target = targetOf(scan, frame, plan.unit, element);
  if (target.kind === 'standard') {
    const run = isScalar(dataPins(element.outputs)[0].type) ? callStandard : handOnWhole;
    return run(wires, element, target, gate);
  }
  if (target.kind === 'pou') return callPou(wires, element, target, gate);
  return callFree(wires, element, target, gate);
}

/**
 * The block's data inputs. As in Beremiz, trailing unwired pins of an extensible block such as AND
 * or ADD are dropped.
 */
function usedInputs(wires: Wires, block: Block, { definition }: StandardTarget): InputPin[] {
  const pins = dataPins(block.inputs);
  const count = Math.max(pins.findLastIndex((pin) => pin.wire) + 1, definition.inputs(0).length);
  pins.forEach(({ name, wire }, i) => {
    if (wire || definition.memory) return;
    const reading = i < count ? 'reads as 0 or FALSE' : 'is left out';
    const where = `In ${wires.plan.unit.name}, ${name} of ${block.label}`;
    wires.scan.context.warn(`${where} has no wire and ${reading}.`);
  });
  return pins.slice(0, count);
}

/**
 * The program variable in which the block stores one bit of its state (`block.stateIn`), if it has
 * one.
 */
function stateVariable(
  { scan, frame, plan }: Wires,
  block: Block,
  memory: BlockMemory,
): { cell: Cell; text: Text; variable: Reference } | undefined {
  const { stateIn } = block;
  if (!stateIn) return undefined;
  const { text, expression } = boxOf(scan, frame, plan.unit, block, stateIn.expression);
  const variable = locate(text, expression);
  if (variable.type !== TYPES.BOOL)
    throw variable.blame(
      `type clash: ${stateIn.expression} is ${variable.type.name}, but BOOL is needed`,
    );
  if (stateIn.isInternal && variable.bit === undefined)
    for (const { slot } of variable.options) scan.context.internalCells.add(slot);
  return { cell: memory.state(stateIn.cell, TYPES.BOOL) as Cell, text, variable };
}

function callStandard(
  wires: Wires,
  block: Block,
  target: StandardTarget,
  gate: Gate,
): Signal | void {
  const { scan } = wires;
  const { store, terms, network } = scan;
  const { definition, memory } = target;
  const [inputs, outputs] = [usedInputs(wires, block, target), dataPins(block.outputs)];
  const [inputTypes, outputTypes] = [inputs, outputs].map((pins) =>
    pins.map((pin) => pin.type as ScalarType),
  );
  const signature = { definition, inputTypes, outputTypes };
  const arrivals = inputs.map((pin) => wires.receive(block, pin));
  const given = arrivals.map((arrival) => arrival?.datum.signals[0]);
  const { term: open } = gate.open;
  let called: Called;
  let cells: readonly Cell[] = [];
  let results: Term[];
  const state = memory && stateVariable(wires, block, memory);
  if (memory) {
    memory.callers.add(wires.plan.unit);
    const blame = blameElement(wires.plan.unit, block);
    const done = store.when({ term: open }, () => {
      if (state)
        store.write(state.cell, { term: load(state.text, state.variable).signals[0].term });
      return callInstance(scan, signature, memory, given, blame);
    });
    [called, cells] = [done, done.outputs];
    results = cells.map((cell) => store.read(cell).term);
  } else {
    const values = given.map((signal, i) => signal?.term ?? terms.constant(inputTypes[i].sort, 0));
    called = callFunction(scan, signature, values);
    let [output] = called.step.outputs;
    if (arrivals.every((arrival) => arrival !== undefined)) {
      const operands = arrivals.map(({ datum }) => datum);
      const result = promoted(
        scan,
        definition,
        operands,
        scalar(outputTypes[0], { term: output }),
        'diagram',
      );
      if (result.signals[0].term !== output) {
        output = result.signals[0].term;
        called = { ...called, step: { ...called.step, outputs: [output] } };
      }
      wires.keepWide(block, result);
    }
    results = called.step.outputs.map((term) =>
      terms.ite(open, term, terms.constant(term.sort, 0)),
    );
  }

  const feeds = network && feedsOf(wires, block, target, called, arrivals, gate);
  outputs.forEach((pin, i) => {
    const sent = wires.send(block, pin, scalar(outputTypes[i], { term: results[i] }), feeds?.(i));
    // Store the output together with its Network edge, so that coverage paths continue through a
    // box that reads it as `instance.member`.
    if (network && memory) store.write(cells[i], sent);
  });
  if (state) {
    const kept = scalar(TYPES.BOOL, store.read(state.cell));
    store.when({ term: open }, () => assign(state.text, state.variable, kept));
  }
  const { failed } = called.step;
  return failed && derived(terms.not(failed), ...given.filter((signal) => signal !== undefined));
}

function handOnWhole(
  wires: Wires,
  block: Block,
  target: StandardTarget,
  gate: Gate,
): Signal | void {
  const { scan } = wires;
  const { terms } = scan;
  const [output] = dataPins(block.outputs);
  const inputs = usedInputs(wires, block, target).map(
    (pin) => wires.receive(block, pin)?.datum ?? { type: pin.type, signals: [] },
  );
  const blame = blameElement(wires.plan.unit, block);
  const { call, step, result } = callOnWhole(scan, target.definition, inputs, output.type, blame);
  const active = terms.and(scan.store.reach, gate.open.term);
  const place = { label: wires.label(block), site: wires.site(block) };
  scan.network?.addRun({ ...place, definition: target.definition, call, step, active });
  const signals = result.signals.map((signal) =>
    chosen(terms, gate.open, signal, { term: terms.constant(signal.term.sort, 0) }),
  );
  wires.send(block, output, { type: output.type, signals });
  return step.failed && derived(terms.not(step.failed), ...inputs[0].signals);
}

/** Adds the block to the Network, and returns a function that lists the edges feeding each output. */
function feedsOf(
  wires: Wires,
  element: Block,
  { definition }: StandardTarget,
  { call, step }: Called,
  arrivals: readonly (Arrival | undefined)[],
  { open, enable }: Gate,
): (output: number) => Feed[] {
  const { store, terms, network } = wires.scan;
  const active = terms.and(store.reach, open.term);
  const place = { label: wires.label(element), site: wires.site(element) };
  const block = network!.addRun({ ...place, definition, call, step, active });
  const reached = terms.and(store.reach, wires.running.term);
  const fromEnable = enable?.edge ? [{ from: enable.edge, condition: reached }] : [];
  return (output) => [
    ...fromEnable,
    ...arrivals.flatMap((arrival, input) => {
      if (!arrival?.edge) return [];
      const flow = step.flow(input, output);
      const condition = flow && terms.and(active, flow);
      return [{ from: arrival.edge, condition, through: { block, input, output } }];
    }),
  ];
}

function callPou(wires: Wires, block: Block, { frame, unit }: PouTarget, gate: Gate): Signal {
  const { scan } = wires;
  const { store, terms } = scan;
  const blame = blameElement(wires.plan.unit, block);
  const read = (slot: Slot): Datum => ({
    type: slot.type,
    signals: cellsOf(slot, blame).map((cell) => store.read(cell)),
  });
  const passed = dataPins(block.inputs).flatMap((pin, position) => {
    const parameter = inputParameter(frame.pou, pin, position)!;
    if (!pin.wire) return [];
    const shared = parameter.section === 'inOut' ? wires.variableAt(block, pin) : undefined;
    if (shared && !sameType(shared.reference.type, parameter.type)) {
      throw blame(
        `type clash: ${pin.name} is ${parameter.type.name}, not ${shared.reference.type.name}`,
      );
    }
    if (shared && bindInOut(scan, frame, parameter, shared.reference)) return [];
    return [{ slot: frame.slotOf(parameter), datum: wires.receive(block, pin)!.datum, shared }];
  });
  const succeeded = store.when(gate.open, () => {
    for (const { slot, datum } of passed) {
      cellsOf(slot, blame).forEach((cell, i) => store.write(cell, datum.signals[i]));
    }
    const inOuts = passed.flatMap(({ slot, shared }) =>
      shared ? { parameter: slot, variable: shared.reference, text: shared.box.text } : [],
    );
    withInOuts(scan, inOuts, () => scan.call(unit, frame, blame));
    return read(frame.member('ENO')!).signals[0];
  });
  for (const pin of wires.wiredOutputs(block)) {
    const slot = frame.slotOf(outputParameter(frame.pou, pin)!);
    const input = passed.find((entry) => entry.slot === slot);
    const { type, signals } = read(slot);
    // While the block is disabled, an in-out pin passes its variable through, and a function's
    // outputs are 0.
    const idle = signals.map((signal, i) => {
      const isFunction = frame.pou.kind === 'function';
      return (
        input?.datum.signals[i].term ??
        (isFunction ? terms.constant(signal.term.sort, 0) : signal.term)
      );
    });
    const gated = signals.map((s, i) => derived(terms.ite(gate.open.term, s.term, idle[i]), s));
    wires.send(block, pin, { type, signals: gated });
  }
  return succeeded;
}

/**
 * Calls a block listed in `freeBlocks`, which is not modelled: its outputs, and the variables on
 * its in-out pins, get their values from test inputs.
 */
function callFree(wires: Wires, block: Block, instance: FreeInstance, gate: Gate): void {
  const { context, store } = wires.scan;
  const blame = blameElement(wires.plan.unit, block);
  const anything = (name: string, type: DataType): Datum => {
    const cells = cellsOf(context.freeOutput(instance, name, type, blame), blame);
    return { type, signals: cells.map((cell) => store.read(cell)) };
  };
  for (const pin of dataPins(block.inputs)) {
    if (!pin.wire || !block.outputs.some(({ name }) => name === pin.name)) continue;
    const { box, reference } = wires.variableAt(block, pin);
    if (isOpaque(context, reference.type)) continue;
    store.when(gate.open, () => assign(box.text, reference, anything(pin.name, reference.type)));
  }
  for (const pin of wires.wiredOutputs(block)) wires.send(block, pin, anything(pin.name, pin.type));
}
