import { Option, type Command } from 'commander';
import { InputError } from '../../core/support/errors.js';
import type { Generator } from '../../decide/generation/generate.js';
import type { FigureFormat } from '../../report/results/manifest.js';
import type { Shard } from '../../study/commands/shard.js';
import {
  GROUPINGS,
  type Experiment,
  type Grouping,
  type InclusionRules,
} from '../../study/plan/experiment.js';
import { settingsOf } from '../inputs.js';
import {
  addExamples,
  analysisOptions,
  formatsOption,
  generatorOption,
  jsonOption,
  type EngineFlags,
  type JobFlags,
  type JsonFlag,
  type MutantFlags,
  type ProgramFlags,
} from '../options.js';
import { printJson, say } from '../output.js';
import { stopOnSignals, withProgress } from '../progress.js';
import { seconds, timeLimitOption } from '../time-limit.js';
import { names, oneOf, path, paths, percentage, shard, wholeNumber } from '../values.js';

const EXPERIMENT_FILE = /\.(ya?ml|json)$/i;

interface RunFlags
  extends ProgramFlags, MutantFlags, EngineFlags, JobFlags, JsonFlag, InclusionRules {
  readonly out: string;
  readonly criteria?: string[];
  readonly repeat?: number;
  readonly guarantees?: boolean;
  readonly generator?: Generator;
  readonly formats?: FigureFormat[];
  readonly killMatrix?: 'all' | 'first';
  readonly data?: string;
  readonly shard?: Shard;
  readonly timeLimit?: number;
  readonly secondOrder?: number;
  readonly times?: boolean;
  readonly subjectTimeLimit?: number;
  readonly groupBy?: Grouping;
  readonly fault?: string[];
}

export function declareRun(command: Command): void {
  addExamples(command, [
    'trip.xml --criteria BC,ICC,CCC,MCDC --out results',
    'trip.xml pump.xml --criteria CCC,RANDOM --operators all --repeat 30 --out results',
    'programs --min-mutants 10 --distinct --group-by folder --out results',
    'study.yaml --data ~/subjects --out results',
    'study.yaml --shard 3/8 --out shards',
  ])
    .requiredOption('--out <dir>', "the run's folder; an interrupted run goes on in it", path)
    .option('--criteria <A,B>', 'see `fbdmut list` (default: BC,ICC,CCC,MCCC,MCDC)', names)
    .option('--repeat <n>', 'suites for each criterion (default: 1)', wholeNumber(1, 10_000))
    .option('--second-order <n>', 'add this many mutants with two faults each', wholeNumber(0))
    .option('--guarantees', 'also prove which mutants every suite for a criterion kills')
    .addOption(generatorOption())
    .addOption(formatsOption('svg; all for an experiment file'))
    .option('--kill-matrix <all|first>', 'the repetitions in kills.csv', oneOf(['all', 'first']))
    .option('--data <dir>', 'what $DATA stands for in an experiment file', path)
    .option('--shard <K/N>', 'do only this part of the work, for `fbdmut merge`', shard)
    .addOption(timeLimitOption())
    .addOption(
      new Option('--times', 'also write times.csv, with seconds and solver calls').conflicts(
        'shard',
      ),
    )
    .option(
      '--fault <file>',
      'a faulty revision, tabulated apart from the mutants (repeatable)',
      paths,
    )
    .option(
      '--group-by <file|folder>',
      "count a folder's programs once for each file or subfolder",
      oneOf(GROUPINGS),
    )
    .option('--min-mutants <n>', 'leave out the programs with fewer mutants', wholeNumber(0))
    .option('--max-mutants <n>', 'leave out the programs with more mutants', wholeNumber(0))
    .option(
      '--max-unobserved <percent>',
      'leave out those with more unobserved mutants',
      percentage,
    )
    .option('--distinct', 'keep only the first of the programs that are the same logic')
    .option('--subject-time-limit <time>', 'leave out the programs that take longer', seconds)
    .addOption(jsonOption());
  analysisOptions(command).action(run);
}

async function run(files: string[], flags: RunFlags): Promise<void> {
  const { out } = flags;
  const experiment = await overridden(await experimentOf(files, flags), flags);
  stopOnSignals();
  if (flags.shard) return runPart(experiment, flags.shard, flags);
  const { runExperiment } = await import('../../study/commands/run.js');
  const results = await withProgress(flags, (work) =>
    runExperiment(experiment, { ...work, out, timeLimit: flags.timeLimit, times: flags.times }),
  );
  (await import('../views/results.js')).showResults(results, out, flags.json);
}

async function runPart(experiment: Experiment, part: Shard, flags: RunFlags): Promise<void> {
  const { runShard } = await import('../../study/commands/shard.js');
  const { out, json } = flags;
  const folder = await withProgress(flags, (work) => runShard(experiment, part, { ...work, out }));
  if (json) printJson({ out: folder, shard: part });
  say(`Shard ${part.index}/${part.count} is in ${folder}. \`fbdmut merge\` joins them all.`);
}

async function experimentOf(files: string[], { data, plugin }: RunFlags): Promise<Experiment> {
  const file = files.find((name) => EXPERIMENT_FILE.test(name));
  if (file === undefined) {
    if (data !== undefined) throw new InputError({ cause: '--data goes with an experiment file' });
    return { subjects: files.map((name) => ({ file: name })) };
  }
  if (files.length > 1) {
    const remedy = 'List the programs in it. A settings file goes after --settings.';
    throw new InputError({ file, cause: 'an experiment file is run on its own', remedy });
  }
  return (await import('../../study/plan/read-experiment.js')).readExperiment(file, {
    data,
    hasPlugins: plugin !== undefined,
  });
}

/**
 * Applies the command-line flags to the experiment. They override the values in the experiment
 * file.
 */
async function overridden(experiment: Experiment, flags: RunFlags): Promise<Experiment> {
  for (const flag of ['mutant', 'fault'] as const) {
    if (!flags[flag] || experiment.subjects.length === 1) continue;
    const remedy = `List each subject's "${flag}s" in an experiment file.`;
    throw new InputError({ cause: `--${flag} goes with one program only`, remedy });
  }
  const { mergeSettings } = await import('../../read/settings/read.js');
  const settings = await settingsOf(flags);
  const { criteria, repeat, generator, formats, killMatrix, operators, sample, seed } = flags;
  const given = {
    criteria,
    repetitions: repeat,
    guarantees: flags.guarantees,
    generator,
    formats,
    killMatrix,
    operators,
    sample,
    secondOrder: flags.secondOrder,
    mutateSt: flags.mutateSt,
    seed,
    groupBy: flags.groupBy,
    subjectTimeLimit: flags.subjectTimeLimit,
  };
  const { minMutants, maxMutants, maxUnobserved, distinct } = flags;
  return {
    ...experiment,
    ...defined(given),
    include: {
      ...experiment.include,
      ...defined({ minMutants, maxMutants, maxUnobserved, distinct }),
    },
    budget: { ...experiment.budget, ...flags.budget },
    subjects: experiment.subjects.map((subject) => ({
      ...subject,
      settings: mergeSettings(subject.settings, settings),
      mutants: [...(subject.mutants ?? []), ...(flags.mutant ?? [])],
      faults: [...(subject.faults ?? []), ...(flags.fault ?? [])],
    })),
  };
}

function defined(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}
