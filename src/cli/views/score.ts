import { format, parse } from 'node:path';
import { stepCount } from '../../core/machine/test.js';
import { writeSuite } from '../../read/suite/read.js';
import { counted, plainText } from '../../report/wording.js';
import type { Subject } from '../../semantics/subject.js';
import type { AcceptedMutant, Score, Survivor } from '../../study/commands/score/result.js';
import { cellName, rateLine, someOf, survivorAdvice } from '../../study/commands/score/wording.js';
import { startStateLines } from './start-states.js';
import { columns, section, share } from './table.js';

/** The limit on the rows of tests to print. More would push the list of survivors off the screen. */
const MAX_ROWS_SHOWN = 60;
const MAX_TESTS_NAMED = 100;

/** The file names that the output of `score` mentions in its advice. */
export interface ScoreFiles {
  readonly program: string;
  readonly suite: string;
  readonly witness?: string;
  readonly accepted?: string;
  readonly strict?: boolean;
}

export function scoreLines(score: Score, subject: Subject, files: ScoreFiles): string[] {
  const { survivors, missingChecks, accepted, staleAccepted } = score;
  // Do not call a test redundant if adding a check to it would kill a survivor.
  const promising = new Set(
    survivors.map((one) => (one.missingCheck ?? one.missedDifference)?.test),
  );
  const redundantTests = score.redundantTests.filter((id) => !promising.has(id));
  const operators = score.operators.map((row) => [
    row.operator,
    row.mutants,
    row.equivalent,
    row.undecided,
    row.killed,
    share(row.killRate),
  ]);
  const entry = ({ id, location, change }: Survivor | AcceptedMutant, text: string): string[] => [
    `  ${id}  ${location}: ${change}`,
    `      ${plainText(text)}`,
  ];
  const provoked = survivors.filter((survivor) => survivor.provoked).length;
  const late = survivors.some(({ missedDifference }) => missedDifference) ? ' (in time)' : '';
  const kinds =
    provoked > 0
      ? `: ${provoked} provoked but not checked${late}, ${survivors.length - provoked} never provoked`
      : '';
  const cells = missingChecks.map((cell) => [
    cellName(cell),
    cell.needsColumn
      ? `${cell.isDriven ? 'Expected ' : ''}${cell.output} (a new column)`
      : cell.output,
    cell.value,
    cell.mutants.length,
  ]);
  return [
    rateLine(score),
    ...score.caveats.map((caveat) => `  ${caveat}`),
    ...section(
      'By operator',
      columns(operators, ['operator', 'mutants', 'equivalent', 'undecided', 'killed', 'kill rate']),
    ),
    ...section(
      `Survivors (${survivors.length})${kinds}`,
      survivors.flatMap((survivor) => entry(survivor, survivorAdvice(subject, survivor))),
    ),
    ...section(
      `Cells to fill in (${cells.length})`,
      columns(cells, ['where', 'output', 'expect', 'kills']),
    ),
    ...section(
      cells.length > 0 && files.witness === undefined
        ? 'Tests that kill the rest'
        : 'Tests that kill them',
      killerLines(score, subject, files.witness),
    ),
    ...section(
      'To get a copy of the suite with these additions marked, run with the same options',
      extendLines(score, files),
    ),
    ...section(
      `Accepted in ${files.accepted} (${accepted.length})`,
      accepted.flatMap((mutant) => entry(mutant, mutant.reason)),
    ),
    ...section(
      `Stale entries in ${files.accepted} (${staleAccepted.length})`,
      staleAccepted.map(({ id, cause }) => `  ${id}: ${cause}`),
    ),
    ...startStateLines(score.startStates),
    ...section(
      `Tests that kill nothing new (${redundantTests.length})`,
      redundantTests.length > 0
        ? [
            `  ${someOf(redundantTests, MAX_TESTS_NAMED)}`,
            '  That is no reason to delete them: they may find faults that were not seeded.',
          ]
        : [],
    ),
  ];
}

function extendLines(
  { missingChecks, missingTests, startStates }: Score,
  { program, suite, strict }: ScoreFiles,
): string[] {
  if (missingChecks.length + missingTests.length === 0 || startStates.length > 0) return [];
  const { dir, name, ext } = parse(suite);
  const copy = format({
    dir,
    name: `${name}-extended`,
    ext: /^\.(xlsx|ods)$/i.test(ext) ? ext : '.csv',
  });
  const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `"${path}"`);
  return [
    `  fbdmut generate ${quoted(program)} --criterion MUTATION${strict ? ' --operators broad --mutate-st' : ''} --extend ${quoted(suite)} --out ${quoted(copy)}`,
  ];
}

function killerLines(
  { killers, missingTests }: Score,
  { machine }: Subject,
  file?: string,
): string[] {
  const tests = file === undefined ? missingTests : killers;
  if (tests.length === 0) return [];
  const rows = tests.reduce((sum, test) => sum + stepCount(test), 0);
  const size = `${counted(tests.length, 'test')} of ${counted(rows, 'row')} in all`;
  if (file !== undefined) return [`  ${size}, in ${file}`];
  if (rows > MAX_ROWS_SHOWN) return [`  ${size}; --witness FILE writes them as a suite`];
  return writeSuite(machine, tests)
    .trimEnd()
    .split('\n')
    .map((line) => `  ${line}`);
}
