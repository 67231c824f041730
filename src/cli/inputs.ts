import type { Suite } from '../core/machine/machine.js';
import { InputError } from '../core/support/errors.js';
import { withoutNone, type Settings } from '../read/diagram/settings.js';
import type { Subject } from '../semantics/subject.js';
import type { EngineOptions, MutantChoice } from '../study/plan/experiment.js';
import type { EngineFlags, MutantFlags, ProgramFlags } from './options.js';
import { warn } from './output.js';

export { print } from './output.js';

/** The settings from the `--settings` file, overridden by the other flags. */
export async function settingsOf(flags: ProgramFlags): Promise<Settings> {
  const { mergeSettings, readSettings } = await import('../read/settings/read.js');
  const { task, profile, executionOrder } = flags;
  const { pou, counterLimit, feedback, timeUnit, outputs, eventOrder, freeBlocks, library } = flags;
  const scanTimeMs = flags.scanTime === undefined ? undefined : await periodOf(flags.scanTime);
  const given = {
    pou,
    task,
    profile,
    executionOrder,
    scanTimeMs,
    counterLimit,
    loopBound: flags.loopBound,
    feedback,
    timeUnit,
    outputs,
    driven: flags.driven && withoutNone(flags.driven),
    tolerance: flags.tolerance,
    eventOrder,
    freeBlocks,
  };
  if (pou && task) throw new InputError({ cause: 'give --pou or --task, not both' });
  const stored =
    flags.settings === undefined ? undefined : await readSettings(flags.settings, warn);
  return mergeSettings(stored, {
    ...given,
    assume: flags.assume,
    libraries: library,
    sheets: flags.sheet,
    xMeans: flags.xMeans,
    plugins: flags.plugin,
  });
}

async function periodOf(text: string): Promise<number> {
  const milliseconds = (await import('../read/values.js')).parsePeriod(text);
  if (milliseconds !== undefined) return milliseconds;
  const cause = `--scan-time ${text} is not a period of whole milliseconds, such as 50ms`;
  throw new InputError({ cause });
}

/** Loads a program with the settings from the flags, and prints its warnings. */
export async function openSubject(
  file: string,
  flags: ProgramFlags & Omit<MutantFlags, 'mutant'> & EngineFlags,
  settings?: Settings,
): Promise<Subject> {
  const { loadSubject } = await import('../study/load/subject.js');
  const subject = await loadSubject(file, settings ?? (await settingsOf(flags)));
  for (const warning of subject.warnings) warn(warning);
  if (!flags.mutateSt) return subject;
  const { PreparedSubject } = await import('../study/load/prepared-subject.js');
  const { sourceOf } = await import('../study/plan/plan.js');
  const source = sourceOf({ file, settings: subject.settings }, choicesOf(flags));
  return { ...subject, unmutated: (await PreparedSubject.of(subject, source)).subject.unmutated };
}

/**
 * Warns of each part of the program that runs but gets no mutants, since the command's figures
 * leave it out.
 */
export function warnOfUnmutated({ unmutated }: Pick<Subject, 'unmutated'>, prefix = ''): void {
  for (const part of unmutated) warn(`${prefix}run but not mutated: ${part}`);
}

export async function openSuite(file: string, { machine, settings }: Subject): Promise<Suite> {
  const suite = (await import('../read/suite/read.js')).readSuite(file, machine, warn, settings);
  if (machine.assumption)
    (await import('../decide/assumptions/breach.js')).requireAssumed(machine, suite, file);
  return suite;
}

export function choicesOf(flags: EngineFlags & MutantFlags): EngineOptions & MutantChoice {
  const { seed, budget, operators, sample, mutant: mutants } = flags;
  return { seed, budget, operators, sample, mutateSt: flags.mutateSt, mutants };
}

/**
 * Writes witness tests as a suite. An existing file is overwritten only if all its tests are named
 * `witness` or `witness-N`, which shows that fbdmut wrote it.
 */
export async function writeWitnesses(
  file: string,
  { machine }: Subject,
  tests: Suite,
): Promise<void> {
  const [{ writeSuite }, { writeFile }] = await Promise.all([
    import('../read/suite/read.js'),
    import('../core/support/files.js'),
  ]);
  writeFile(file, writeSuite(machine, tests), (old) => {
    const [header, ...rows] = old.trimEnd().split('\n');
    return header.startsWith('test,cycle') && rows.every((row) => /^witness(-\d+)?,/.test(row));
  });
}
