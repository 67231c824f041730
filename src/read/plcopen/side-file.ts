import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Pou } from '../diagram/project.js';
import type { Settings } from '../diagram/settings.js';
import { isSideFile, splitSections, wordsOf, type Line } from '../files/sections.js';
import { readText } from '../files/text.js';
import { parsePeriod } from '../values.js';
import { usesOf } from '../common/wire-types.js';

/**
 * The contents of `NAME_test_doc.txt`, the settings file of the tool FBDTester. Its maps are keyed
 * by upper-case variable name.
 */
export interface SideFile {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly scanTimeMs?: number;
  readonly constants: ReadonlyMap<string, string>;
  /** For each input, its range, or one value from which its type is inferred. */
  readonly inputs: ReadonlyMap<string, string>;
  readonly outputs: readonly string[];
}

const SUFFIX = '_test_doc.txt';
const RANGE = /^(-?[\d.]+)[-~](-?[\d.]+)$/;

/**
 * The side file's name for a POU. Mutants use this name, since their file names differ from the
 * original's but their POU names do not.
 */
export function sideFileName(stem: string): string {
  return stem.replace(/[^\p{L}\d_.() -]/gu, '_') + SUFFIX;
}

/**
 * Finds a side file in the program's folder that is named after the program's file or one of its
 * POUs.
 */
export function findSideFile(program: string, pous: readonly string[]): string | undefined {
  const wanted = [basename(program, extname(program)) + SUFFIX, ...pous.map(sideFileName)];
  const present = listFolder(dirname(program));
  for (const name of wanted) {
    const found = present.includes(name)
      ? name
      : present.find((one) => one.toLowerCase() === name.toLowerCase());
    if (found) return join(dirname(program), found);
  }
  return undefined;
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => name.toLowerCase().endsWith(SUFFIX))
      .sort();
  } catch {
    return [];
  }
}

export function readSideFile(file: string): SideFile {
  const { text, encode } = readText(file);
  if (!isSideFile(text)) {
    throw new InputError({ file, cause: 'this side file has no section "### scan cycle"' });
  }
  const sections = splitSections(text);
  const pairs = (namesIn: string, valuesIn: string, lines?: Line[]): Map<string, string> => {
    const [names, values] = [wordsOf(sections.get(namesIn)), wordsOf(lines)];
    if (names.length !== values.length) {
      const cause = `"${namesIn}" has ${names.length} names, but "${valuesIn}" has ${values.length} values`;
      throw new InputError({ file, place: lines?.[0] && `line ${lines[0].number}`, cause });
    }
    return new Map(names.map((name, i) => [name.toUpperCase(), values[i]]));
  };
  return {
    file,
    bytes: encode(text),
    scanTimeMs: readPeriod(file, sections.get('scan cycle')?.[0]),
    constants: pairs('constants', 'cTypes', sections.get('ctypes')),
    inputs: pairs('inputs', 'test cases', sections.get('test cases')?.slice(0, 1)),
    outputs: wordsOf(sections.get('outputs')),
  };
}

function readPeriod(file: string, line: Line | undefined): number | undefined {
  const period = line && parsePeriod(line.text);
  if (!line || period !== undefined) return period;
  const cause = `the scan cycle "${line.text}" is not a whole number of milliseconds`;
  throw new InputError({ file, place: `line ${line.number}`, cause });
}

/** Converts a side file to settings. Variables that the program lacks are ignored, with a note. */
export function sideSettings(
  side: SideFile,
  pous: readonly Pou<MaybeType>[],
): { settings: Settings; assumptions: string[] } {
  const variables = pous.flatMap((pou) => pou.variables);
  const uses = usesOf(pous.flatMap(({ body }) => (body.kind === 'diagram' ? body.elements : [])));
  const constants: [string, string][] = [];
  const ranges: [string, { min: string; max: string }][] = [];
  const initial: [string, string][] = [];
  for (const variable of variables) {
    const { name } = variable;
    const key = name.toUpperCase();
    const [fixed, sample] = [side.constants.get(key), side.inputs.get(key)];
    const [, min, max] = RANGE.exec(sample ?? '') ?? [];
    const isWritten = uses.get(key)?.isWritten;
    if (fixed !== undefined) constants.push([name, fixed]);
    else if (!isWritten && min) ranges.push([name, { min, max }]);
    else if (isWritten && sample && !min && !variable.initial) initial.push([name, sample]);
  }
  const names = new Map(variables.map(({ name }) => [name.toUpperCase(), name]));
  const nameOf = (name: string): string | undefined =>
    names.get(name.toUpperCase()) ?? names.get(name.toUpperCase().replace(/_OUT$/, ''));
  const outputs = [...new Set(side.outputs.flatMap((name) => nameOf(name) ?? []))];
  const lacking = [...side.constants.keys(), ...side.inputs.keys(), ...side.outputs].filter(
    (name) => !nameOf(name),
  );
  const assumptions = [
    'The scan time, constants, ranges, initial values and outputs come from the side file, where no other setting gives them.',
  ];
  if (lacking.length > 0) {
    assumptions.push(
      `The side file names ${[...new Set(lacking)].join(', ')}, which the program lacks; that is ignored.`,
    );
  }
  const settings = {
    scanTimeMs: side.scanTimeMs,
    constants: Object.fromEntries(constants),
    ranges: Object.fromEntries(ranges),
    initial: Object.fromEntries(initial),
    outputs: outputs.length > 0 ? outputs : undefined,
  };
  return { settings, assumptions };
}
