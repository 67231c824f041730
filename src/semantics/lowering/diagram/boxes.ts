import { remember } from '../../../core/support/maps.js';
import type { Element, MaybeType } from '../../../read/diagram/diagram.js';
import type { Expression } from '../../../read/st/syntax.js';
import type { Unit } from '../definitions.js';
import type { Frame } from '../frame.js';
import type { Scan } from '../scan.js';
import { newText } from '../text/expressions.js';
import type { Text } from '../text/operand.js';
import { parseNaming } from '../text/variable-text.js';
import { placeOf } from './plan.js';

export interface BoxCode {
  readonly text: Text;
  readonly expression: Expression;
}

const parsed = new WeakMap<object, Expression>();

/** Parses the ST in a diagram element: a variable box's expression, or a block's instance name. */
export function boxOf(
  scan: Scan,
  frame: Frame,
  unit: Unit,
  element: Element<MaybeType>,
  code: string,
): BoxCode {
  const dialect = unit.pou.dialect ?? scan.context.project.dialect;
  const source = { text: code, inline: true, dialect, ...placeOf(unit, element) };
  const expression = remember(parsed, element, () => parseNaming(source, frame));
  const readsStart = scan.context.project.rules.feedback === 'next-scan';
  return { text: newText({ scan, scope: frame, frame, source, readsStart }), expression };
}
