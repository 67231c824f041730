import { TYPES, type ElementaryType } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import type { DataType } from '../diagram/data-type.js';
import type { XmlElement } from '../files/xml.js';
import type { Dialect } from '../st/dialect.js';
import { parseExpression } from '../st/parser.js';
import type { Span } from '../st/span.js';
import type { Expression } from '../st/syntax.js';
import { logixBlock } from './blocks.js';
import { attribute, type Container, type LogixExport, type Tag } from './export.js';
import { dataOf, partOf, type LogixTypes } from './types.js';

const MAX_ALIAS_CHAIN = 20;

/**
 * The lexical rules of Logix ST and operands. A colon inside a word is part of a module tag
 * (`Local:2:I`), which is unambiguous as CASE labels are numbers. A number such as `.5` is
 * tokenised as a name and converted later.
 */
export const LOGIX_SPELLING: Dialect = {
  nestsComments: false,
  names: /(?!(?:else|of)\b)[a-z_]\w*(?::\w+)+|\\\w+\.\w+|(?<![\w\].])\.\d+/iy,
  ignored: /#(?:end)?region\b.*/iy,
  synonyms: { '[:=]': ':=', '.[': '[', '&&': 'AND', '||': 'OR', '^^': 'XOR', '!': 'NOT' },
};

export type TagReference = Extract<Expression, { kind: 'name' | 'member' | 'bit' | 'index' }>;

export const isReference = (expression: Expression): expression is TagReference =>
  ['name', 'member', 'bit', 'index'].includes(expression.kind);

export const parseOperand = (text: string): Expression =>
  parseExpression({ text, inline: true, dialect: LOGIX_SPELLING });

/** A tag or a part of one, with its aliases resolved. */
export interface TagPlace {
  readonly tag: Tag;
  readonly parent?: TagPlace;
  /**
   * The last step of the reference: the tag's name, or the member, bit or index applied to
   * `parent`.
   */
  readonly node: TagReference;
  /**
   * Identifies the storage location, whichever alias refers to it. Absent if the path has a
   * variable index.
   */
  readonly key?: string;
  readonly name: string;
  /** The last alias through which the place was reached. `name` is based on that alias. */
  readonly alias?: Tag;
  /** Absent if the export does not give the type, as for an I/O module that it does not include. */
  readonly type?: DataType;
  readonly data?: XmlElement;
}

/** The path from the base tag down to the place, both included. */
export const lineageOf = (place: TagPlace): TagPlace[] =>
  place.parent ? [...lineageOf(place.parent), place] : [place];

const known = (type?: DataType): DataType | undefined =>
  type?.kind === 'unsupported' ? undefined : type;

const isWord = (type?: DataType): type is ElementaryType =>
  type?.kind === 'elementary' && type.family === 'integer';

/** Whether the place is a bit selected by a variable, as in `Word.[i]`. */
export const isComputedBit = ({ node, parent }: TagPlace): boolean =>
  node.kind === 'index' && isWord(parent!.type);

/** Resolves tag references in a program or an add-on instruction. */
export class Places {
  private aliasDepth = 0;
  /** For each InOut array parameter, the type of the array that callers pass to it. */
  private readonly passed = new Map<Tag, DataType>();

  constructor(
    readonly source: LogixExport,
    readonly types: LogixTypes,
  ) {}

  /**
   * Resolves a reference in `scope`. If `within` is given, it is an instance of the add-on
   * instruction `scope`, and names refer to its members.
   */
  find(node: Expression, scope: Container | undefined, within?: TagPlace): TagPlace {
    if (!isReference(node)) throw new InputError({ cause: 'a tag is needed, not a value' });
    if (node.kind !== 'name') return this.part(this.find(node.base, scope, within), node);
    if (within) return this.part(within, { ...node, kind: 'member', base: within.node });
    const tag = this.tag(node.name, scope);
    if (attribute(tag.element, 'AliasFor')) return this.aliased(tag, tag.name, node.span);
    const data = dataOf(tag);
    const isFlag = /^S:FS$/i.test(tag.name);
    const type = isFlag ? TYPES.BOOL : known(this.typeOf(tag));
    const key = `${tag.owner?.name ?? ''}/${tag.name}`.toUpperCase();
    return { tag, node, key, name: tag.name, type, data };
  }

  typeOf(tag: Tag): DataType {
    return this.passed.get(tag) ?? this.types.declared(tag.element, dataOf(tag));
  }

  /**
   * Records the argument of an InOut parameter. An array parameter takes its length from the
   * argument, so all calls must pass the same length.
   */
  pass(parameter: Tag, argument: DataType | undefined): void {
    const declared = this.typeOf(parameter);
    const remedy = `To take what it writes as free inputs, give --free-blocks ${parameter.owner!.name}.`;
    if (declared.kind === 'unsupported')
      throw new InputError({
        cause: `the type ${declared.name} of the parameter ${parameter.name} is not supported, or not in the file`,
        remedy,
      });
    if (
      declared.kind !== 'array' ||
      argument?.kind !== 'array' ||
      argument.element.name !== declared.element.name
    )
      return;
    if (this.passed.has(parameter) && argument.name !== declared.name)
      throw new InputError({
        cause: `arrays of several lengths for the parameter ${parameter.name} are not supported`,
        remedy,
      });
    this.passed.set(parameter, argument);
  }

  private tag(name: string, scope: Container | undefined): Tag {
    const key = name.toUpperCase();
    const shared = scope?.kind === 'instruction' ? new Map<string, Tag>() : this.source.tags;
    const tag = scope?.tags.get(key) ?? shared.get(key);
    if (tag) return tag;
    const [, program = '', own = ''] = /^\\(\w+)\.(\w+)$/.exec(key) ?? [];
    const foreign = this.source.programs.get(program)?.tags.get(own);
    if (foreign && foreign.owner === scope) return foreign;
    // Another program's parameter, such as `\Line.Speed`, is treated as a controller tag.
    if (foreign && !attribute(foreign.element, 'AliasFor'))
      return { name: `\\${foreign.owner!.name}.${foreign.name}`, element: foreign.element };
    if (/^S:(V|Z|N|C|MINOR)$/.test(key))
      throw new InputError({ cause: `the status flag ${name} is not supported` });
    if (name.includes(':')) return { name };
    const names = [...(scope?.tags.values() ?? []), ...shared.values()].map((one) => one.name);
    const remedy = suggestion(name, names) ?? 'Export the whole controller.';
    throw new InputError({ cause: `the tag ${name} is not in the file`, remedy });
  }

  private aliased(alias: Tag, name: string, span: Span, within?: TagPlace): TagPlace {
    try {
      if (++this.aliasDepth > MAX_ALIAS_CHAIN)
        throw new InputError({ cause: `the alias ${alias.name} leads back to itself` });
      const target = at(parseOperand(attribute(alias.element, 'AliasFor')), span);
      return { ...this.find(target, alias.owner, within), name, alias };
    } finally {
      this.aliasDepth--;
    }
  }

  private part(parent: TagPlace, node: Exclude<TagReference, { kind: 'name' }>): TagPlace {
    const { tag, alias, type, data } = parent;
    const down = (step: string | undefined, own?: DataType, value?: XmlElement): TagPlace => {
      const key = step && parent.key && parent.key + step.toUpperCase();
      return {
        tag,
        parent,
        node,
        key,
        name: parent.name + (step ?? '[]'),
        alias,
        type: known(own),
        data: value,
      };
    };
    const lacks = (what: string): InputError =>
      new InputError({ cause: `${parent.name}, of type ${type?.name}, has no ${what}` });
    if (node.kind === 'bit') {
      const bits = isWord(type) ? type.sort.bits : 0;
      if (type && node.bit >= bits) throw lacks(`bit ${node.bit}`);
      return down(`.${node.bit}`, TYPES.BOOL);
    }
    if (node.kind === 'index') {
      const indices = node.indices.map((index) =>
        index.kind === 'literal' && index.literal.kind === 'number'
          ? Number(index.literal.value)
          : NaN,
      );
      const step = indices.some(Number.isNaN) ? undefined : `[${indices.join()}]`;
      if (!type) return down(step);
      if (isWord(type) && indices.length === 1)
        return step
          ? this.part(parent, { ...node, kind: 'bit', bit: indices[0] })
          : down(step, TYPES.BOOL);
      const fits =
        type.kind === 'array' &&
        type.dimensions.length === indices.length &&
        !type.dimensions.some(({ upper }, i) => indices[i] > upper);
      if (!fits) throw lacks(`element ${step ?? 'with such an index'}`);
      return down(step, type.element, partOf(data, step ?? ''));
    }
    if (!type) return down(`.${node.name}`);
    const overlay = this.types.overlayOf(type, node.name);
    if (overlay) {
      const word = down(
        `.${overlay.word}`,
        memberType(type, overlay.word),
        partOf(data, overlay.word),
      );
      const bit = this.part(
        { ...word, node: { ...node, name: overlay.word } },
        { ...node, kind: 'bit', bit: overlay.bit },
      );
      return { ...bit, name: `${parent.name}.${node.name}`, alias: alias ?? tag };
    }
    const instruction =
      type.kind === 'instance' && this.source.instructions.get(type.name.toUpperCase());
    const parameter = instruction ? instruction.tags.get(node.name.toUpperCase()) : undefined;
    if (parameter && attribute(parameter.element, 'AliasFor'))
      return this.aliased(parameter, `${parent.name}.${parameter.name}`, node.span, parent);
    const own = parameter ? this.typeOf(parameter) : memberType(type, node.name);
    if (!own) throw lacks(`member ${node.name}`);
    return down(`.${node.name}`, own, partOf(data, node.name));
  }
}

function memberType(type: DataType, name: string): DataType | undefined {
  const isIt = (one: string): boolean => one.toUpperCase() === name.toUpperCase();
  if (type.kind === 'struct') return type.fields.find((field) => isIt(field.name))?.type;
  const members = type.kind === 'instance' ? logixBlock(type.name)?.members : undefined;
  if (!Object.keys(members ?? {}).some(isIt)) return undefined;
  return isIt('PRE') || isIt('ACC') ? TYPES.DINT : TYPES.BOOL;
}

/**
 * Sets every source span in an expression to `span`, so that an alias's target is located where the
 * alias is used.
 */
function at(node: Expression, span: Span): Expression {
  if (!('base' in node)) return { ...node, span };
  const indices = node.kind === 'index' && {
    indices: node.indices.map((index) => at(index, span)),
  };
  return { ...node, span, base: at(node.base, span), ...indices };
}
