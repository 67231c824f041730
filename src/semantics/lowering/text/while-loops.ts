import { TYPES } from '../../../core/machine/scalar-type.js';
import type { Expression, WhileStatement } from '../../../read/st/syntax.js';
import { DEFAULT_LOOP_BOUND, MAX_TURNS } from '../limits.js';
import { derived, type Signal } from '../memory/signal.js';
import type { LoopIteration } from '../memory/store.js';
import { blameAt, evaluate, evaluateAs, typed, type Text } from './operand.js';

/** The operands of each comparison in a loop's condition that can end the loop by itself. */
function limitsIn(condition: Expression, join: 'AND' | 'OR'): Expression[][] {
  if (condition.kind !== 'binary') return [];
  const { operator, left, right } = condition;
  if (operator === join) return [...limitsIn(left, join), ...limitsIn(right, join)];
  return /[<=>]/.test(operator) ? [[left, right]] : [];
}

/**
 * For each comparison, its operands' current values joined into a string, if both are constants in
 * this iteration. Otherwise undefined.
 */
function knownOperands(text: Text, limits: readonly Expression[][]): (string | undefined)[] {
  const quiet = { ...text, observer: undefined };
  return limits.map((operands) => {
    const values = operands.map((one) =>
      text.scan.dryRun(() => typed(quiet, evaluate(quiet, one), one).signals[0].term),
    );
    return values.every(({ op }) => op === 'constant')
      ? values.map(({ value }) => value).join()
      : undefined;
  });
}

/**
 * Unrolls a WHILE or REPEAT loop up to `loopBound` iterations. An iteration is not counted if it
 * steps a counter of known value that is compared with a constant, as in a FOR loop. If the loop
 * would go on past the bound, `context.overrun` is set.
 */
export function* whileStages(
  text: Text,
  statement: WhileStatement,
  runBody: () => void,
  goesOn: () => Signal,
): Generator<LoopIteration> {
  const { terms, context, store, options } = text.scan;
  const { loopBound: bound = DEFAULT_LOOP_BOUND } = context.settings;
  const isRepeat = statement.kind === 'repeat';
  const limits = limitsIn(statement.condition, isRepeat ? 'OR' : 'AND');
  // A mutant's loop may never end, so unroll it only about twice as far as the original's, and
  // leave longer runs unknown.
  const most = options.fault ? 2 * context.longestLoop + bound : Math.max(MAX_TURNS, bound);
  const condition = (): Signal => {
    const [signal] = evaluateAs(text, statement.condition, TYPES.BOOL).signals;
    return isRepeat ? derived(terms.not(signal.term), signal) : signal;
  };
  let before = knownOperands(text, limits);
  for (let turn = 0, counted = 0; ; turn++) {
    const enters = isRepeat && turn === 0 ? { term: terms.true } : condition();
    if (counted >= bound || turn >= most) {
      // An algorithm of IEC 61499 belongs to no POU, and its Machine keeps no record of an overrun.
      if (!text.frame && enters.term !== terms.false)
        throw blameAt(
          text,
          statement.span,
        )(`${statement.kind.toUpperCase()} is supported here only if it counts towards a constant`);
      const run = (): void => store.write(context.overrun, { term: terms.true });
      return yield { condition: { term: enters.term }, run };
    }
    yield { condition: enters, run: runBody };
    if (!options.fault) context.longestLoop = Math.max(context.longestLoop, turn + 1);
    yield { condition: goesOn(), run() {} };
    const now = knownOperands(text, limits);
    if (!now.some((operands, i) => operands !== undefined && operands !== before[i])) counted++;
    before = now;
  }
}
