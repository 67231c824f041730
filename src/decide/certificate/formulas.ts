import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { allOf, anyOf, negated } from '../proof/smt/script.js';
import type { Encoding } from './encoding.js';

/**
 * An expression longer than this many characters is bound to a name, so that a shared term is
 * written only once.
 */
const MAX_INLINE_LENGTH = 72;

interface Binding {
  readonly name: string;
  readonly sort: string;
  readonly expression: string;
  /** One more than the greatest depth of the bindings that it reads. */
  readonly depth: number;
}

/**
 * Writes terms as SMT-LIB. The constructor's `variable` gives the symbol for each input and
 * register.
 */
export class Formulas {
  private readonly bindings: Binding[] = [];
  private readonly written = new Map<Term, { text: string; depth: number }>();

  /** The names of shared terms begin with `prefix`. */
  constructor(
    private readonly encoding: Encoding,
    private readonly prefix: string,
    private readonly variable: (term: Term) => string,
  ) {}

  of(root: Term): string {
    const { encoding, bindings, written } = this;
    for (const term of postOrder([root], (other) => written.has(other))) {
      const args = term.args.map((arg) => written.get(arg)!);
      let depth = args.reduce((most, arg) => Math.max(most, arg.depth), 0);
      let text =
        args.length === 0
          ? this.leaf(term)
          : encoding.apply(
              term,
              args.map((arg) => arg.text),
            );
      if (args.length > 0 && text.length > MAX_INLINE_LENGTH) {
        const name = `${this.prefix}${bindings.length}`;
        bindings.push({ name, sort: encoding.sort(term.sort), expression: text, depth: ++depth });
        text = name;
      }
      written.set(term, { text, depth });
    }
    return written.get(root)!.text;
  }

  /**
   * Writes a Boolean term with its top `levels` of nested binary ANDs and ORs flattened to n-ary
   * ones, for readability.
   */
  flat(term: Term, levels = 2): string {
    const { op } = term;
    if (op === 'not' && levels > 0) return negated(this.flat(term.args[0], levels));
    if ((op !== 'and' && op !== 'or') || levels === 0) return this.of(term);
    const nest = postOrder([term], (other) => other.op !== op);
    const operands = new Set(nest.flatMap(({ args }) => args.filter((arg) => arg.op !== op)));
    return (op === 'and' ? allOf : anyOf)([...operands].map((arg) => this.flat(arg, levels - 1)));
  }

  /** The bindings so far, as `define-fun` commands. */
  definitions(): string[] {
    return this.bindings.map(
      ({ name, sort, expression }) => `(define-fun ${name} () ${sort} ${expression})`,
    );
  }

  /**
   * Wraps the body in `let`s for the bindings so far. Bindings of equal depth share a `let`, to
   * keep the nesting low.
   */
  underLets(body: string): string {
    const levels: string[][] = [];
    for (const { name, expression, depth } of this.bindings)
      (levels[depth - 1] ??= []).push(`(${name} ${expression})`);
    const lets = levels.map((level) => `(let (${level.join('\n    ')})\n  `);
    return lets.join('') + body + ')'.repeat(lets.length);
  }

  private leaf(term: Term): string {
    const isVariable = term.op === 'input' || term.op === 'register';
    return isVariable ? this.variable(term) : this.encoding.literal(term.sort, term.value);
  }
}
