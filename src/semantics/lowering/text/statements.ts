import { standardBlock } from '../../../core/blocks/catalog.js';
import { isOf } from '../../../core/blocks/generics.js';
import { TYPES } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import { remember } from '../../../core/support/maps.js';
import type { CodeBox } from '../../../read/diagram/diagram.js';
import type { Dialect } from '../../../read/st/dialect.js';
import { parseStatements } from '../../../read/st/parser.js';
import { lineOf, type Source } from '../../../read/st/source.js';
import type {
  CaseStatement,
  Expression,
  ForStatement,
  IfStatement,
  Statement,
  WhileStatement,
} from '../../../read/st/syntax.js';
import type { Code } from '../context.js';
import type { Unit } from '../definitions.js';
import type { Frame } from '../frame.js';
import { cellsOf } from '../memory/initial.js';
import { derived, mixed, type Signal } from '../memory/signal.js';
import type { Cell } from '../memory/slot.js';
import type { Scan } from '../scan.js';
import { isScalar } from '../types.js';
import { runCall } from './calls.js';
import { newText } from './expressions.js';
import { applyFunction } from './functions.js';
import { loopStages } from './loops.js';
import { blameAt, coerce, evaluate, evaluateAs, typed, type Text } from './operand.js';
import { assign, locate } from './references.js';
import { whileStages } from './while-loops.js';

/** Flags that record whether a RETURN, an EXIT or a CONTINUE has been executed. */
interface Escapes {
  readonly return: Cell;
  readonly exit?: Cell;
  readonly continue?: Cell;
}

/** Runs the ST of a unit's body, or of one of its EXECUTE boxes. */
export function runCode(
  scan: Scan,
  frame: Frame,
  unit: Unit,
  written: Source,
  box?: CodeBox,
): void {
  const { context, options } = scan;
  const source = {
    ...written,
    dialect: unit.pou.dialect ?? context.project.dialect ?? dialectByRule(scan, written),
  };
  const boxes = remember(context.code, unit, () => new Map<string | undefined, Code>());
  const own = remember(boxes, box?.id, () => ({
    box,
    source,
    statements: parseStatements(source),
  }));
  const code = options.fault?.code?.get(own) ?? own;
  const observer = options.fault ? undefined : context.typing;
  runStatements(
    newText({ scan, scope: frame, frame, source: code.source, observer }),
    code.statements,
  );
}

function dialectByRule({ context }: Scan, { text, place }: Source): Dialect | undefined {
  if (!/\(\*(?:(?!\*\)|\(\*)[^])*\(\*/.test(text)) return undefined;
  context.noteRule('comments', place ?? '');
  return { nestsComments: context.project.rules.comments === 'nest' };
}

export function runStatements(text: Text, statements: readonly Statement[]): void {
  runBlock(text, statements, { return: newFlag() });
}

function newFlag(): Cell {
  return { kind: 'cell', name: '', type: TYPES.BOOL, role: 'transient', initial: 0 };
}

function notEscaped({ scan: { store, terms } }: Text, escapes: Escapes): Signal {
  const passed = Object.values(escapes).map((cell: Cell) => store.read(cell));
  return derived(terms.not(terms.any(passed.map(({ term }) => term))), ...passed);
}

/** Runs statements. The caller ensures that no RETURN, EXIT or CONTINUE has been taken so far. */
function runBlock(text: Text, statements: readonly Statement[], escapes: Escapes): void {
  const { store } = text.scan;
  const flags: Cell[] = Object.values(escapes);
  let next = 0;
  // Runs statements up to the first that may execute RETURN, EXIT or CONTINUE. They share one
  // guard, since guarding each write separately would prevent constant folding.
  const runStretch = (): void => {
    // Under this guard the flags of RETURN, EXIT and CONTINUE are known to be false.
    for (const flag of flags) store.reset(flag);
    while (next < statements.length && flags.every((flag) => isFalse(store.read(flag)))) {
      runStatement(text, statements[next++], escapes);
    }
  };
  text.scan.descend();
  runStretch();
  while (next < statements.length) store.when(notEscaped(text, escapes), runStretch);
  text.scan.ascend();
}

function isFalse({ term }: Signal): boolean {
  return term.op === 'constant' && !term.value;
}

function runStatement(text: Text, statement: Statement, escapes: Escapes): void {
  text.scan.place = () => `${text.source.place}, line ${lineOf(text.source, statement.span)}`;
  switch (statement.kind) {
    case 'assign': {
      const value = evaluate(text, statement.value);
      const target = locate(text, statement.target);
      // Throws the target's own error if it is unusable, which is clearer than a type clash.
      if (!isScalar(target.type)) cellsOf(target.options[0].slot, target.blame);
      return assign(text, target, coerce(text, value, statement.value, target.type));
    }
    case 'call':
      runCall(text, statement);
      return;
    case 'if': {
      const conditions = statement.arms.map(
        (arm) => () => evaluateAs(text, arm.condition, TYPES.BOOL).signals[0],
      );
      return decide(text, statement, conditions, escapes);
    }
    case 'case':
      return decide(text, statement, caseConditions(text, statement), escapes);
    case 'for':
    case 'while':
    case 'repeat':
      return runLoop(text, statement, escapes);
    default: {
      const flag = escapes[statement.kind];
      if (flag) return text.scan.store.write(flag, { term: text.scan.terms.true });
      throw blameAt(text, statement.span)(`${statement.kind.toUpperCase()} stands outside a loop`);
    }
  }
}

function decide(
  text: Text,
  statement: IfStatement | CaseStatement,
  conditions: readonly (() => Signal)[],
  escapes: Escapes,
): void {
  const { store } = text.scan;
  const { reach } = store;
  const take = (outcome: number, body: readonly Statement[]): void => {
    text.observer?.decision?.({ statement, outcome, condition: store.reach, reach });
    if (body.length > 0) {
      const place = `${text.source.place}, line ${lineOf(text.source, body[0].span)}`;
      text.scan.network?.addArm(place, store.reach);
    }
    runBlock(text, body, escapes);
  };
  const arms = statement.arms.map(({ body }, i) => ({
    condition: conditions[i],
    run: () => take(i, body),
  }));
  store.choose(arms, () => take(arms.length, statement.otherwise));
}

function caseConditions(text: Text, { selector, arms }: CaseStatement): (() => Signal)[] {
  const { terms } = text.scan;
  const operand = typed(text, evaluate(text, selector), selector);
  const { type } = operand;
  if (!isScalar(type) || isOf(type, 'real', 'time', 'long time')) {
    const cause = `type clash: CASE needs an integer or an enum, not ${type.name}`;
    throw blameAt(text, selector.span)(cause);
  }
  const compare = (block: string, label: Expression): Term => {
    const args = [
      { expression: selector, operand },
      { expression: label, operand: evaluate(text, label) },
    ];
    const { result } = applyFunction(text, { definition: standardBlock(block)! }, args, label.span);
    return typed(text, result, label).signals[0].term;
  };
  return arms.map(({ labels }) => () => {
    const matches = labels.map(({ from, to }) =>
      to ? terms.and(compare('GE', from), compare('LE', to)) : compare('EQ', from),
    );
    return mixed(terms.any(matches), [{ origin: operand.signals[0].origin }]);
  });
}

function runLoop(text: Text, statement: ForStatement | WhileStatement, outer: Escapes): void {
  const leaving = { return: outer.return, exit: newFlag() };
  const runBody = (): void => runBlock(text, statement.body, { ...leaving, continue: newFlag() });
  const goesOn = (): Signal => notEscaped(text, leaving);
  text.scan.store.whileTrue(
    statement.kind === 'for'
      ? loopStages(text, statement, runBody, goesOn)
      : whileStages(text, statement, runBody, goesOn),
  );
}
