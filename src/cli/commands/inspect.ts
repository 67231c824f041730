import type { Command } from 'commander';
import {
  addCommand,
  jsonOption,
  programOptions,
  type JsonFlag,
  type ProgramFlags,
} from '../options.js';
import { printJson, printLines } from '../output.js';
import { openSubject } from '../inputs.js';

export function addInspect(program: Command): void {
  const command = addCommand(
    program,
    'inspect <program>',
    'show how a program is read, with every assumption',
    ['trip.xml', 'plant.xml --pou Pump --json'],
  ).addOption(jsonOption());
  programOptions(command).action(inspect);
}

async function inspect(file: string, flags: ProgramFlags & JsonFlag): Promise<void> {
  const { inspectSubject } = await import('../../experiment/analyses/inspect.js');
  const inspection = inspectSubject(await openSubject(file, flags));
  if (flags.json) printJson(inspection);
  else printLines((await import('../views/inspection.js')).inspectionLines(inspection));
}
