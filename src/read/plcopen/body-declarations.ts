import { InputError } from '../../core/support/errors.js';
import { constantsOf, type TypeTable } from '../common/type-table.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Body, Variable } from '../diagram/project.js';
import { readLeadingSections } from '../st/declarations.js';
import { Tokens } from '../st/tokens.js';

/**
 * Extracts the VAR sections at the start of an ST body. Beremiz accepts these, since it pastes the
 * body right after the POU's declarations. They are replaced by spaces, so that the body's lines
 * and offsets do not change.
 */
export function declaredInBody(
  body: Body<MaybeType>,
  types: TypeTable,
  nestsComments: boolean,
): { body: Body<MaybeType>; variables: Variable[] } {
  if (body.kind !== 'st') return { body, variables: [] };
  try {
    const { variables: found, end } = readLeadingSections(
      new Tokens({ text: body.code, dialect: { nestsComments } }),
    );
    const constants = constantsOf(found);
    const variables = found.map((one) => ({
      ...types.field(one, constants),
      section: one.section,
      constant: one.constant,
      address: one.address,
    }));
    const code = body.code.slice(0, end).replace(/\S/g, ' ') + body.code.slice(end);
    return { body: { ...body, code }, variables };
  } catch (error) {
    // Syntax errors are ignored here. The statement parser reports them later if this body is
    // needed.
    if (error instanceof InputError) return { body, variables: [] };
    throw error;
  }
}
