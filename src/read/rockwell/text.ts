import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import type { DataType } from '../diagram/data-type.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import type { Dialect, ErrorAt } from '../st/dialect.js';
import type { Span } from '../st/span.js';
import {
  dottedName,
  type Argument,
  type Call,
  type Expression,
  type IfStatement,
  type Statement,
} from '../st/syntax.js';
import { logixBlock } from './blocks.js';
import { actionName, hasPin, instanceFor, usageOf } from './calls.js';
import { requiredParameters, type Container, type Routine } from './export.js';
import { noteDivisor } from './expressions.js';
import { computationNamed, effectsOf } from './instructions.js';
import { LOGIX_SPELLING, isReference } from './places.js';
import type { TagScope } from './scope.js';
import { UNCHECKED } from './unchecked.js';
import type { TagAccess } from './variables.js';

export const linesOf = ({ element }: Routine): XmlElement[] =>
  children(child(element, 'STContent'), 'Line');

/** The text of one ST line, without the line breaks that the export puts around its CDATA. */
export const textOfLine = (line: XmlElement): string =>
  textOf(line)
    .replace(/^\s*\n|[\r\n]\s*$/g, '')
    .replace(/[\r\n]/g, ' ');

/**
 * The ST dialect for one program or add-on instruction. It resolves tag names and translates Logix
 * instructions to IEC calls.
 */
export function dialectOf(scope: TagScope): Dialect {
  return {
    ...LOGIX_SPELLING,
    translate: {
      expression: (expression, errorAt) => new Translation(scope, errorAt).value(expression),
      statements: (statements, errorAt) => new Translation(scope, errorAt).statements(statements),
    },
  };
}

const LOGIC = new Set(['AND', 'OR', 'XOR', 'NOT']);

/** An arm of an IF, or a loop with a condition. */
type Guarded = IfStatement['arms'][number];

const isGuarded = (part: object): part is Guarded => 'condition' in part;

class Translation {
  constructor(
    private readonly scope: TagScope,
    private readonly errorAt: ErrorAt,
  ) {}

  statements(statements: readonly Statement[]): Statement[] {
    return statements.flatMap((statement): Statement | Statement[] => {
      if (statement.kind === 'call') return this.at(statement.span, () => this.call(statement));
      if (statement.kind === 'assign')
        return (
          this.assignString(statement) ??
          this.assign(statement.target, statement.value, statement.span)
        );
      if (statement.kind === 'if') {
        const arms = statement.arms.map((arm) => this.guarded(arm));
        return { ...statement, arms, otherwise: this.statements(statement.otherwise) };
      }
      if (statement.kind === 'case') {
        const selector = this.value(statement.selector);
        const arms = statement.arms.map((arm) => ({ ...arm, body: this.statements(arm.body) }));
        return { ...statement, selector, arms, otherwise: this.statements(statement.otherwise) };
      }
      if (statement.kind !== 'for')
        return isGuarded(statement) ? this.guarded(statement) : statement;
      const counter = this.reference(statement.counter, 'storage');
      const [from, to] = [this.value(statement.from), this.value(statement.to)];
      const step = statement.step && this.value(statement.step);
      return { ...statement, counter, from, to, step, body: this.statements(statement.body) };
    });
  }

  private guarded<T extends Guarded>(part: T): T {
    return {
      ...part,
      condition: this.value(part.condition, TYPES.BOOL),
      body: this.statements(part.body),
    };
  }

  /**
   * Translates an expression. `wanted` is the type to assume for a tag whose type the export does
   * not give.
   */
  value(node: Expression, wanted?: DataType): Expression {
    if (node.kind === 'name' && node.name.startsWith('.'))
      return {
        kind: 'literal',
        literal: { kind: 'number', value: Number(node.name) },
        span: node.span,
      };
    if (isReference(node)) return this.reference(node, 'read', wanted);
    const inner = (part: Expression): Expression =>
      this.value(part, 'operator' in node && LOGIC.has(node.operator) ? wanted : undefined);
    if (node.kind === 'unary') return { ...node, operand: inner(node.operand) };
    if (node.kind === 'binary') {
      const { operator, left, right } = node;
      const divisor =
        right.kind === 'literal' && right.literal.kind === 'number'
          ? String(right.literal.value)
          : undefined;
      noteDivisor(this.scope, operator === '/' ? 'DIV' : operator, divisor);
      if (
        operator === '/' &&
        wanted === TYPES.REAL &&
        [left, right].every((side) => this.isInteger(side))
      )
        this.scope.unchecked.add(UNCHECKED.textNumbers);
      return { ...node, left: inner(left), right: inner(right) };
    }
    if (node.kind !== 'call') return node;
    const name = computationNamed(dottedName(node.callee) ?? '')?.block;
    const callee: Expression = name ? { kind: 'name', name, span: node.callee.span } : node.callee;
    return { ...node, callee, args: node.args.map((arg) => ({ ...arg, value: inner(arg.value) })) };
  }

  private isInteger(node: Expression): boolean {
    if (node.kind === 'literal')
      return node.literal.kind === 'number' && typeof node.literal.value === 'bigint';
    if (node.kind === 'binary') return this.isInteger(node.left) && this.isInteger(node.right);
    return !isReference(node) || !/REAL$/.test(this.typeOf(node)?.name ?? '');
  }

  private typeOf(node: Expression): DataType | undefined {
    return isReference(node) && !dottedName(node)?.startsWith('.')
      ? this.at(node.span, () => this.scope.find(node)).type
      : undefined;
  }

  private at<T>(span: Span, run: () => T): T {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof InputError) || error.problem.place) throw error;
      throw this.errorAt(span, error.problem.cause, error.problem.remedy);
    }
  }

  private reference(node: Expression, access: TagAccess, wanted?: DataType): Expression {
    const place = this.at(node.span, () => this.scope.use(node, access, wanted));
    return this.scope.expressionOf(place, (index) => this.value(index));
  }

  private assign(target: Expression, value: Expression, span: Span): Statement {
    const isTest = value.kind === 'binary' && !/^[-+*/M]/.test(value.operator);
    const type =
      this.typeOf(target) ??
      this.typeOf(value) ??
      (isTest || value.kind === 'unary' ? TYPES.BOOL : undefined);
    return {
      kind: 'assign',
      span,
      value: this.value(value, type),
      target: this.reference(target, 'write', type),
    };
  }

  /**
   * A Logix string is a structure, so assigning a literal becomes assignments to LEN and to
   * elements of DATA.
   */
  private assignString({
    target: base,
    value,
    span,
  }: Extract<Statement, { kind: 'assign' }>): Statement[] | undefined {
    if (
      value.kind !== 'literal' ||
      value.literal.kind !== 'string' ||
      this.typeOf(base)?.kind !== 'struct'
    )
      return undefined;
    this.scope.unchecked.add(UNCHECKED.stringRest);
    const number = (own: number): Expression => ({
      ...value,
      literal: { kind: 'number', value: BigInt(own) },
    });
    const member = (name: string): Expression => ({ kind: 'member', base, name, span: base.span });
    const bytes = [...Int8Array.from(value.literal.text, (character) => character.charCodeAt(0))];
    return [
      this.assign(member('LEN'), number(bytes.length), span),
      ...bytes.map((byte, i) =>
        this.assign(
          { kind: 'index', base: member('DATA'), indices: [number(i)], span: base.span },
          number(byte),
          span,
        ),
      ),
    ];
  }

  private call(call: Call): Statement[] {
    const { scope } = this;
    const { span } = call;
    const written = dottedName(call.callee) ?? '';
    const name = written.toUpperCase();
    const args = call.args.map(({ value }) => value);
    const texts = args.map(
      (arg) =>
        (isReference(arg) ? scope.tryFind(arg)?.name : undefined) ??
        dottedName(arg) ??
        numberIn(arg),
    );
    const named = (name: string): Expression => ({ kind: 'name', name, span: call.callee.span });
    if (name === 'JSR' && args.length > 0 && args.length <= 2)
      return [{ ...call, callee: named(actionName(scope.subroutine(texts[0]))), args: [] }];
    if ((name === 'RET' || name === 'TND') && args.length === 0) return [{ kind: 'return', span }];
    if (/^(JSR|SBR|RET)$/.test(name))
      throw new InputError({ cause: `${name} with parameters is not supported in ST` });
    if (name === 'SIZE' && args.length === 3) {
      const literal = { kind: 'number', value: BigInt(scope.sizeOf(args[0], texts[1])) } as const;
      return [this.assign(args[2], { kind: 'literal', literal, span }, span)];
    }
    if (logixBlock(name)?.members?.EnableIn && args.length === 1) {
      if (!texts[0].includes('[]')) instanceFor(scope, texts[0], name);
      return [{ ...call, args: [{ direction: 'input', value: this.reference(args[0], 'call') }] }];
    }
    const definition = scope.instruction(name);
    if (definition) return this.instruction(call, definition);
    const free = (own: string): Call => ({ kind: 'call', span, callee: named(own), args: [] });
    const variables = scope.leaveFree(
      written,
      effectsOf(
        name,
        texts.map((text) => text.replace(/\[\].*/, '')),
      ).written,
    );
    const changes = variables.map(({ place }): Statement => {
      const target = { ...scope.expressionOf(place!, (index) => index), span };
      return { kind: 'assign', span, target, value: free(written) };
    });
    return changes.length > 0 ? changes : [free(written)];
  }

  private instruction(call: Call, definition: Container): Statement[] {
    const parameters = requiredParameters(definition);
    const [instance, ...given] = call.args.map(({ value }) => value);
    if (
      !instance ||
      given.length !== parameters.length ||
      this.typeOf(instance)?.name !== definition.name
    )
      throw new InputError({
        cause: `${definition.name} takes one of its instances and ${parameters.length} more arguments`,
      });
    const [before, after]: Statement[][] = [[], []];
    const args = parameters.flatMap((parameter, i): Argument[] => {
      const { name } = parameter;
      const usage = usageOf(parameter);
      const member: Expression = { kind: 'member', base: instance, name, span: call.span };
      if (!hasPin(parameter)) {
        if (usage === 'Input') before.push(this.assign(member, given[i], call.span));
        else after.push(this.assign(given[i], member, call.span));
        return [];
      }
      const type = this.typeOf(member);
      if (usage === 'Input')
        return [{ name, direction: 'input', value: this.value(given[i], type) }];
      if (usage === 'InOut') {
        this.reference(given[i], 'read', type);
        this.scope.reading.places.pass(parameter, this.typeOf(given[i]));
      }
      return [
        {
          name,
          direction: usage === 'InOut' ? 'input' : 'output',
          value: this.reference(given[i], 'write', type),
        },
      ];
    });
    return [...before, { ...call, callee: this.reference(instance, 'call'), args }, ...after];
  }
}

const numberIn = (node: Expression): string =>
  node.kind === 'literal' && node.literal.kind === 'number' ? String(node.literal.value) : '';
