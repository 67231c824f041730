import { standardBlock, standardPinName } from '../../core/blocks/catalog.js';
import { TYPES, type ScalarType } from '../../core/machine/scalar-type.js';
import { textOf, type Splice } from '../../read/st/source.js';
import { allStatements, dottedName, type BinaryOperator, type Call } from '../../read/st/syntax.js';
import { Tokens, type Token } from '../../read/st/tokens.js';
import { sameName } from '../../semantics/lowering/types.js';
import { OPERATOR_BLOCKS } from '../../semantics/lowering/text/expressions.js';
import type { BlockFamily } from '../families.js';
import { keyOf, replaced, withOperator } from './rewriting.js';
import type { CodeFault, CodeSite, TextOperator, TypedCode } from './sites.js';

/**
 * Lists the blocks that may replace a block, given its operand types. The list may include the
 * block itself.
 */
type Alternatives = (
  block: string,
  operands: readonly (ScalarType | undefined)[],
) => readonly string[];

const SYMBOLS = new Map(
  Object.entries(OPERATOR_BLOCKS).map(([symbol, block]) => [block, symbol as BinaryOperator]),
);

const among =
  (...blocks: string[]): Alternatives =>
  (block) =>
    blocks.includes(block) ? blocks : [];

/**
 * The comparisons that fit these operands. In IEC 61131-3, enumerations have no ordering, and NE
 * takes exactly two inputs.
 */
const comparisons: Alternatives = (block, operands) =>
  among(
    'GT',
    'GE',
    'LT',
    'LE',
    'EQ',
    'NE',
  )(block, operands).filter((other) =>
    other === 'NE'
      ? operands.length === 2
      : other === 'EQ' || (operands[0]?.kind !== 'enum' && operands[0]?.family !== 'string'),
  );

/**
 * The arithmetic blocks that fit these operands. Times may be added, subtracted or scaled by a
 * number, and only ADD and MUL take more than two inputs.
 */
const operations: Alternatives = (block, operands) => {
  const times = operands.map((type) => type === TYPES.TIME);
  const fitting = !times.includes(true)
    ? among('ADD', 'SUB', 'MUL', 'DIV', 'MOD')
    : !times.includes(false)
      ? among('ADD', 'SUB')
      : times[0]
        ? among('MUL', 'DIV')
        : among();
  return fitting(block, operands).filter(
    (other) => operands.length === 2 || other === 'ADD' || other === 'MUL',
  );
};

const ALTERNATIVES: Readonly<Record<string, Alternatives>> = {
  'AND-OR': among('AND', 'OR'),
  TIME: among('TON', 'TOF', 'TP'),
  FF: among('SR', 'RS'),
  LOGIC: (block) =>
    block === 'XOR' ? ['AND', 'OR'] : block === 'AND' || block === 'OR' ? ['XOR'] : [],
  COMPARE: comparisons,
  ARITHMETIC: operations,
  SELECT: among('MIN', 'MAX'),
  EDGE: among('R_TRIG', 'F_TRIG'),
  COUNTER: among('CTU', 'CTD'),
};

/**
 * For each operator, the family of blocks that share a tag type. In a call such as Logix's
 * `TONR(tag)`, one can replace another with no change to the tag.
 */
const TAG_FAMILIES: Readonly<Record<string, BlockFamily>> = { TIME: 'timer', EDGE: 'edge' };

/** Replaces a binary operator: `a AND b` becomes `a OR b`. */
export function symbolReplacement(name: string): TextOperator {
  return {
    name,
    *mutate(site) {
      const { code, expression } = site;
      if (expression.kind !== 'binary') return;
      const block = OPERATOR_BLOCKS[expression.operator];
      const operands = [expression.left, expression.right].map((one) => code.typing.types.get(one));
      for (const other of ALTERNATIVES[name](block, operands)) {
        if (other === block) continue;
        yield {
          key: name === 'AND-OR' ? '' : other,
          splices: withOperator(site, expression, SYMBOLS.get(other)!),
        };
      }
    },
  };
}

/**
 * Operators that replace the function in a call, or the declared type of the instance that is
 * called.
 */
export const CALL_REPLACEMENTS: readonly TextOperator[] = Object.keys(ALTERNATIVES).map((name) => ({
  name,
  *mutate(site) {
    const { code, expression } = site;
    const call = expression.kind === 'call' && code.typing.calls.get(expression.callee);
    if (!call) return;
    const family = TAG_FAMILIES[name];
    for (const other of (family && code.sameTagBlocks?.(call.block, family)) ?? [])
      yield { key: other, splices: [renamed(code, expression, call.block, other)] };
    const operands = call.args.map((arg) => arg && code.typing.types.get(arg));
    for (const other of ALTERNATIVES[name](call.block, operands)) {
      if (other === call.block || !code.isStandard(other)) continue;
      if (call.isInstance) yield retyped(site, expression, call.block, other);
      else yield { key: other, splices: [renamed(code, expression, call.block, other)] };
    }
  },
}));

/** Renames the block in a call, and keeps any prefix or suffix, as in `Standard.MIN` or `ADD_INT`. */
function renamed(code: TypedCode, { callee }: Call, block: string, other: string): Splice {
  const written = dottedName(callee)!;
  const at = written.toUpperCase().lastIndexOf(block);
  return replaced(
    code,
    callee.span,
    at < 0 ? other : written.slice(0, at) + other + written.slice(at + block.length),
  );
}

function retyped({ code }: CodeSite, { callee }: Call, from: string, type: string): CodeFault {
  // Siemens names the type in each call: `timer.TON(...)`.
  const typed =
    callee.kind === 'member' && sameName(callee.name, from) && code.source.dialect?.quotesNames;
  const own = typed ? callee.base : callee;
  const instance = dottedName(own) ?? textOf(code.source, own.span);
  const calls = ('kind' in code.syntax || !typed ? [] : allStatements(code.syntax)).flatMap(
    (one) =>
      one.kind === 'call' && keyOf(code, one.callee) === keyOf(code, callee) ? one.callee : [],
  );
  const names = calls.map(({ span: { end } }) => ({ start: end - from.length, end, text: type }));
  const [before, after] = [from, type].map((block) => standardBlock(block)!.inputs(0));
  const pins = new Map(
    before.flatMap((pin, i) => (pin === after[i] ? [] : [[pin, after[i]] as const])),
  );
  const splices = pins.size > 0 ? renamedPins(code, instance.split('.').at(-1)!, pins) : [];
  return { key: type, splices: [...splices, ...names], retyped: { instance, from, type } };
}

/**
 * Renames the instance's pins as `pins` maps them, both in its calls and in member accesses such as
 * `counter.CU`.
 */
function renamedPins(
  code: TypedCode,
  instance: string,
  pins: ReadonlyMap<string, string>,
): Splice[] {
  const named: Token[] = [];
  /** A stack with an entry for each open parenthesis: true if it opens a call of the instance. */
  const open: boolean[] = [];
  for (const tokens = new Tokens(code.source); !tokens.done;) {
    const token = tokens.next();
    const isInstance = token.kind === 'word' && sameName(token.text, instance);
    if (open.at(-1) && tokens.at(':=')) named.push(token);
    else if (isInstance && tokens.at('.') && tokens.peek(2).key === '(') {
      for (let i = 0; i < 3; i++) tokens.next();
      open.push(true);
    } else if (isInstance && tokens.accept('.')) named.push(tokens.next());
    else if (tokens.at('(') && isInstance) open.push(tokens.accept('('));
    else if (token.key === '(') open.push(false);
    else if (token.key === ')') open.pop();
  }
  const written = named.map(({ text }) => text);
  return named.flatMap(({ start, end, text }) => {
    const pin = pins.get(standardPinName(text));
    return pin ? [{ start, end, text: code.spellPin(pin, written) }] : [];
  });
}
