import { TYPES } from '../../core/machine/scalar-type.js';
import { fit, type Value } from '../../core/machine/sort.js';
import { parseDuration, valueOfText } from '../../read/st/literal.js';
import { Context } from './context.js';
import { blameOn, cellsOf, type Blame } from './memory/initial.js';
import type { Cell } from './memory/slot.js';
import type { Scan } from './scan.js';
import { newText } from './text/expressions.js';
import { locate } from './text/references.js';
import { parseNaming } from './text/variable-text.js';

export function blameSetting({ context }: Scan, setting: string): Blame {
  return blameOn({ file: context.project.file, place: `the setting ${setting}` });
}

/**
 * The cells that a setting names: those of a variable, a member, an element, or an output of a
 * block listed under `freeBlocks`.
 */
export function cellsNamed(scan: Scan, setting: string, name: string): Cell[] {
  const { top, project, freeOutputs } = scan.context;
  const blame = blameSetting(scan, setting);
  const free = freeOutputs.get(name.trim().toUpperCase());
  if (free) return cellsOf(free, blame);
  const { file } = project;
  const dialect = top.pou.dialect ?? project.dialect;
  const source = { text: name, file, place: `the setting ${setting}`, inline: true, dialect };
  const text = newText({ scan, scope: top, frame: top, source });
  const { options, bit } = scan.dryRun(() => locate(text, parseNaming(source, top)));
  if (options.length === 1 && options[0].when.term === scan.terms.true && bit === undefined) {
    return cellsOf(options[0].slot, blame);
  }
  throw blame(`${name} is not one whole variable`);
}

export function settingValue({ timeType }: Context, cell: Cell, text: string, blame: Blame): Value {
  const isDuration = cell.type === TYPES.TIME && parseDuration(text) !== undefined;
  const value = valueOfText(
    isDuration ? `${parseDuration(text)}` : text,
    cell.type === TYPES.TIME ? timeType : cell.type,
  );
  if (value !== undefined) return value;
  throw blame(`${cell.name} is ${cell.type.name}, and cannot be ${text}`);
}

/** The cells that the settings `initial` and `constants` name. */
export interface SetValues {
  readonly started: readonly Cell[];
  readonly fixed: readonly Cell[];
}

/** Gives cells their values from the settings. An array takes the one value in every element. */
export function applyValues(scan: Scan): SetValues {
  const { settings, assumptions } = scan.context;
  const apply = (setting: 'initial' | 'constants', verb: string): Cell[] =>
    Object.entries(settings[setting] ?? {}).flatMap(([name, text]) => {
      assumptions.add(`By the settings, ${name} ${verb} ${text}.`);
      const cells = cellsNamed(scan, setting, name);
      for (const cell of cells)
        cell.initial = fit(
          cell.type.sort,
          settingValue(scan.context, cell, text, blameSetting(scan, setting)),
        );
      return cells;
    });
  const started = apply('initial', 'starts as');
  const fixed = apply('constants', 'is fixed to');
  for (const cell of fixed) {
    if (cell.role === 'input') cell.role = 'transient';
    else if (cell.role === 'open') cell.role = 'held';
  }
  applyDriven(scan, fixed);
  return { started, fixed };
}

function applyDriven(scan: Scan, fixed: readonly Cell[]): void {
  const { settings, assumptions, driven } = scan.context;
  const blame = blameSetting(scan, 'driven');
  for (const name of settings.driven ?? []) {
    assumptions.add(`By the settings, a test may write ${name} before any scan.`);
    for (const cell of cellsNamed(scan, 'driven', name)) {
      if (fixed.includes(cell)) throw blame(`${cell.name} is listed under constants too`);
      if (cell.role === 'input')
        throw blame(`${cell.name} is an input already`, 'Leave it out of the list.');
      if (cell.role === 'constant' || cell.role === 'transient')
        throw blame(`${cell.name} is constant or temporary, so nothing outside can write it`);
      cell.role = 'driven';
      driven.add(cell);
    }
  }
}
