import { Command } from 'commander';
import { VERSION } from '../support/version.js';
import { addCover } from './commands/cover.js';
import { addEquiv } from './commands/equiv.js';
import { addExport } from './commands/export.js';
import { addGenerate, addScenarios } from './commands/generate.js';
import { addInspect } from './commands/inspect.js';
import { addList } from './commands/list.js';
import { addMerge } from './commands/merge.js';
import { addMutate } from './commands/mutate.js';
import { addReport } from './commands/report.js';
import { addRun } from './commands/run.js';
import { addScore } from './commands/score.js';
import { addSimulate } from './commands/simulate.js';

/** Each only declares itself, and loads its work when it is run, so that the help is quick. */
const COMMANDS = [
  addRun,
  addInspect,
  addSimulate,
  addGenerate,
  addScenarios,
  addCover,
  addMutate,
  addScore,
  addEquiv,
  addReport,
  addMerge,
  addExport,
  addList,
];

const EPILOGUE = `
A program is a PLCopen XML file or an IEC 61499 .fbt file, and a suite is a CSV file.
Data goes to stdout; progress and warnings go to stderr.

Examples:
  fbdmut inspect trip.xml
  fbdmut run trip.xml --criteria BC,ICC,CCC,MCDC --out results
  fbdmut score trip.xml my-tests.csv --min 90

Exit codes:
  0   done
  1   a gate was not met: --min, or a suite's expected outputs
  2   bad usage or input
  70  internal error`;

export function buildProgram(): Command {
  const program = new Command('fbdmut')
    .description('Mutation analysis for PLC Function Block Diagrams')
    .version(VERSION, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's options and examples")
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'fbdmut:')) })
    .configureHelp({
      subcommandTerm: (command) =>
        `${command.name()} ${command.usage().replace('[options]', '').trim()}`,
    })
    .addHelpText('after', EPILOGUE)
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
