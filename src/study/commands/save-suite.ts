import { statSync } from 'node:fs';
import { extname } from 'node:path';
import type { Suite } from '../../core/machine/machine.js';
import { isPlain } from '../../core/machine/test.js';
import { InputError } from '../../core/support/errors.js';
import { writeFile } from '../../core/support/files.js';
import { requireExpectedOutputs } from '../../decide/simulation/expected.js';
import { correctedSuite } from '../../decide/wrong-values.js';
import type { AddedCheck, AddedTest } from '../../read/suite/additions.js';
import { markedCopy, takesAdditions } from '../../read/suite/copy.js';
import { printablePage } from '../../read/suite/printable.js';
import type { SuiteFile } from '../../read/suite/read.js';
import { stepTexts, writeSuite } from '../../read/suite/write.js';
import { isOurWorkbook } from '../../read/workbook/archive.js';
import { writeWorkbook } from '../../read/workbook/write.js';
import type { Subject } from '../../semantics/subject.js';
import { generateSuite, type GenerateOptions, type Generated } from './generate.js';
import { scoreSuite } from './score.js';

type SuiteFormat = 'csv' | 'xlsx' | 'ods';

/**
 * The suite format that a file's extension selects. Call it before the long work, so that a wrong
 * name fails early.
 */
export function formatOfName(file: string, source?: string): SuiteFormat {
  const [target, original] = [file, source].map(
    (path) => path && statSync(path, { throwIfNoEntry: false }),
  );
  if (target && original && target.ino === original.ino && target.dev === original.dev) {
    const cause = 'this is the suite that is extended, which is never changed';
    throw new InputError({ file, cause, remedy: 'Give the copy another name.' });
  }
  const ending = extname(file).toLowerCase();
  if (ending === '.xlsx' || ending === '.ods') return ending === '.ods' ? 'ods' : 'xlsx';
  if (['.csv', '.tsv', '.txt', ''].includes(ending)) return 'csv';
  throw new InputError({
    file,
    cause: `a suite cannot be written as ${ending}`,
    remedy: 'End its name in .csv, .xlsx or .ods.',
  });
}

/** Writes CSV, or a workbook to print in which the tests from `firstAdded` on are marked. */
export async function saveSuite(
  file: string,
  { name, machine }: Subject,
  suite: Suite,
  firstAdded?: number,
): Promise<void> {
  const format = formatOfName(file);
  if (format === 'csv') return writeFile(file, writeSuite(machine, suite));
  const page = printablePage(machine, suite, `Tests of ${name}`, firstAdded);
  writeFile(file, writeWorkbook(page, format), isOurWorkbook);
}

export interface Extension {
  /**
   * The result of generation. Absent for MUTATION, which extends a sheet with the tests and checks
   * that `score` finds missing.
   */
  readonly generated?: Generated;
  /**
   * `tests` are the tests that were added. `cells` is the number of blank cells that were filled
   * in.
   */
  readonly tests: Suite;
  readonly cells: number;
  /** The number of wrong expected values that were replaced. */
  readonly refreshed: number;
  readonly notes: readonly string[];
}

export interface ExtendOptions extends GenerateOptions {
  /**
   * Replaces the expected values that differ from the program's outputs. Without this option, they
   * are an error.
   */
  readonly refresh?: boolean;
}

/**
 * Writes a copy of a user's test sheet to `file`, extended with the tests that it needs to meet the
 * criterion.
 */
export async function extendSheet(
  subject: Subject,
  source: SuiteFile,
  criterion: string,
  file: string,
  options: ExtendOptions = {},
): Promise<Extension> {
  const isCopy = formatOfName(file, source.file) === source.format && takesAdditions(source);
  const { suite, wrong } = options.refresh
    ? correctedSuite(subject, source.suite, 'repair')
    : { suite: source.suite, wrong: [] };
  const refreshed = wrong.length;
  const trace = requireExpectedOutputs(subject, suite, source.file);
  if (!isCopy) {
    const generated = await generateSuite(subject, criterion, { ...options, extend: suite });
    await saveSuite(file, subject, generated.suite, suite.length);
    const note = `${file} cannot be laid out as ${source.file} is, so it has fbdmut's layout and every expected value`;
    return {
      generated,
      tests: generated.suite.slice(suite.length),
      cells: 0,
      refreshed,
      notes: [note, ...(refreshed > 0 ? ['the refreshed values are not marked'] : [])],
    };
  }
  let { checks, ...found } = await whatIsMissing(subject, suite, criterion, options);
  const last = source.sheets[source.sheets.length - 1];
  // A sheet with no expected outputs counts as checking every output in every scan. The new tests
  // add such columns, so fill them in for the old rows too, which are then checked only in their
  // last scan.
  if (found.tests.length > 0 && last.columns.outputs.length === 0) {
    const first = suite.length - last.tests.length;
    if (!found.generated && !last.tests.every(isPlain)) {
      const filled = [...suite.slice(0, first), ...trace.slice(first)];
      ({ checks, ...found } = await whatIsMissing(subject, filled, criterion, options));
    }

    last.tests.forEach((test, index) =>
      stepTexts(subject.machine, trace[first + index]).forEach(({ outputs }, row) =>
        outputs.forEach((value, output) => checks.push({ test, row, output, value })),
      ),
    );
  }
  const replaced = wrong.map(({ test, row, output, mismatch }) => ({
    test: suite[test],
    row,
    output,
    value: mismatch.actual,
    was: mismatch.expected,
  }));
  const copy = await markedCopy(source, subject.machine, [...replaced, ...checks], found.tests);
  writeFile(file, copy, isOurWorkbook);
  return { ...found, cells: checks.length, refreshed };
}

async function whatIsMissing(
  subject: Subject,
  suite: Suite,
  criterion: string,
  options: GenerateOptions,
): Promise<Omit<Extension, 'cells' | 'refreshed'> & { checks: AddedCheck[] }> {
  const isOrdered =
    (options.settle ?? options.coverage ?? options.tests ?? options.scans ?? options.oracle) !==
    undefined;
  if (isOrdered || !/^\s*mutation\s*$/i.test(criterion)) {
    const generated = await generateSuite(subject, criterion, { ...options, extend: suite });
    return { generated, tests: generated.suite.slice(suite.length), checks: [], notes: [] };
  }
  const { missingChecks, missingTests, survivors, notes } = await scoreSuite(
    subject,
    suite,
    options,
  );
  const checks = missingChecks.map(({ testIndex, row, outputIndex, value }) => ({
    test: suite[testIndex],
    row,
    output: outputIndex,
    value,
  }));
  const tests = missingTests.map((test): AddedTest => {
    const [first, ...others] = survivors.filter(({ killedBy }) => killedBy?.test === test.id);
    const more = others.length > 0 ? `, and ${others.length} more` : '';
    return { ...test, purpose: first && `for ${first.location}: ${first.change}${more}` };
  });
  return { tests, checks, notes };
}
