import type { Input } from '../../../core/machine/machine.js';
import type { EnumType } from '../../../core/machine/scalar-type.js';
import { UINT16, type Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import { InputError } from '../../../core/support/errors.js';
import type { Settings } from '../../../read/diagram/settings.js';
import { valueOfText } from '../../../read/st/literal.js';
import type { BlockNetwork, ObservedVariable } from './circuit.js';
import type { NetworkCell } from './nodes.js';

/** The special values of an `emits` column, which otherwise holds the name of an output event. */
export const NO_EVENT = '(none)';
export const MORE_EVENTS = '(more)';
export const ENDLESS = '(endless)';
export const TOO_LONG = '(too long)';

const RESERVED = /^(test|cycle|event|emits(_\d+)?)$/i;

/** The columns of a suite. A program and its mutants share them. */
export interface Boundary {
  readonly terms: Terms;
  /** The input columns. The first is `event`, which selects the step's input event. */
  readonly inputs: readonly Input[];
  readonly events: EnumType;
  readonly emits: EnumType;
  /** An input's term, or the constant that the settings fix it to, by cell name. */
  readonly given: ReadonlyMap<string, Term>;
  /** Maps each observed variable's name to the name of its column. */
  readonly observed: ReadonlyMap<string, string>;
}

export function emitsColumn(slot: number): string {
  return slot === 0 ? 'emits' : `emits_${slot + 1}`;
}

/**
 * Builds a suite's columns for the network. If `like` gives another program's columns, each event
 * keeps the number that it has there.
 */
export function makeBoundary(
  terms: Terms,
  circuit: BlockNetwork,
  settings: Settings,
  like?: Boundary,
): Boundary {
  const { type } = circuit.nodes[0];
  const { file } = type.document;
  const events = enumOf('EVENT', [...circuit.inputEvents.keys()], like?.events, file);
  const marks = [MORE_EVENTS, ENDLESS, TOO_LONG];
  const emits = enumOf(
    'OUTPUT_EVENT',
    [NO_EVENT, ...circuit.outputEvents, ...marks],
    like?.emits,
    file,
  );
  const term = terms.input('event', events.sort);
  const inputs: Input[] = [
    { name: 'event', type: events, term, min: 0, max: events.members.length - 1 },
  ];
  const taken = new Set<string>();
  const column = (name: string): string => {
    const free =
      RESERVED.test(name) || taken.has(name.toUpperCase()) ? `${type.name}.${name}` : name;
    taken.add(free.toUpperCase());
    return free;
  };

  const cells = circuit.nodes.flatMap((node) => [...node.given.values()].flat());
  const constants = byCell(cells, settings.constants, 'constants', file);
  const ranges = byCell(cells, settings.ranges, 'ranges', file);
  const given = new Map<string, Term>();
  for (const cell of cells) {
    const [fixed, { sort }] = [constants.get(cell), cell.type];
    if (fixed !== undefined) {
      given.set(cell.name, terms.constant(sort, settingValue(cell, fixed, file)));
      continue;
    }
    const name = column(cell.name);
    given.set(cell.name, terms.input(name, sort));
    inputs.push({
      name,
      type: cell.type,
      term: given.get(cell.name)!,
      ...rangeOf(cell, ranges.get(cell), file),
    });
  }
  const observed = new Map(observedTaps(circuit, settings).map(({ name }) => [name, column(name)]));
  return { terms, inputs, events, emits, given, observed };
}

/** The circuit's outputs, or the variables at any depth that the settings name. */
export function observedTaps(
  circuit: BlockNetwork,
  { outputs }: Settings,
): readonly ObservedVariable[] {
  if (!outputs) return circuit.outputs;
  const variables = circuit.nodes.flatMap((node) => [...node.variables.values()].flat());
  const taps = new Map(
    [...variables.map((cell) => ({ name: cell.name, cell })), ...circuit.outputs].map((tap) => [
      tap.name,
      tap,
    ]),
  );
  const wanted = outputs
    .filter((name) => name.toLowerCase() !== 'emits')
    .map((name) => [name, true] as const);
  const { file } = circuit.nodes[0].type.document;
  return [...byCell([...taps.values()], Object.fromEntries(wanted), 'outputs', file).keys()];
}

/**
 * Maps each cell that a setting names to the setting's value for it. An array's name stands for all
 * its elements.
 */
export function byCell<C extends { readonly name: string }, T>(
  cells: readonly C[],
  setting: Readonly<Record<string, T>> | undefined,
  key: string,
  file: string,
): Map<C, T> {
  const found = new Map<C, T>();
  for (const [name, value] of Object.entries(setting ?? {})) {
    const wanted = name.toUpperCase();
    const matches = cells.filter((cell) => `${cell.name.toUpperCase()}[`.startsWith(`${wanted}[`));
    for (const cell of matches) found.set(cell, value);
    if (matches.length > 0) continue;
    const what = key === 'constants' || key === 'ranges' ? 'data input' : 'variable';
    const cause = `the setting \`${key}\` names ${name}, which is no ${what} of this type`;
    throw new InputError({ file, cause, remedy: '`fbdmut inspect` lists the inputs and outputs.' });
  }
  return found;
}

function enumOf(
  name: string,
  names: readonly string[],
  like: EnumType | undefined,
  file: string,
): EnumType {
  if (!like)
    return {
      kind: 'enum',
      name,
      sort: UINT16,
      members: names.map((n, value) => ({ name: n, value })),
    };
  const [ours, theirs] = [names, like.members.map((member) => member.name)];
  const odd = [
    ...ours.filter((n) => !theirs.includes(n)),
    ...theirs.filter((n) => !ours.includes(n)),
  ];
  if (odd.length === 0) return like;
  throw new InputError({ file, cause: `only one of the two programs has the event ${odd[0]}` });
}

function settingValue({ name, type }: NetworkCell, text: string, file: string): Value {
  const value = valueOfText(text, type);
  if (value !== undefined) return value;
  throw new InputError({
    file,
    cause: `the settings give ${name} the value ${text}, which is no ${type.name}`,
  });
}

function rangeOf(
  cell: NetworkCell,
  range: { min: string; max: string } | undefined,
  file: string,
): { min: Value; max: Value } {
  const { sort } = cell.type;
  if (!range) return { min: sort.min, max: sort.max };

  const [min, max] = [range.min, range.max].map((text) => settingValue(cell, text, file));
  if (min <= max) return { min, max };
  throw new InputError({
    file,
    cause: `the range of ${cell.name}, ${range.min} to ${range.max}, is empty`,
  });
}
