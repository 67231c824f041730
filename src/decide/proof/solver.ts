import type { Z3_ast, Z3_context, Z3_model, Z3_solver, Z3_sort } from 'z3-solver';
import { FLOAT32, fit, type Sort, type Value } from '../../core/machine/sort.js';
import { InternalError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { countSolverCall, isOutOfTime } from '../../core/support/supervision.js';
import type { Script } from './smt/script.js';
import type { Z3 } from './z3.js';

export type Answer = 'sat' | 'unsat' | 'unknown';

/**
 * A work budget that several solvers share. It counts Z3's steps instead of time, so results are
 * the same on every computer.
 */
export interface Allowance {
  left: number;
}

/** Opens a solver on a script. All solvers from one source draw on its allowance. */
export interface SolverSource {
  (script: Script): Solver;
  readonly allowance: Allowance;
}

export function solverSource(z3: Z3, allowance: Allowance): SolverSource {
  return Object.assign((script: Script) => new Solver(z3, script, allowance), { allowance });
}

/** Passing a check to Z3 and reading its answer takes about as long as this many of its steps. */
const STEPS_PER_CHECK = 500;

/**
 * The script is sent in chunks, because text is passed to Z3 on the WebAssembly stack, which is
 * small.
 */
const CHUNK_LINES = 4000;

/** Z3 throws and catches many exceptions of its own, and recording their stacks slows it down. */
function withoutStackTraces<T>(action: () => T): T {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return action();
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** An incremental Z3 solver over a growing script. It has a context of its own: call `close`. */
export class Solver {
  private readonly context: Z3_context;
  private readonly solver: Z3_solver;
  private readonly literals = new Map<string, Z3_ast>();
  private model: Z3_model | undefined;
  private sent = 0;
  private steps = 0;

  constructor(
    private readonly z3: Z3,
    private readonly script: Script,
    private readonly allowance: Allowance,
  ) {
    const { api } = z3;
    const config = api.mk_config();
    const context = (this.context = api.mk_context(config));
    api.del_config(config);
    this.solver = api.mk_simple_solver(context);
    api.solver_inc_ref(context, this.solver);
  }

  /**
   * Checks the script, including lines added since the last check. Each assumption is the name of a
   * Boolean constant, or its negation.
   */
  check(assumptions: readonly string[]): Answer {
    countSolverCall('smt');
    const { api, runtime } = this.z3;
    this.dropModel();
    if (this.allowance.left <= 0 || isOutOfTime()) return 'unknown';
    this.limitTo(Math.ceil(this.allowance.left / this.script.stepCost));
    const { lines } = this.script;
    for (; this.sent < lines.length; this.sent = Math.min(lines.length, this.sent + CHUNK_LINES)) {
      const text = lines.slice(this.sent, this.sent + CHUNK_LINES).join('\n');
      api.solver_from_string(this.context, this.solver, text);
      this.requireNoError();
    }
    const literals = assumptions.map((text) => this.literal(text) as unknown as number);
    const address = runtime._malloc(4 * literals.length + 4);
    runtime.HEAPU32.set(literals, address >>> 2);
    const answer = withoutStackTraces(() =>
      runtime._Z3_solver_check_assumptions(this.context, this.solver, literals.length, address),
    );
    runtime._free(address);
    if (answer === 0 || api.get_error_code(this.context) !== 0) {
      this.allowance.left = 0;
      return 'unknown';
    }
    const before = this.steps;
    this.steps = this.stepsSoFar();
    this.allowance.left -= STEPS_PER_CHECK + (this.steps - before) * this.script.stepCost;
    return answer === 1 ? 'sat' : 'unsat';
  }

  /** After `unsat`: whether an assumption is in the unsatisfiable core. */
  core(): (assumption: string) => boolean {
    const { api } = this.z3;
    const vector = api.solver_get_unsat_core(this.context, this.solver);
    api.ast_vector_inc_ref(this.context, vector);
    const core = new Set<Z3_ast>();
    for (let i = api.ast_vector_size(this.context, vector); i-- > 0;) {
      core.add(api.ast_vector_get(this.context, vector, i));
    }
    api.ast_vector_dec_ref(this.context, vector);
    this.requireNoError();
    return (assumption) => core.has(this.literal(assumption));
  }

  /** After `sat`: whether a literal holds. */
  holds(literal: string): boolean {
    return this.z3.api.get_bool_value(this.context, this.evaluate(this.literal(literal))) === 1;
  }

  /** After `sat`: a declared constant's value in the model, rounded to the sort. */
  value(name: string, sort: Sort): Value {
    if (sort.kind === 'bool') return this.holds(name) ? 1 : 0;
    const { api } = this.z3;
    const declared = this.script.sortOf(name);
    const constant = this.constant(name, this.numericSort(declared, sort));
    const numeral = this.evaluate(constant);
    if (declared === 'Real') {
      return fit(sort, parseFloat(api.get_numeral_decimal_string(this.context, numeral, 60)));
    }
    const whole = BigInt(api.get_numeral_string(this.context, numeral));
    if (sort.kind === 'int' || declared === 'Int') return fit(sort, whole);
    if (sort === FLOAT32) return new Float32Array(Uint32Array.of(Number(whole)).buffer)[0];
    return new Float64Array(BigUint64Array.of(whole).buffer)[0];
  }

  close(): void {
    this.dropModel();
    this.z3.api.solver_dec_ref(this.context, this.solver);
    this.z3.api.del_context(this.context);
  }

  private limitTo(steps: number): void {
    const { context } = this;
    const { api } = this.z3;
    const params = api.mk_params(context);
    api.params_inc_ref(context, params);
    api.params_set_uint(
      context,
      params,
      api.mk_string_symbol(context, 'rlimit'),
      Math.min(steps, 2 ** 31),
    );
    // Disable Z3's complete procedure for nonlinear real arithmetic, which can run for minutes
    // without counting against the resource limit.
    api.params_set_bool(context, params, api.mk_string_symbol(context, 'arith.nl.nra'), false);
    api.solver_set_params(context, this.solver, params);
    api.params_dec_ref(context, params);
    this.requireNoError();
  }

  private stepsSoFar(): number {
    const { api } = this.z3;
    const statistics = api.solver_get_statistics(this.context, this.solver);
    api.stats_inc_ref(this.context, statistics);
    let used = 0;
    for (let i = api.stats_size(this.context, statistics); i-- > 0;) {
      if (api.stats_get_key(this.context, statistics, i) !== 'rlimit count') continue;
      const read = api.stats_is_uint(this.context, statistics, i)
        ? api.stats_get_uint_value
        : api.stats_get_double_value;
      used = read(this.context, statistics, i);
    }
    api.stats_dec_ref(this.context, statistics);
    return used;
  }

  private numericSort(declared: string, sort: Sort): Z3_sort {
    const { api } = this.z3;
    if (declared === 'Real') return api.mk_real_sort(this.context);
    return declared === 'Int'
      ? api.mk_int_sort(this.context)
      : api.mk_bv_sort(this.context, sort.bits);
  }

  private constant(name: string, sort: Z3_sort): Z3_ast {
    const { api } = this.z3;
    return api.mk_const(this.context, api.mk_string_symbol(this.context, name), sort);
  }

  private literal(text: string): Z3_ast {
    const { api } = this.z3;
    return remember(this.literals, text, () => {
      if (text.startsWith('(not '))
        return api.mk_not(this.context, this.literal(text.slice(5, -1)));
      // Z3 would take an unknown name as a fresh variable, and answer a different question.
      if (this.script.sortOf(text) !== 'Bool') throw new InternalError(`${text} is not a Boolean`);
      return this.constant(text, api.mk_bool_sort(this.context));
    });
  }

  private evaluate(expression: Z3_ast): Z3_ast {
    const { api } = this.z3;
    if (!this.model) {
      this.model = api.solver_get_model(this.context, this.solver);
      this.requireNoError();
      api.model_inc_ref(this.context, this.model);
    }
    const value = api.model_eval(this.context, this.model, expression, true);
    if (!value) throw new InternalError('Z3 could not evaluate its own model');
    return value;
  }

  private dropModel(): void {
    if (this.model) this.z3.api.model_dec_ref(this.context, this.model);
    this.model = undefined;
  }

  /** Z3 does not throw on text that it cannot parse; it goes on without it. */
  private requireNoError(): void {
    const { api } = this.z3;
    const code = api.get_error_code(this.context);
    if (code !== 0) throw new InternalError(`Z3: ${api.get_error_msg(this.context, code)}`);
  }
}
