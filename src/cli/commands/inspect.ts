import type { Command } from 'commander';
import { InputError } from '../../core/support/errors.js';
import { openSubject, settingsOf } from '../inputs.js';
import {
  addExamples,
  jsonOption,
  programOptions,
  type JsonFlag,
  type ProgramFlags,
} from '../options.js';
import { printJson, printLines } from '../output.js';

export function declareInspect(command: Command): void {
  addExamples(command, ['trip.xml', 'plant.xml --pou Pump --json', 'project-folder']).addOption(
    jsonOption(),
  );
  programOptions(command).action(inspect);
}

async function inspect(path: string, flags: ProgramFlags & JsonFlag): Promise<void> {
  const { inspectSubject } = await import('../../study/commands/inspect.js');
  const { listPous, reasonOf } = await import('../../study/commands/list-pous.js');
  const { findingsOf } = await import('../../study/compute/findings.js');
  const { inspectionLines, pouLines } = await import('../views/inspection.js');
  const settings = await settingsOf(flags);
  const subject = await openSubject(path, flags, settings).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  // List the POUs without the settings that name variables: those fit one POU, and would be errors
  // in the others.
  const { profile, libraries, freeBlocks, plugins, scanTimeMs, ...others } = settings;
  const isAsListed = Object.values(others).every((value) => value === undefined);
  const loaded = isAsListed && !(subject instanceof InputError) ? subject : undefined;
  const isChosen = settings.pou !== undefined || settings.task !== undefined;
  const all = isChosen
    ? []
    : await listPous(path, { profile, libraries, freeBlocks, plugins, scanTimeMs }, loaded);
  const listed = all.length > 1 ? all : undefined;
  if (!(subject instanceof InputError)) {
    const inspection = { ...inspectSubject(subject), findings: await findingsOf(subject), listed };
    return flags.json ? printJson(inspection) : printLines(inspectionLines(inspection));
  }
  if (!listed) throw subject;
  if (flags.json) printJson({ listed });
  else
    printLines([...pouLines(listed), '', 'For the details of one, give its file and --pou NAME.']);
  // Choosing no POU is not an error here. Fail only if the chosen POU is refused or a setting is
  // wrong.
  const isRefused = listed.some(({ file, reason }) => reason === reasonOf(subject, file));
  if (isRefused || subject.problem.place?.startsWith('the setting')) throw subject;
}
