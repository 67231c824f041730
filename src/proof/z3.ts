import { createRequire } from 'node:module';
import type { init } from 'z3-solver';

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

let loading: Promise<Z3> | undefined;

/** Starts this thread's Z3 on first use. It is only ever called synchronously, so it has no threads. */
export function loadZ3(): Promise<Z3> {
  // The runtime would report a slow start on stderr. Its failures are thrown in any case.
  loading ??= import('z3-solver')
    .then((module) => module.init({ printErr: () => {} }))
    .then(({ Z3: api, em }) => ({ api, runtime: em as Runtime }));
  return loading;
}

export function z3Version(): string {
  return (createRequire(import.meta.url)('z3-solver/package.json') as { version: string }).version;
}
