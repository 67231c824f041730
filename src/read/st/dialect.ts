import type { Span } from './span.js';
import type { Expression, Statement } from './syntax.js';

export type ErrorAt = (span: Span, cause: string, remedy?: string) => Error;

/**
 * How a vendor's Structured Text differs from the standard. The regular expressions must have the
 * sticky flag.
 */
export interface Dialect {
  /** Whether `(* a (* b *) c *)` is one comment, as in the standard's third edition. */
  readonly nestsComments: boolean;
  /**
   * Enables Siemens's name syntax: `"Tag 1"` is a global, `#x` and `#"x 1"` are locals, and
   * `"Data"."x 1"` is a member. Strings must then use single quotes.
   */
  readonly quotesNames?: boolean;
  /** Matches additional forms of identifier, such as Logix's `Local:1:I`. */
  readonly names?: RegExp;
  /** Matches text that is meant only for the vendor's editor, and is skipped like a comment. */
  readonly ignored?: RegExp;
  /** Maps vendor symbols to standard ones, such as `&&` to `AND`. */
  readonly synonyms?: Readonly<Record<string, string>>;
  /** Rewrites the parsed syntax tree, replacing vendor-specific names and calls with standard ones. */
  readonly translate?: {
    expression(expression: Expression, errorAt: ErrorAt): Expression;
    statements(statements: readonly Statement[], errorAt: ErrorAt): Statement[];
  };
}

export const STANDARD_DIALECT: Dialect = { nestsComments: true };
