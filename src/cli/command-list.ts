import type { Command } from 'commander';

/**
 * A command's entry in the general help. `load` imports its options, and is called only if the
 * command is named on the command line.
 */
interface Listed {
  readonly syntax: string;
  /** Usage text for the general help, shown in place of the arguments in `syntax`. */
  readonly usage?: string;
  readonly summary: string;
  load(): Promise<(command: Command) => void>;
}

export const COMMANDS: readonly Listed[] = [
  {
    syntax: 'run <files...>',
    usage: '<experiment.yaml | program | folder...>',
    summary: 'compare criteria by the mutants that their suites kill',
    load: async () => (await import('./commands/run.js')).declareRun,
  },
  {
    syntax: 'inspect <program>',
    summary: 'show how a program is read, with every assumption',
    load: async () => (await import('./commands/inspect.js')).declareInspect,
  },
  {
    syntax: 'simulate <program> <suite>',
    summary: 'run a suite, and print it with the outputs',
    load: async () => (await import('./commands/simulate.js')).declareSimulate,
  },
  {
    syntax: 'generate <program>',
    summary: 'print a suite for a criterion, with expected outputs',
    load: async () => (await import('./commands/generate.js')).declareGenerate,
  },
  {
    syntax: 'scenarios <program> <spec>',
    summary: 'print long tests made of trends and error signals',
    load: async () => (await import('./commands/generate.js')).declareScenarios,
  },
  {
    syntax: 'cover <program> <suite>',
    summary: "measure a suite's coverage, and name what it misses",
    load: async () => (await import('./commands/cover.js')).declareCover,
  },
  {
    syntax: 'mutate <program>',
    summary: 'write each mutant as a file, with its verdict',
    load: async () => (await import('./commands/mutate.js')).declareMutate,
  },
  {
    syntax: 'score <program> <suite>',
    summary: 'grade a suite, and give a test for each fault it misses',
    load: async () => (await import('./commands/score.js')).declareScore,
  },
  {
    syntax: 'guarantee <program>',
    summary: 'prove which mutants every suite for a criterion kills',
    load: async () => (await import('./commands/guarantee.js')).declareGuarantee,
  },
  {
    syntax: 'equiv <a> [b]',
    summary: 'prove two programs or runtimes alike, or find a difference',
    load: async () => (await import('./commands/equiv.js')).declareEquiv,
  },
  {
    syntax: 'report <dir>',
    summary: "redraw a run's figures and report from its tables",
    load: async () => (await import('./commands/report.js')).declareReport,
  },
  {
    syntax: 'merge <folders...>',
    summary: 'join the shards of a run',
    load: async () => (await import('./commands/merge.js')).declareMerge,
  },
  {
    syntax: 'fetch <corpus>',
    summary: 'get the public programs that a corpus file lists, and check them',
    load: async () => (await import('./commands/fetch.js')).declareFetch,
  },
  {
    syntax: 'export',
    usage: '[options] <format> <program> [suite]',
    summary: 'write TypeScript, an ava test, SMT-LIB or VCD',
    load: async () => (await import('./commands/export.js')).declareExport,
  },
  {
    syntax: 'list',
    summary: 'name the criteria, mutation operators and runtime profiles',
    load: async () => (await import('./commands/list.js')).declareList,
  },
];
