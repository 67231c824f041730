import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { plantXml } from './plant.js';
import { WORKLOADS, type Bench } from './workloads.js';

interface Flags {
  readonly only?: string;
  readonly sample: string;
  readonly generate?: string;
}

const GENERATED_BLOCKS = 400;

function subjectsIn(folder: string | undefined, scratch: string): Map<string, string> {
  if (folder === undefined) {
    writeFileSync(join(scratch, 'plant.xml'), plantXml(GENERATED_BLOCKS));
    return subjectsIn(scratch, scratch);
  }
  const files = existsSync(folder)
    ? readdirSync(folder).filter((name) => /\.xml$/i.test(name))
    : [];
  if (files.length === 0) program.error(`${folder} holds no .xml file`, { exitCode: 2 });
  return new Map(files.sort().map((name) => [basename(name, '.xml'), join(folder, name)]));
}

async function benchmark(folder: string | undefined, flags: Flags): Promise<void> {
  if (flags.generate) return void process.stdout.write(plantXml(Number(flags.generate)));
  const chosen = flags.only?.split(',') ?? Object.keys(WORKLOADS);
  const unknown = chosen.find((name) => !Object.hasOwn(WORKLOADS, name));
  if (unknown) program.error(`there is no workload ${unknown}`, { exitCode: 2 });
  const scratch = mkdtempSync(join(tmpdir(), 'fbdmut-bench-'));
  try {
    const bench: Bench = {
      subjects: subjectsIn(folder, scratch),
      scratch,
      sample: Number(flags.sample),
      report: (work, target, measured) => console.log(`| ${work} | ${target} | ${measured} |`),
    };
    console.log(
      `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`,
    );
    console.log('| Work | Target | Measured |\n| --- | --- | --- |');
    for (const name of chosen) await WORKLOADS[name](bench);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const program: Command = new Command('npm run bench --')
  .argument('[folder]', 'a folder of PLCopen files (default: a generated program)')
  .option('--only <A,B>', `some of ${Object.keys(WORKLOADS).join(', ')}`)
  .option('--sample <n>', 'mutants on which the baselines are timed', '30')
  .option('--generate <blocks>', 'only print a generated program of that size')
  .action(benchmark);

await program.parseAsync();
