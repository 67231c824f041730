import { Option, type Command } from 'commander';
import { PROFILES } from '../core/profiles.js';
import type { Generator } from '../decide/generation/generate.js';
import type { Budget } from '../decide/proof/outcome.js';
import type { Settings } from '../read/diagram/settings.js';
import { FIGURE_FORMATS, type FigureFormat } from '../report/results/manifest.js';
import { budget, names, oneOf, path, paths, texts, wholeNumber } from './values.js';

const MAX_JOBS = 1024;

/**
 * A copy of the engine's list of test generators, so that printing the help does not load the
 * engine.
 */
const GENERATOR_NAMES: readonly Generator[] = ['combined', 'solver', 'random', 'search'];

export interface JsonFlag {
  readonly json?: boolean;
}

export interface ProgramFlags extends Pick<
  Settings,
  | 'pou'
  | 'task'
  | 'profile'
  | 'executionOrder'
  | 'counterLimit'
  | 'loopBound'
  | 'feedback'
  | 'timeUnit'
  | 'outputs'
  | 'driven'
  | 'assume'
  | 'tolerance'
  | 'eventOrder'
> {
  readonly scanTime?: string;
  readonly settings?: string;
  readonly library?: string[];
  readonly sheet?: string[];
  readonly xMeans?: 'any' | 'true';
  readonly plugin?: string[];
  readonly freeBlocks?: string[];
}

export interface EngineFlags {
  readonly seed?: number;
  readonly budget?: Partial<Budget>;
}

export interface MutantFlags {
  readonly operators?: string[];
  readonly sample?: number;
  readonly mutateSt?: boolean;
  readonly mutant?: string[];
}

export interface JobFlags {
  readonly jobs?: number;
  readonly workerMemory?: number;
  readonly cache?: string;
  readonly timeLimit?: number;
}

/** Adds the options that control how the PLC program is read. */
export function programOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the program:')
    .option('--pou <name>', 'the POU to analyse, where the file has several')
    .option('--task <name>', 'analyse all programs of this task, in their order')
    .option('--profile <name>', `the runtime: ${PROFILES.join(', ')}`, oneOf(PROFILES))
    .option(
      '--execution-order <file|position>',
      'the order of coils and output boxes that have no execution number',
      oneOf(['file', 'position']),
    )
    .option('--scan-time <time>', 'the scan period, such as 50ms')
    .option(
      '--settings <file>',
      'a file of input ranges, constants and more: YAML, JSON or a pSET side file',
      path,
    )
    .option(
      '--counter-limit <type|preset>',
      'whether counters stop at the limits of their type, or at their preset and 0',
      oneOf(['type', 'preset']),
    )
    .option(
      '--loop-bound <turns>',
      'how far WHILE and REPEAT loops are followed (32 turns by default)',
      wholeNumber(1, 10_000),
    )
    .option(
      '--feedback <same-scan|next-scan>',
      'whether a variable that is written changes at once, or after the scan',
      oneOf(['same-scan', 'next-scan']),
    )
    .option('--time-unit <ms|s>', 'the unit of conversions such as TIME_TO_INT', oneOf(['ms', 's']))
    .option('--outputs <A,B>', 'the observed outputs', names)
    .option(
      '--driven <A,B>',
      'variables that the program writes and a test may write too, such as HMI commands, or none',
      names,
    )
    .option(
      '--tolerance <amount>',
      'of expected outputs: 0.01 or 1% for reals, 20ms for times, or NAME=AMOUNT (repeatable)',
      texts,
    )
    .option(
      '--sheet <name>',
      'the sheet of a workbook that holds the tests (repeatable; default: all)',
      paths,
    )
    .option(
      '--x-means <any|true>',
      "what an X in a suite's Boolean column stands for (default: any value)",
      oneOf(['any', 'true']),
    )
    .option(
      '--assume <expression>',
      "what the plant's inputs always meet, in ST; PREV(x) is last scan's input or output (repeatable)",
      texts,
    )
    .option('--library <path>', 'a file or folder that defines more blocks (repeatable)', paths)
    .addOption(pluginOption())
    .option('--free-blocks <A,B>', 'undefined block types whose outputs are free inputs', names)
    .option(
      '--event-order <order>',
      'IEC 61499: breadth-first or depth-first',
      oneOf(['breadth-first', 'depth-first']),
    );
}

export function pluginOption(): Option {
  const description = 'a JavaScript module that adds operators, criteria or blocks (repeatable)';
  return new Option('--plugin <file>', description).argParser(paths);
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'the same seed gives the same bytes (default: 1)').argParser(
    wholeNumber(Number.MIN_SAFE_INTEGER),
  );
}

export function engineOptions(command: Command): Command {
  return command
    .optionsGroup('Search and proof:')
    .addOption(seedOption())
    .option(
      '--budget <key=n,...>',
      'limits on the work for one mutant or requirement: solverSteps, depth, scans, states',
      budget,
    );
}

export function mutantOptions(command: Command): Command {
  return command
    .optionsGroup('Mutants:')
    .option(
      '--operators <A,B|broad|all>',
      'the kinds of fault, see `fbdmut list` (default: NOT,AND-OR,TIME,FF,SWITCH,INVERTER)',
      names,
    )
    .option('--mutate-st', 'mutate Structured Text too: the POU and all that it calls')
    .option('--sample <n>', 'draw this many of the mutants', wholeNumber(1))
    .option('--mutant <file>', 'a faulty version of the program, as one more (repeatable)', paths);
}

export function jobOptions(command: Command): Command {
  return command
    .optionsGroup('Workers:')
    .option('--jobs <n>', 'worker threads (default: one a core)', wholeNumber(1, MAX_JOBS))
    .option('--worker-memory <MiB>', "the limit of each worker's JavaScript heap", wholeNumber(32));
}

/** Every group of options, for the commands that work on mutants. */
export function analysisOptions(command: Command): Command {
  return jobOptions(engineOptions(mutantOptions(programOptions(command))));
}

export function generatorOption(): Option {
  const description = `how tests are made: ${GENERATOR_NAMES.join(', ')} (default: combined)`;
  return new Option('--generator <name>', description).argParser(oneOf(GENERATOR_NAMES));
}

export function formatsOption(defaults: string): Option {
  const parse = (text: string): FigureFormat[] => {
    const wanted = names(text).map(oneOf(FIGURE_FORMATS));
    return FIGURE_FORMATS.filter((format) => format === 'svg' || wanted.includes(format));
  };
  const description = `the formats of the figures: svg, pdf, png (default: ${defaults})`;
  return new Option('--formats <A,B>', description).argParser(parse);
}

export function jsonOption(): Option {
  return new Option('--json', 'print the result as JSON');
}

/** Ends a command's help with examples, given as its arguments. */
export function addExamples(command: Command, examples: readonly string[]): Command {
  const lines = examples.map((example) => `  fbdmut ${command.name()} ${example}`.trimEnd());
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}
