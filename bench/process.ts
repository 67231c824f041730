import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Cost {
  readonly seconds: number;
  readonly mebibytes: number;
}

export const MAIN = fileURLToPath(import.meta.resolve('#src/cli/main.js'));

/** Makes the main thread report the whole process's peak memory, on a descriptor of its own. */
const REPORT_MEMORY = `import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export function timed<T>(action: () => T): { seconds: number; result: T } {
  const start = performance.now();
  const result = action();
  return { seconds: (performance.now() - start) / 1000, result };
}

/** Runs fbdmut as a user would, from the start of the process to its end. */
export function fbdmut(...args: string[]): Cost {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const { seconds, result } = timed(() =>
    spawnSync(process.execPath, ['--import', preload, MAIN, ...args], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    }),
  );
  if (result.status !== 0) throw new Error(`fbdmut ${args.join(' ')}: ${result.stderr}`);
  return { seconds, mebibytes: Number(String(result.output[3])) / 1024 };
}

/** Without the report of memory, whose cost would show in so short a time. */
export function startUp(...args: string[]): Cost {
  return { seconds: timed(() => spawnSync(process.execPath, args)).seconds, mebibytes: NaN };
}

export function medianOf(runs: number, measure: () => Cost): Cost {
  return Array.from({ length: runs }, measure).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}
