import { TYPES, type ScalarType } from '../../core/machine/scalar-type.js';
import { groupBy } from '../../core/support/maps.js';
import { textOf } from '../../read/st/source.js';
import { allStatements, dottedName, type Expression } from '../../read/st/syntax.js';
import { neighboursIn } from '../neighbours.js';
import { isNegation, keyOf, negated, quoted, replaced } from './rewriting.js';
import { sitesOf, type BodyOperator, type CodeSite, type TypedCode } from './sites.js';
import { namedValueOf } from './values.js';

/**
 * Whether the expression names a variable. `namedValueOf` does not know qualified globals such as
 * `IO.pump`, so any other dotted name counts too.
 */
function isVariable(code: TypedCode, expression: Expression): boolean {
  const named = namedValueOf(code, expression);
  return named ? !code.constants.includes(named) : dottedName(expression) !== undefined;
}

export const polarity: BodyOperator = {
  name: 'POLARITY',
  *mutate(code) {
    const isBoolean = ({ expression, type }: CodeSite): boolean =>
      type === TYPES.BOOL && isVariable(code, expression);
    const reads = groupBy(sitesOf(code).filter(isBoolean), (site) => keyOf(code, site.expression));
    for (const sites of reads.values()) {
      if (sites.length < 2) continue;
      const name = dottedName(sites[0].expression) ?? quoted(code, sites[0].expression.span);
      yield {
        key: 'all',
        span: sites[0].expression.span,
        splices: sites.flatMap(({ expression, parent }) =>
          negated(code, isNegation(parent) ? parent! : expression),
        ),
        change: `${name} is inverted in all its ${sites.length} reads`,
      };
    }
  },
};

/**
 * Makes an assignment write the variable of the previous or next assignment. If nothing else
 * assigns its original variable, the two swap variables, since an unwritten variable would become
 * an input.
 */
export const wrongTarget: BodyOperator = {
  name: 'WRITE',
  *mutate(code) {
    if ('kind' in code.syntax) return;
    const types = new Map<Expression, ScalarType>();
    for (const statement of allStatements(code.syntax)) {
      if (statement.kind !== 'assign' || !isVariable(code, statement.target)) continue;
      const { target, value } = statement;
      const type = namedValueOf(code, target)?.type ?? code.typing.types.get(value);
      if (type) types.set(target, type);
    }
    const targets = [...types.keys()];
    const nameOf = (target: Expression): string => keyOf(code, target);
    const counts = groupBy(targets, nameOf);
    const isOnly = (target: Expression): boolean => counts.get(nameOf(target))!.length === 1;
    for (const alike of groupBy(targets, (target) => types.get(target)).values()) {
      for (const [own, others] of neighboursIn(alike, nameOf)) {
        for (const other of others) {
          const isRepeat = isOnly(own) && isOnly(other) && other.span.start < own.span.start;
          if (isRepeat) continue;
          const [mine, theirs] = [own, other].map(({ span }) => quoted(code, span));
          const change = `${theirs} is assigned in place of ${mine}`;
          const moves = isOnly(own)
            ? [
                [own, other],
                [other, own],
              ]
            : [[own, other]];
          yield {
            key: theirs,
            span: own.span,
            splices: moves.map(([at, from]) =>
              replaced(code, at.span, textOf(code.source, from.span)),
            ),
            change: isOnly(own)
              ? `${mine} and ${theirs} are each assigned in the other's place`
              : change,
          };
        }
      }
    }
  },
};
