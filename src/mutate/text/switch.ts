import { ORDER_MATTERS } from '../changes.js';
import { textOf } from '../../read/st/source.js';
import type { Expression } from '../../read/st/syntax.js';
import { OPERATOR_BLOCKS } from '../../semantics/lowering/text/expressions.js';
import { isBare, keyOf, levelOf, replaced } from './rewriting.js';
import type { TextOperator, TypedCode } from './sites.js';

/** Swaps two operands, or two arguments of a call, that have the same type. */
export const switchOperands: TextOperator = {
  name: 'SWITCH',
  *mutate({ code, expression }) {
    const written = ({ span }: Expression): string => textOf(code.source, span);
    if (expression.kind === 'binary') {
      const { operator, left, right } = expression;
      if (!ORDER_MATTERS.includes(OPERATOR_BLOCKS[operator]) || !canSwitch(code, left, right))
        return;
      const isLoose =
        (isBare(left) && levelOf(left.operator) <= levelOf(operator)) ||
        written(left).startsWith('-');
      const moved = isLoose ? `(${written(left)})` : written(left);
      yield {
        key: 'IN1-IN2',
        splices: [replaced(code, left.span, written(right)), replaced(code, right.span, moved)],
      };
    }
    const call = expression.kind === 'call' && code.typing.calls.get(expression.callee);
    if (!call || !ORDER_MATTERS.includes(call.block)) return;
    for (const [i, a] of call.args.entries()) {
      for (const [j, b] of call.args.entries()) {
        if (j <= i || !a || !b || !canSwitch(code, a, b)) continue;
        const splices = [replaced(code, a.span, written(b)), replaced(code, b.span, written(a))];
        yield { key: `${call.pins[i]}-${call.pins[j]}`, splices };
      }
    }
  },
};

function canSwitch(code: TypedCode, a: Expression, b: Expression): boolean {
  const { types } = code.typing;
  return types.get(a) === types.get(b) && keyOf(code, a) !== keyOf(code, b);
}
