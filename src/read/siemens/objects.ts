import type { Problem } from '../../core/support/errors.js';
import type { DiagramNetwork } from '../diagram/diagram.js';
import type { TextFile } from '../files/text.js';
import type { XmlElement } from '../files/xml.js';
import type { Declaration, TypeSyntax, VariableDeclaration } from '../st/declarations.js';
import type { Span } from '../st/source.js';
import type { FlgNet } from './network.js';

/**
 * The start value of a struct member or array element. `indices` joins the subscripts of all arrays
 * in its path.
 */
export interface StartValue {
  readonly names: readonly string[];
  readonly indices: readonly number[];
  readonly text: string;
}

export interface Member extends Declaration {
  readonly startValues?: readonly StartValue[];
}

export interface CompileUnit extends DiagramNetwork {
  /**
   * A hash of the network's content, so it stays the same when other networks are edited, added or
   * moved.
   */
  readonly id: string;
  readonly xml: XmlElement;
  readonly net?: FlgNet;
  readonly code?: string;
}

export type CodeKind = 'OB' | 'FB' | 'FC';

/** An organization block, a function block or a function. */
export interface CodeBlock {
  readonly kind: CodeKind;
  readonly name: string;
  readonly source: TextFile;
  readonly language: string;
  readonly returnType?: TypeSyntax;
  readonly variables: readonly (VariableDeclaration & Member)[];
  readonly networks: readonly CompileUnit[];
  /** The body of a block in a `.scl` file. */
  readonly body?: Span;
  /** Set if the block cannot be simulated, with the reason. */
  readonly problem?: Problem;
}

/** The declarations of one code block, data block, data type or tag table. */
export interface DeclaredObject {
  readonly block?: CodeBlock;
  readonly globals?: readonly (Member & { readonly constant?: boolean })[];
  readonly types?: readonly Member[];
  /**
   * User-defined types whose members the export repeats in an interface. They are used if the
   * type's own file is missing.
   */
  readonly copiedTypes?: readonly Member[];
}
