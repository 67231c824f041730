import { standardPinName, typedBlock, type TypedBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition, PinType } from '../../core/blocks/definition.js';
import type { ElementaryType } from '../../core/machine/scalar-type.js';

/** A pin as written in the source file. Its name may be empty. */
export interface WrittenPin {
  readonly name: string;
  /**
   * An expression given inside the pin instead of a wire: an input's value, or the variable
   * assigned from an output.
   */
  readonly expression?: string;
}

interface WrittenBlock<P> {
  readonly inputs: readonly P[];
  readonly outputs: readonly P[];
}

/**
 * A pin of a Diagram's element. `socket` is the matching pin in the source file, and is absent if
 * the file omits it.
 */
export interface MatchedPin<P> {
  readonly name: string;
  readonly type?: ElementaryType;
  readonly socket?: P;
}

export interface MatchedPins<P> {
  readonly inputs: readonly MatchedPin<P>[];
  readonly outputs: readonly MatchedPin<P>[];
}

/** Matches the library prefix that CODESYS and TwinCAT may put before a standard block's name. */
export const STANDARD_LIBRARY = /^(Standard|Tc2_Standard)\./i;

/** The standard block that a name such as `and`, `AND2_BOOL` or `Standard.TON` stands for. */
export function standardType(
  written: string,
  added?: readonly BlockDefinition[],
): TypedBlock | undefined {
  const name = written.replace(STANDARD_LIBRARY, '');
  return typedBlock(name, added) ?? typedBlock(name.replace(/^([A-Z]+)\d+(?=_[A-Z]+$)/i, '$1'));
}

export function isNamed(socket: WrittenPin, name: string): boolean {
  return socket.name.toUpperCase() === name.toUpperCase();
}

/**
 * Matches a standard block's pins in the file to the IEC pin names, and returns them in the IEC
 * order.
 */
export function standardPins<P extends WrittenPin>(
  shape: WrittenBlock<P>,
  typed: TypedBlock,
  refusal: (cause: string) => Error,
): MatchedPins<P> {
  const { definition } = typed;
  const enable = shape.inputs.filter((socket) => isNamed(socket, 'EN'));
  const enabled = shape.outputs.filter((socket) => isNamed(socket, 'ENO'));
  const given = shape.inputs.filter((socket) => socket !== enable[0]);
  const taken = shape.outputs.filter((socket) => socket !== enabled[0]);
  const names = definition.inputs(given.length);
  const sockets = matchInputs(given, names);
  if (!sockets) {
    const list = (all: readonly string[]): string => all.map((name) => name || '""').join(', ');
    const cause = `its inputs are ${list(given.map(({ name }) => name))}`;
    throw refusal(`${cause}, but ${definition.name} has ${list(names)}`);
  }
  const results = matchOutputs(taken, definition.outputs);
  const stray = taken.find((socket) => socket.expression && !results.includes(socket));
  if (stray) throw refusal(`${definition.name} has no output ${stray.name}`);

  const typeOf = suffixTyping(typed, names.length);
  const inputs = names.map((name, i) => ({
    name,
    type: typeOf(definition.inputType(i)),
    socket: sockets[i],
  }));
  const outputs = definition.outputs.map((name, i) => ({
    name,
    type: typeOf(definition.outputType(i)),
    socket: results[i],
  }));
  return {
    inputs: [...enable.map((socket) => ({ name: 'EN', socket })), ...inputs],
    outputs: [...outputs, ...enabled.slice(0, 1).map((socket) => ({ name: 'ENO', socket }))],
  };
}

/**
 * Returns a function that gives the pin type implied by a name's suffix, as in ADD_INT. The suffix
 * applies to the result if that is generic, and otherwise to the operands.
 */
function suffixTyping(
  { definition, type }: TypedBlock,
  count: number,
): (pin: PinType) => ElementaryType | undefined {
  if (!type || (definition.scalesTime && type.family === 'time')) return () => undefined;
  const outputs = definition.outputs.map((_, i) => definition.outputType(i));
  const generic = [...outputs, definition.inputType(count - 1)].find(
    ({ kind }) => kind === 'generic',
  );
  return (pin) => (pin === generic ? type : undefined);
}

/**
 * Normalises a pin's name, dropping the 1 of S1, R1 and Q1. Tools disagree on which pin of SR or RS
 * has it, and the block's type already says which dominates.
 */
function nameKey(name: string): string {
  return standardPinName(name).replace(/^([SRQ])1$/, '$1');
}

/**
 * Matches the file's input pins to the standard's. They match by name if all names are standard.
 * Otherwise pins that are unnamed or only numbered, as in CODESYS's MUX(In1, In2, In3), fill the
 * remaining positions in order.
 */
function matchInputs<P extends WrittenPin>(
  given: readonly P[],
  names: readonly string[],
): (P | undefined)[] | undefined {
  const keys = new Set(names.map(nameKey));
  const allKnown = given.every(({ name }) => keys.has(nameKey(name)));
  const named = given.filter(
    ({ name }) => keys.has(nameKey(name)) && (allKnown || !/^IN\d/i.test(name)),
  );
  const byKey = new Map(named.map((socket) => [nameKey(socket.name), socket]));
  if (byKey.size < named.length) return undefined;
  const rest = inRunningOrder(given.filter((socket) => !named.includes(socket)));
  if (!rest || (!allKnown && given.length !== names.length)) return undefined;
  return names.map((name) => byKey.get(nameKey(name)) ?? rest.shift());
}

function inRunningOrder<P extends WrittenPin>(sockets: readonly P[]): P[] | undefined {
  if (sockets.every(({ name }) => name === '')) return [...sockets];
  const number = ({ name }: P): number => Number(/^IN(\d+)$/i.exec(name)?.[1] ?? NaN);
  const sorted = sockets.toSorted((a, b) => number(a) - number(b));
  return sorted.every((socket, i) => number(socket) === number(sorted[0]) + i) ? sorted : undefined;
}

/**
 * Matches the file's output pins to the standard's. A function's only result may have any name, and
 * Beremiz lists a counter's internal triggers as extra outputs.
 */
function matchOutputs<P extends WrittenPin>(
  taken: readonly P[],
  names: readonly string[],
): (P | undefined)[] {
  if (taken.length === 1 && names.length === 1) return [...taken];
  return names.map(
    (name, i) =>
      taken.find((socket) => nameKey(socket.name) === nameKey(name)) ??
      (taken[i]?.name === '' ? taken[i] : undefined),
  );
}

/**
 * The pins of a non-standard block, as the file has them. Their order is kept, since unnamed pins
 * are matched by position.
 */
export function ownPins<P extends WrittenPin>({
  inputs,
  outputs,
}: WrittenBlock<P>): MatchedPins<P> {
  const matched = (socket: P): MatchedPin<P> => ({
    name: /^ENO?$/i.test(socket.name) ? socket.name.toUpperCase() : socket.name,
    socket,
  });
  return { inputs: inputs.map(matched), outputs: outputs.map(matched) };
}

const LONG_PIN_NAMES = new Map([
  ['S1', 'SET1'],
  ['S', 'SET'],
  ['R1', 'RESET1'],
  ['R', 'RESET'],
  ['LD', 'LOAD'],
]);

/**
 * Spells a pin's name in short (S1) or CODESYS's long form (SET1). The long form is used if
 * `isLong` is set or one of `siblings`, the block's other pins, has it.
 */
export function pinSpelling(name: string, siblings: readonly string[], isLong = false): string {
  const long = [...LONG_PIN_NAMES.values()];
  const usesLong = isLong || siblings.some((sibling) => long.includes(sibling.toUpperCase()));
  return (usesLong && LONG_PIN_NAMES.get(name)) || name;
}
