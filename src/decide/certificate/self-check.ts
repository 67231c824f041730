import { InternalError } from '../../core/support/errors.js';
import type { Answer } from '../proof/solver.js';
import type { Z3 } from '../proof/z3.js';
import type { Obligation } from './obligations.js';

/**
 * Commands are sent in chunks, because text is passed to Z3 on the WebAssembly stack, which is
 * small.
 */
const COMMANDS_PER_CALL = 2000;

/** Solving the invariant's equalities first merges all logic that the two programs have in common. */
const TACTICS = ['simplify', 'propagate-values', 'solve-eqs', 'simplify', 'smt'];

/** Checks an obligation with the built-in Z3, with `steps` as its resource limit. */
export function answerTo({ api, runtime }: Z3, { commands }: Obligation, steps: number): Answer {
  const config = api.mk_config();
  const context = api.mk_context(config);
  api.del_config(config);
  try {
    const tactic = TACTICS.map((name) => {
      const one = api.mk_tactic(context, name);
      api.tactic_inc_ref(context, one);
      return one;
    }).reduce((first, then) => {
      const both = api.tactic_and_then(context, first, then);
      api.tactic_inc_ref(context, both);
      return both;
    });
    const solver = api.mk_solver_from_tactic(context, tactic);
    api.solver_inc_ref(context, solver);
    const params = api.mk_params(context);
    api.params_inc_ref(context, params);
    api.params_set_uint(context, params, api.mk_string_symbol(context, 'rlimit'), steps);
    // Disable Z3's complete procedure for nonlinear real arithmetic, which can run for minutes
    // without counting against the resource limit.
    api.params_set_bool(context, params, api.mk_string_symbol(context, 'arith.nl.nra'), false);
    api.solver_set_params(context, solver, params);
    for (let sent = 0; sent < commands.length; sent += COMMANDS_PER_CALL) {
      api.solver_from_string(
        context,
        solver,
        commands.slice(sent, sent + COMMANDS_PER_CALL).join('\n'),
      );
      const code = api.get_error_code(context);
      if (code !== 0) throw new InternalError(`Z3: ${api.get_error_msg(context, code)}`);
    }
    const answer = runtime._Z3_solver_check_assumptions(context, solver, 0, 0);
    const isKnown = answer !== 0 && api.get_error_code(context) === 0;
    api.solver_dec_ref(context, solver);
    return isKnown ? (answer === 1 ? 'sat' : 'unsat') : 'unknown';
  } finally {
    api.del_context(context);
  }
}
