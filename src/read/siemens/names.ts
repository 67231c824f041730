import { TYPES } from '../../core/machine/scalar-type.js';
import type { DataType } from '../diagram/data-type.js';
import type { Variable } from '../diagram/project.js';
import { parseLiteral } from '../st/literal.js';
import { splitName } from '../st/name-path.js';
import { parseExpression } from '../st/parser.js';
import type { Expression } from '../st/syntax.js';
import {
  SCL,
  operandText,
  type PathComponent,
  type SiemensOperand,
  type VariableOperand,
} from './operands.js';
import type { SiemensTypes } from './types.js';

/** The prefix that names a global variable when a local of the same name hides it: `GLOBAL.Start`. */
export const GLOBALS = 'GLOBAL';

const SLICES: Readonly<Record<string, DataType>> = {
  X: TYPES.BOOL,
  B: TYPES.BYTE,
  W: TYPES.WORD,
  D: TYPES.DWORD,
};

/** Resolves the operands of one block, and converts them to and from the expressions of a `Diagram`. */
export class Names {
  private readonly locals: ReadonlyMap<string, Variable>;

  /**
   * `result` is a function's return value. Siemens calls it Ret_Val; a `Diagram` uses the
   * function's name.
   */
  constructor(
    variables: readonly Variable[],
    private readonly globals: ReadonlyMap<string, Variable>,
    private readonly types: SiemensTypes,
    private readonly result?: Variable,
  ) {
    this.locals = new Map(
      [...variables, ...(result ? [result] : [])].map((one) => [one.name.toUpperCase(), one]),
    );
  }

  /** The operand as an expression: without quotes or `#`, unless that would be ambiguous. */
  expression(written: SiemensOperand): string {
    if (written.kind !== 'variable') return written.text;
    const operand = this.withResult(written);
    const plain = operandText(operand, true);
    const root = operand.path[0].name.toUpperCase();
    const found = parseLiteral(plain) || plain !== plain.trim() ? undefined : this.split(plain);
    const isSame =
      found?.path.length === operand.path.length && found.path[0].name.toUpperCase() === root;
    return isSame && found.isGlobal === operand.isGlobal ? plain : operandText(operand);
  }

  /** The operand that an expression of the Diagram stands for. */
  operand(text: string): SiemensOperand {
    if (parseLiteral(text)) return { kind: 'literal', text };
    if (text.startsWith('%')) return { kind: 'address', text };
    const operand = this.split(text) ?? this.parsed(parseExpression({ text, dialect: SCL }), text);
    if (
      operand.kind !== 'variable' ||
      operand.isGlobal ||
      this.declaration(operand) !== this.result
    )
      return operand;
    return {
      ...operand,
      path: [{ ...operand.path[0], name: 'Ret_Val' }, ...operand.path.slice(1)],
    };
  }

  declaration(operand: SiemensOperand): Variable | undefined {
    if (operand.kind !== 'variable') return undefined;
    return (operand.isGlobal ? this.globals : this.locals).get(
      this.withResult(operand).path[0].name.toUpperCase(),
    );
  }

  /** The operand's declared type. Undefined for a literal or an undeclared variable. */
  typeOf(operand: SiemensOperand): DataType | undefined {
    if (operand.kind !== 'variable') return undefined;
    if (operand.slice) return SLICES[operand.slice[0]];
    let type = this.declaration(operand)?.type;
    for (const [i, { name, indices }] of operand.path.entries()) {
      if (i > 0 && type)
        type = this.types
          .fieldsOf(type)
          .find((field) => field.name.toUpperCase() === name.toUpperCase())?.type;
      if (indices.length > 0) type = type?.kind === 'array' ? type.element : undefined;
    }
    return type;
  }

  private withResult(operand: VariableOperand): VariableOperand {
    const [first, ...rest] = operand.path;
    if (operand.isGlobal || !this.result || !/^Ret_Val$/i.test(first.name)) return operand;
    return { ...operand, path: [{ ...first, name: this.result.name }, ...rest] };
  }

  private split(text: string): VariableOperand | undefined {
    const find = (root: string): Variable | undefined =>
      this.locals.get(root.toUpperCase()) ?? this.globals.get(root.toUpperCase());
    const found = splitName(text, (root) => find(root)?.type);
    if (!found) return undefined;
    const path: PathComponent[] = [{ name: found.root, indices: [] }];
    let slice: string | undefined;
    for (const selector of found.selectors) {
      if (typeof selector === 'string') path.push({ name: selector, indices: [] });
      else if (typeof selector === 'number') slice = `X${selector}`;
      else
        path.push({
          ...path.pop()!,
          indices: selector.map((index) => ({ kind: 'literal', text: `${index}`, type: 'DInt' })),
        });
    }
    return { kind: 'variable', isGlobal: !this.locals.has(found.root.toUpperCase()), path, slice };
  }

  private parsed(node: Expression, text: string): SiemensOperand {
    if (node.kind === 'name') {
      const isGlobal = node.isGlobal ?? !this.locals.has(node.name.toUpperCase());
      return { kind: 'variable', isGlobal, path: [{ name: node.name, indices: [] }] };
    }
    const base = 'base' in node ? this.parsed(node.base, text) : undefined;
    if (base?.kind !== 'variable')
      return { kind: 'literal', text: text.slice(node.span.start, node.span.end), type: 'DInt' };
    if (node.kind === 'member')
      return { ...base, path: [...base.path, { name: node.name, indices: [] }] };
    if (node.kind === 'bit') return { ...base, slice: `${node.size ?? 'X'}${node.bit}` };
    const indices =
      node.kind === 'index' ? node.indices.map((index) => this.parsed(index, text)) : [];
    return { ...base, path: [...base.path.slice(0, -1), { ...base.path.at(-1)!, indices }] };
  }
}
