import { groupBy } from '../../core/support/maps.js';
import { amount, counted } from '../../report/wording.js';
import type { Inspection, ValueSummary } from '../../study/commands/inspect.js';
import type { ListedPou } from '../../study/commands/list-pous.js';
import { columns, section } from './table.js';

/** Lists the POUs by file, each with its size or the reason why it cannot be analysed. */
export function pouLines(listed: readonly ListedPou[]): string[] {
  const sizeOf = ({ blocks = 0, lines = 0, inputs = 0, outputs = 0 }: ListedPou): string =>
    [
      ...(blocks > 0 || lines === 0 ? [counted(blocks, 'block')] : []),
      ...(lines > 0 ? [`${counted(lines, 'line')} of ST`] : []),
      counted(inputs, 'input'),
      counted(outputs, 'output'),
    ].join(', ');
  const row = (pou: ListedPou): string[] => [
    pou.name || '(the file)',
    pou.language,
    pou.reads ? `reads: ${sizeOf(pou)}` : `refused: ${pou.reason}`,
  ];
  const readable = listed.filter(({ reads }) => reads).length;
  return [
    `POUs and actions: ${amount(readable)} of ${amount(listed.length)} can be analysed`,
    ...[...groupBy(listed, ({ file }) => file)].flatMap(([file, own]) =>
      section(file, columns(own.map(row))),
    ),
  ];
}

export function inspectionLines(
  found: Inspection & { findings: readonly string[]; listed?: readonly ListedPou[] },
): string[] {
  const { pou, blocks, paths, scanTimeMs, inputs, outputs, state, constants } = found;
  const sizes =
    scanTimeMs === null
      ? `${counted(blocks, 'function block')}, one input event a step`
      : `${counted(blocks, 'block')}, ${counted(paths, 'path')}, a scan of ${scanTimeMs} ms, profile ${found.profile}`;
  const values = (list: readonly ValueSummary[]): string[] =>
    columns(list.map(({ name, type, value }) => [name, type, value]));
  const sentences = (list: readonly string[]): string[] => list.map((text) => `  ${text}`);
  const others = found.pous.map(({ name, kind, language }) => [name, kind, language]);
  const ranges = inputs.map(({ name, type, min, max }) => [
    name,
    type,
    type === 'BOOL' && min !== max ? '' : `${min} .. ${max}`,
  ]);
  return [
    `${pou}: ${sizes}`,
    ...(found.listed ? ['', ...pouLines(found.listed)] : section('POUs', columns(others))),
    ...section('Files read', found.files.length > 1 ? sentences(found.files) : []),
    ...section(`Inputs (${amount(inputs.length)})`, columns(ranges)),
    ...section(
      `Outputs (${amount(outputs.length)})`,
      columns(outputs.map(({ name, type }) => [name, type])),
    ),
    ...section('State variables, at a cold start', values(state)),
    ...section('Constants', values(constants)),
    ...section('Blocks', columns(found.blockTypes.map(({ type, count }) => [type, count]))),
    ...section('Findings, each proved', sentences(found.findings)),
    ...section('Assumptions', sentences(found.assumptions)),
    ...section('Run, but mutated only with --mutate-st or --strict', sentences(found.unmutated)),
  ];
}
