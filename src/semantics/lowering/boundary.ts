import { WRITE } from '../../core/machine/driven.js';
import type { Input } from '../../core/machine/machine.js';
import { TYPES, type ScalarType } from '../../core/machine/scalar-type.js';
import { fit, type Value } from '../../core/machine/sort.js';
import { ADDED_VARIABLE, type Variable } from '../../read/diagram/project.js';
import { blameSetting, cellsNamed, settingValue, type SetValues } from './apply-settings.js';
import type { Context } from './context.js';
import type { History } from './memory/history.js';
import { blameOn } from './memory/initial.js';
import { allCells, usedCells, type Cell, type Slot } from './memory/slot.js';
import type { StartValues } from './memory/starts.js';
import type { Scan } from './scan.js';
import { isString } from './types.js';

export interface Declared {
  readonly variable: Variable;
  readonly slot: Slot;
}

/** The variables of the top POU, then the globals and addresses that are used. */
export function visibleVariables({ top, programs, globals }: Context): Declared[] {
  const own = [top, ...programs.values()].flatMap(
    (frame) =>
      frame?.variables.map((variable) => ({ variable, slot: frame.slotOf(variable) })) ?? [],
  );
  return [...own, ...globals.used()];
}

const distinct = (cells: readonly Cell[]): Cell[] => [...new Set(cells)];

/** Declared inputs, and the variables that are read but never written. */
export function inputCells(context: Context, history: History): Cell[] {
  const { starts } = history;
  const declared = visibleVariables(context).flatMap(({ variable, slot }) => {
    // A string input often only labels an instance, so it gets a column in the suite only if the
    // logic reads it.
    if (variable.section === 'input')
      return allCells(slot).filter((cell) => !isString(cell.type) || starts.isTaken(cell));
    // A %I address that the program writes before it reads it is not an input.
    return usedCells(slot).filter((cell) => starts.isTaken(cell) || !history.isWritten(cell));
  });
  const free = [...context.freeOutputs.values()].flatMap(usedCells);
  return distinct([...declared, ...context.released, ...context.driven, ...free]).filter((cell) =>
    starts.isInput(cell),
  );
}

function defaultOutputs(context: Context, history: History): Cell[] {
  const variables = visibleVariables(context).filter(
    ({ variable }) => !variable.name.startsWith(ADDED_VARIABLE),
  );
  const inputs = new Set(inputCells(context, history).filter(({ role }) => role !== 'driven'));
  const written = ({ slot }: Declared): Cell[] =>
    usedCells(slot).filter(
      (cell) => history.isWritten(cell) && !inputs.has(cell) && !context.internalCells.has(cell),
    );
  const declared = variables.flatMap((entry) => {
    const { section, address = '' } = entry.variable;
    const isShared = section === 'inOut' || section === 'external' || section === 'global';
    if (isShared || /^%I/i.test(address)) return written(entry);
    const isOutput = section === 'output' || /^%Q/i.test(address);
    return isOutput
      ? allCells(entry.slot).filter(
          (cell) => !inputs.has(cell) && (!isString(cell.type) || history.isWritten(cell)),
        )
      : [];
  });
  for (const cell of declared) {
    if (cell.role === 'input')
      context.warn(`${cell.name} is at an input address but is written, so it is observed.`);
    // An output that nothing writes keeps its initial value.
    if (cell.role === 'open') cell.role = 'held';
  }
  if (declared.length > 0) return declared;
  const all = variables.filter(({ variable }) => variable.section !== 'temp').flatMap(written);
  const what = all.length > 0 ? 'every variable that it writes is' : "its instances' outputs are";
  context.assumptions.add(`${context.top.pou.name} declares no output, so ${what} observed.`);
  if (all.length > 0) return all;
  const members = variables.flatMap(({ slot }) =>
    slot.kind === 'instance' ? context.outputsOf(slot) : [],
  );
  return members.flatMap(usedCells).filter((cell) => history.isWritten(cell));
}

export function outputCells(scan: Scan, history: History): Cell[] {
  const { context } = scan;
  const named = context.settings.outputs?.flatMap((name) => cellsNamed(scan, 'outputs', name));
  const cells = distinct(named ?? [...defaultOutputs(context, history), ...context.driven]);
  if (cells.length > 0) return cells;
  const blame = blameOn({ file: context.project.file, place: `POU ${context.top.pou.name}` });
  throw blame('there is no output to observe, since it writes no variable');
}

/** The type of a cell's column in a suite. */
export function portType({ timeType }: Context, { type }: Cell): ScalarType {
  return type === TYPES.TIME ? timeType : type;
}

function fullRange(type: ScalarType): [Value, Value] {
  if (type.kind === 'enum') {
    const values = type.members.map(({ value }) => value).sort((a, b) => a - b);
    return [fit(type.sort, values[0] ?? 0), fit(type.sort, values.at(-1) ?? 0)];
  }
  return [type.sort.min, type.sort.max];
}

/** For each located variable, its address as an object to spread into its Port. */
export function addressesOf(context: Context): Map<Slot, { address: string }> {
  return new Map(
    visibleVariables(context).flatMap(({ variable: { address }, slot }) =>
      address && !address.endsWith('*') ? [[slot, { address }]] : [],
    ),
  );
}

/** The inputs with their ranges. */
export function inputPorts(scan: Scan, starts: StartValues, cells: readonly Cell[]): Input[] {
  const blame = blameSetting(scan, 'ranges');
  const ranges = new Map(cells.map((cell) => [cell, fullRange(portType(scan.context, cell))]));
  for (const { variable, slot } of visibleVariables(scan.context)) {
    if (variable.isFixed && slot.kind === 'cell' && ranges.has(slot))
      ranges.set(slot, [slot.initial, slot.initial]);
  }
  for (const [name, range] of Object.entries(scan.context.settings.ranges ?? {})) {
    for (const cell of cellsNamed(scan, 'ranges', name)) {
      if (!ranges.has(cell)) throw blame(`${cell.name} is not an input, so it has no range`);
      const [min, max] = [range.min, range.max].map((text) =>
        settingValue(scan.context, cell, text, blame),
      );
      if (min > max)
        throw blame(`the range of ${cell.name}, ${range.min} to ${range.max}, is empty`);
      ranges.set(cell, [min, max]);
    }
  }
  const locals = visibleVariables(scan.context).filter(
    ({ variable }) => variable.section === 'local' && !variable.address,
  );
  const optional = new Set(locals.flatMap(({ slot }) => usedCells(slot)));
  // Unread members of a struct are optional inputs, since a block may take a large struct and use
  // only a few members.
  for (const { slot } of visibleVariables(scan.context)) {
    if (slot.type.kind !== 'struct') continue;
    for (const cell of usedCells(slot)) if (!starts.isTaken(cell)) optional.add(cell);
  }
  const addresses = addressesOf(scan.context);
  const usual = new Set(
    visibleVariables(scan.context).flatMap(({ variable, slot }) =>
      variable.optional ? usedCells(slot) : [],
    ),
  );
  return [...ranges].flatMap(([cell, [min, max]]): Input[] => {
    const [name, type] = [cell.name, portType(scan.context, cell)];
    const input = {
      name,
      type,
      term: scan.terms.input(name, type.sort),
      min,
      max,
      ...addresses.get(cell),
      ...(usual.has(cell) && cell.role !== 'driven' && { optional: true, usual: cell.initial }),
    };
    if (cell.role !== 'driven') return [optional.has(cell) ? { ...input, optional: true } : input];
    const term = scan.terms.input(WRITE + name, TYPES.BOOL.sort);
    return [
      { ...input, drivenValue: scan.terms.convert(starts.of(cell), type.sort) },
      { name: WRITE + name, type: TYPES.BOOL, term, min: 0, max: 1 },
    ];
  });
}

/**
 * Refuses the setting `initial` for an input, and the setting `constants` for a variable that the
 * program writes.
 */
export function checkValues(scan: Scan, history: History, { started, fixed }: SetValues): void {
  const input = started.find((cell) => cell.role !== 'driven' && history.starts.isInput(cell));
  if (input) {
    const cause = `${input.name} is an input, so it has no initial value`;
    throw blameSetting(scan, 'initial')(cause, 'To fix its value, list it under constants.');
  }
  const written = fixed.find((cell) => cell.role !== 'transient' && history.isWritten(cell));
  if (written) {
    const cause = `the program writes ${written.name}, so it cannot be fixed`;
    throw blameSetting(scan, 'constants')(cause, 'To set its first value, list it under initial.');
  }
}
