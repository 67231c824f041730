import { InternalError } from '../../../core/support/errors.js';

export const call = (name: string, ...args: string[]): string => `(${name} ${args.join(' ')})`;

export const negated = (formula: string): string =>
  formula.startsWith('(not ') ? formula.slice(5, -1) : `(not ${formula})`;

export const allOf = (formulas: readonly string[]): string =>
  formulas.length > 1 ? `(and ${formulas.join(' ')})` : (formulas[0] ?? 'true');

export const anyOf = (formulas: readonly string[]): string =>
  formulas.length > 1 ? `(or ${formulas.join(' ')})` : (formulas[0] ?? 'false');

/**
 * An SMT-LIB script, built incrementally. Its symbols are generated from a counter, so names from
 * the user's program appear only in comments.
 */
export class Script {
  readonly lines: string[] = [];
  private readonly sorts = new Map<string, string>();
  private readonly functions = new Set<string>();
  private count = 0;

  /** `stepCost` is the factor by which Z3's steps are slower than usual on this script. */
  constructor(readonly stepCost = 1) {}

  declare(sort: string, comment?: string): string {
    const name = `v${this.count++}`;
    this.sorts.set(name, sort);
    this.lines.push(`(declare-const ${name} ${sort})${comment ? ` ; ${printable(comment)}` : ''}`);
    return name;
  }

  define(sort: string, expression: string): string {
    const name = `t${this.count++}`;
    this.lines.push(`(define-fun ${name} () ${sort} ${expression})`);
    return name;
  }

  /**
   * Declares a Boolean constant equal to the formula. Unlike a `define-fun`, it can be passed as an
   * assumption to a check.
   */
  name(formula: string): string {
    const name = this.declare('Bool');
    this.assert(call('=', name, formula));
    return name;
  }

  /** An activation literal: a Boolean constant that implies the formula. */
  guard(formula: string): string {
    const name = this.declare('Bool');
    this.assert(call('=>', name, formula));
    return name;
  }

  assert(formula: string): void {
    if (formula !== 'true') this.lines.push(`(assert ${formula})`);
  }

  /** Applies a function of which the solver knows only that equal arguments give equal results. */
  uninterpreted(
    name: string,
    argumentSort: string,
    resultSort: string,
    args: readonly string[],
  ): string {
    if (!this.functions.has(name)) {
      this.functions.add(name);
      this.lines.push(
        `(declare-fun ${name} (${args.map(() => argumentSort).join(' ')}) ${resultSort})`,
      );
    }
    return call(name, ...args);
  }

  sortOf(name: string): string {
    const sort = this.sorts.get(name);
    if (!sort) throw new InternalError(`${name} is not declared`);
    return sort;
  }
}

const printable = (text: string): string => text.replace(/[^ -~]/g, '?');
