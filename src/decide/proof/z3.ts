import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { init } from 'z3-solver';
import { wasm } from '../../core/support/webassembly.js';

type Api = Awaited<ReturnType<typeof init>>;

/** The parts of the Emscripten module that the bindings leave out. */
interface Runtime {
  readonly HEAPU32: Uint32Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  _Z3_solver_check_assumptions(
    context: unknown,
    solver: unknown,
    count: number,
    at: number,
  ): number;
}

export interface Z3 {
  readonly api: Api['Z3'];
  readonly runtime: Runtime;
}

interface FunctionTable {
  readonly length: number;
  get(index: number): unknown;
}

const require = createRequire(import.meta.url);

/**
 * Emscripten's hook for instantiating the module. Z3's debug build of the Emscripten runtime calls
 * `table.get` for every call that might throw, which takes a quarter of Z3's time. The function
 * table never changes, so this caches the lookups.
 */
function instantiateWasm(
  imports: object,
  receive: (instance: object, module: object) => void,
): object {
  const module = new wasm.Module(readFileSync(require.resolve('z3-solver/build/z3-built.wasm')));
  const instance = new wasm.Instance<{ __indirect_function_table: FunctionTable }>(module, imports);
  const table = instance.exports.__indirect_function_table;
  const lookUp = table.get.bind(table);
  const functions: unknown[] = new Array(table.length);
  table.get = (index) => (functions[index] ??= lookUp(index));
  receive(instance, module);
  return instance.exports;
}

let loading: Promise<Z3> | undefined;

/**
 * Loads Z3 for this thread on first use. Only Z3's synchronous API is used, so Z3 starts no threads
 * of its own.
 */
export function loadZ3(): Promise<Z3> {
  loading ??= (require('z3-solver') as { init: typeof init })
    .init({ instantiateWasm })
    .then(({ Z3: api, em }) => ({ api, runtime: em as Runtime }));
  return loading;
}

export function z3Version(): string {
  return (require('z3-solver/package.json') as { version: string }).version;
}
