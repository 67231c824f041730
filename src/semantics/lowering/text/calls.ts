import { standardBlock, type TypedBlock } from '../../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../../core/blocks/definition.js';
import { TYPES } from '../../../core/machine/scalar-type.js';
import { remember } from '../../../core/support/maps.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import { dottedName, rootOf, type Call, type Expression } from '../../../read/st/syntax.js';
import type { FreeInstance } from '../context.js';
import type { Unit } from '../definitions.js';
import { Frame } from '../frame.js';
import type { BlockMemory } from '../memory/block-memory.js';
import { cellsOf } from '../memory/initial.js';
import { converted, derived, scalar, type Datum, type Signal } from '../memory/signal.js';
import type { Instance } from '../memory/slot.js';
import { functionFrame, inputParameters } from '../parameters.js';
import { callInstance } from '../standard-call.js';
import { countsMilliseconds, sameName, sameType } from '../types.js';
import { arrange, byPosition, deliver, deliverOutputs, standardArguments } from './arguments.js';
import { applyFunction, typeOfGroup, type Evaluated } from './functions.js';
import { bindInOut, withInOuts } from './in-outs.js';
import {
  MILLISECONDS,
  blameAt,
  coerce,
  evaluate,
  evaluateAs,
  isUntyped,
  quote,
  type Operand,
  type Text,
} from './operand.js';
import { assign, findVariable, load, locate, referenceTo, type Reference } from './references.js';

/** A call's result: a function's value, and its ENO (`succeeded`) if the call can fail. */
interface Returned {
  readonly value?: Operand;
  readonly succeeded?: Signal;
  readonly instance?: Instance;
}

/** An argument of a POU call. For an in-out parameter, `shared` is the caller's variable. */
interface Passed {
  readonly parameter: Reference;
  readonly datum: Datum;
  readonly shared?: Reference;
}

export function evaluateCall(text: Text, call: Call): Operand {
  const value = runCall(text, call);
  if (value) return value;
  throw blameAt(text, call.span)(`${quote(text, call.callee.span)} has no value to use`);
}

/** Runs a call with its EN and ENO, and gives a function's value. */
export function runCall(text: Text, call: Call): Operand | undefined {
  const { store, terms } = text.scan;
  const [en, eno] = ['EN', 'ENO'].map((pin) =>
    call.args.find((arg) => sameName(arg.name ?? '', pin)),
  );
  const plain = { ...call, args: call.args.filter((arg) => arg !== en && arg !== eno) };
  const enabled = en ? evaluateAs(text, en.value, TYPES.BOOL).signals[0] : { term: terms.true };
  const { value, succeeded, instance } = store.when(enabled, () => dispatch(text, plain));
  const done = succeeded ?? { term: terms.true };
  const result = derived(terms.and(enabled.term, done.term), enabled, done);
  if (eno) deliver(text, eno, scalar(TYPES.BOOL, result));
  const kept = instance && text.scan.context.enoOf(instance);
  if (kept) store.write(kept, result);
  if (!value || !en) return value;
  const gate = ({ type, signals }: Datum): Datum => ({
    type,
    signals: signals.map((signal) => {
      const zero = terms.constant(signal.term.sort, 0);
      return derived(terms.ite(enabled.term, signal.term, zero), enabled, signal);
    }),
  });
  return isUntyped(value)
    ? { literals: value.literals, as: (wanted) => gate(value.as(wanted)) }
    : gate(value);
}

function dispatch(text: Text, call: Call): Returned {
  const { definitions } = text.scan.context;
  const { callee, span } = call;
  const blame = blameAt(text, span);
  const action = actionOf(text, callee);
  if (action) return callPou(text, call, action.frame, action.unit);
  const typed = callee.kind === 'member' && instanceCalledAs(text, callee);
  if (typed)
    return {
      ...callStandardInstance(text, call, typed.memory, typed.block),
      instance: typed.memory.instance,
    };
  const name = dottedName(callee);
  const root = name && findVariable(text, rootOf(callee));
  // A plain variable does not shadow a function of the same name: inside a function, the result
  // variable has the function's name.
  if (
    !name ||
    findVariable(text, callee)?.kind === 'instance' ||
    (root && callee.kind !== 'name')
  ) {
    return callInstanceAt(text, call);
  }
  const found = definitions.requireCallee(name, text.frame?.pou, blame);
  if (found.kind === 'free') return callFreeFunction(text, call, name);
  if (found.kind === 'standard' && found.definition.members)
    return callOnArgument(text, call, found.definition);
  if (found.kind === 'standard' && !found.definition.memory) return callStandard(text, call, found);
  if (found.kind === 'standard' || found.pou.kind !== 'function') {
    throw blame(`${name} is a function block`, 'Declare an instance of it, and call that.');
  }
  const frame = functionFrame(text.scan.context, found.pou, text.frame, found.pou.name);
  return callPou(text, call, frame, definitions.unitsOf(found.pou)[0]);
}

/**
 * The action that a call names, if any: `Start()` for the current POU's action, or `motor.Start()`
 * for an instance's.
 */
function actionOf(text: Text, callee: Expression): { frame: Frame; unit: Unit } | undefined {
  const { context } = text.scan;
  let frame = text.frame;
  if (callee.kind === 'member') {
    const root = dottedName(callee)?.split('.')[0];
    if (findVariable(text, callee) || (root && !text.scope.find(root))) return undefined;
    const instance = instanceAt(text, callee.base);
    const opened = instance && context.open(instance, frame?.pou, blameAt(text, callee.span));
    frame = opened instanceof Frame ? opened : undefined;
  } else if (callee.kind !== 'name') return undefined;
  const unit = frame && context.definitions.action(frame.pou, callee.name);
  return unit && { frame: frame!, unit };
}

/** Resolves Siemens's `timer.TON(...)`, where the call fixes which kind of block the instance is. */
function instanceCalledAs(
  text: Text,
  { base, name, span }: Extract<Expression, { kind: 'member' }>,
): { memory: BlockMemory; block: BlockDefinition } | undefined {
  const { context, options } = text.scan;
  const block = standardBlock(name, context.project.blocks);
  const instance = block?.calledAs && instanceAt(text, base);
  const memory = instance && context.open(instance, text.frame?.pou, blameAt(text, span));
  if (!block || memory?.kind !== 'standard') return undefined;
  if (options.fault || memory.takes(block))
    return { memory, block: options.fault?.retyped.get(memory) ?? block };
  throw blameAt(
    text,
    span,
  )(`${instance!.name} is used both as ${memory.definition.name} and as ${block.name}`);
}

/** The instance that an expression names, or undefined if it names something else. */
export function instanceAt(text: Text, expression: Expression): Instance | undefined {
  const { options, blame } = locate(text, expression);
  const [{ slot, when }] = options;
  if (slot.kind === 'unusable') throw blame(slot.cause);
  if (slot.kind !== 'instance') return undefined;
  if (options.length === 1 && when.term.op === 'constant') return slot;
  throw blame(`an instance cannot be chosen by a variable index: ${quote(text, expression.span)}`);
}

function callInstanceAt(text: Text, call: Call): Returned {
  const { context } = text.scan;
  const blame = blameAt(text, call.span);
  const instance = instanceAt(text, call.callee);
  if (!instance) throw blame(`${quote(text, call.callee.span)} cannot be called`);
  const opened = context.open(instance, text.frame?.pou, blame);
  if (opened.kind === 'standard') return { ...callStandardInstance(text, call, opened), instance };
  if (opened.kind === 'free') return callFree(text, call, opened);
  return { ...callPou(text, call, opened, context.definitions.unitsOf(opened.pou)[0]), instance };
}

function callStandard(text: Text, call: Call, block: TypedBlock): Returned {
  const names = block.definition.inputs(call.args.length);
  const args = standardArguments(text, call, block.definition, names).map(
    (expression, i): Evaluated => {
      if (expression) return { expression, operand: evaluate(text, expression) };
      throw blameAt(text, call.span)(`${block.definition.name} lacks its argument ${names[i]}`);
    },
  );
  deliverOutputs(text, call, () => undefined);
  const { result, failed } = applyFunction(text, block, args, call.span);
  return { value: result, succeeded: failed && { term: text.scan.terms.not(failed) } };
}

/**
 * Calls a block in Logix's form `TONR(timer)`: the single argument is the instance, whose members
 * hold the inputs.
 */
function callOnArgument(text: Text, call: Call, definition: BlockDefinition): Returned {
  const blame = blameAt(text, call.span);
  const instance = call.args.length === 1 ? instanceAt(text, call.args[0].value) : undefined;
  const opened = instance && text.scan.context.open(instance, text.frame?.pou, blame);
  if (opened?.kind === 'standard' && opened.suits(definition))
    return callStandardInstance(text, { ...call, args: [] }, opened, definition);
  throw blame(`${definition.name} takes one argument, an instance of its own type`);
}

function callStandardInstance(
  text: Text,
  written: Call,
  memory: BlockMemory,
  definition = text.scan.options.fault?.retyped.get(memory) ?? memory.definition,
): Returned {
  const { scan } = text;
  memory.callers.add('text');
  const names = definition.inputs(0);
  const call = byPosition(written, [
    ...names.map((name) => ({ name, section: 'input' })),
    ...definition.outputs.map((name) => ({ name, section: 'output' })),
  ]);
  const given = standardArguments(text, call, definition, names).map((expression, i) => {
    if (!expression) return undefined;
    const pin = definition.inputType(i);
    const operand = evaluate(text, expression);
    if (pin.kind === 'generic' && !memory.countType) {
      memory.fitTo(typeOfGroup(text, pin, [{ expression, operand }], expression.span));
    }
    if (pin === TYPES.TIME && !isUntyped(operand) && countsMilliseconds(operand.type, pin)) {
      scan.context.assumptions.add(MILLISECONDS);
      return converted(scan.terms, operand, pin).signals[0];
    }
    return coerce(text, operand, expression, memory.typeOf(pin)).signals[0];
  });
  const inputTypes = names.map((_, i) => memory.typeOf(definition.inputType(i)));
  const outputTypes = definition.outputs.map((_, i) => memory.typeOf(definition.outputType(i)));
  const signature = { definition, inputTypes, outputTypes };
  callInstance(scan, signature, memory, given, blameAt(text, call.span));
  deliverOutputs(text, call, (name) => memory.member(name));
  return {};
}

function callFree(text: Text, call: Call, instance: FreeInstance): Returned {
  deliverOutputs(text, call, (name, target) => {
    const { type, blame } = locate(text, target);
    return text.scan.context.freeOutput(instance, name, type, blame);
  });
  return {};
}

/**
 * Calls a function listed in `freeBlocks`, whose result is a test input. Each call site gets its
 * own input, typed by the context that uses the result.
 */
function callFreeFunction(text: Text, call: Call, name: string): Returned {
  const { context, store } = text.scan;
  const blame = blameAt(text, call.span);
  const countIn = (code: string): number => code.toUpperCase().split(name.toUpperCase()).length - 1;
  const count = countIn(text.source.text);
  // Call sites are identified by their order in the text, so a mutant must not remove one.
  if (remember(context.freeCalls, `${text.source.place} ${name}`, () => count) !== count)
    throw blame(`a call of the free function ${name} is missing`);
  const number = countIn(text.source.text.slice(0, call.callee.span.end));
  const own = `${text.frame?.options.path ?? ''}${name}${number > 1 ? `_${number}` : ''}`;
  const instance = context.freeInstance(name, own);
  callFree(text, call, instance);
  const as = (wanted: DataType = TYPES.DINT): Datum => {
    const known = context.freeOutputs.get(`${own}.OUT`.toUpperCase());
    const slot = known ?? context.freeOutput(instance, 'OUT', wanted, blame);
    return { type: slot.type, signals: cellsOf(slot, blame).map((cell) => store.read(cell)) };
  };
  return { value: { literals: [], as } };
}

function callPou(text: Text, written: Call, frame: Frame, unit: Unit): Returned {
  const blame = blameAt(text, written.span);
  const parameters = inputParameters(frame.pou);
  const passing = frame.pou.variables.filter(({ section }) =>
    /^(input|inOut|output)$/.test(section),
  );
  const call = byPosition(written, passing);
  const names = parameters.map(({ name }) => name);
  const passed = arrange(text, call, names, (name) => name.toUpperCase()).flatMap<Passed>(
    (given, i) => {
      if (!given) return [];
      const { section, type } = parameters[i];
      const shared = section === 'inOut' ? locate(text, given) : undefined;
      if (shared && !sameType(shared.type, type))
        throw shared.blame(`type clash: ${names[i]} is ${type.name}, not ${shared.type.name}`);
      if (shared && bindInOut(text.scan, frame, parameters[i], shared)) return [];
      const parameter = referenceTo(text, frame.slotOf(parameters[i]), blameAt(text, given.span));
      return [
        { parameter, shared, datum: shared ? load(text, shared) : evaluateAs(text, given, type) },
      ];
    },
  );
  for (const { parameter, datum } of passed) assign(text, parameter, datum);
  const inOuts = passed.flatMap(({ parameter, shared }) =>
    shared ? { parameter: parameter.options[0].slot, variable: shared, text } : [],
  );
  withInOuts(text.scan, inOuts, () => text.scan.call(unit, frame, blame));
  const now = { ...text, readsStart: false };
  deliverOutputs(text, call, (name) => frame.member(name));
  const read = (name: string): Datum => load(now, referenceTo(text, frame.member(name)!, blame));
  const value = frame.pou.returnType && read(frame.pou.name);
  return { value, succeeded: read('ENO').signals[0] };
}
