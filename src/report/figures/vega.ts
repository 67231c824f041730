import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import type * as Vega from 'vega';
import type * as VegaLite from 'vega-lite';

const require = createRequire(import.meta.url);

/**
 * Runs the one-file build that lies beside a package's entry point. As ES modules, Vega and d3 are
 * hundreds of files, and loading those is a large part of a small run.
 */
function loadBundle<Exports>(name: string, dependency?: unknown): Exports {
  const filename = join(dirname(require.resolve(name)), `${name}.min.js`);
  const run = compileFunction(readFileSync(filename, 'utf8'), ['exports', 'module', 'require'], {
    filename,
  });
  const exports = {};
  run(exports, { exports }, () => dependency);
  return exports as Exports;
}

export const vega = loadBundle<typeof Vega>('vega');
export const vegaLite = loadBundle<typeof VegaLite>('vega-lite', vega);
