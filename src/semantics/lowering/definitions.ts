import { STANDARD_BLOCKS, typedBlock, type TypedBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import type { EnumType } from '../../core/machine/scalar-type.js';
import { appendTo, remember } from '../../core/support/maps.js';
import { suggestion } from '../../core/support/suggest.js';
import type { MaybeType } from '../../read/diagram/diagram.js';
import type { Body, Pou, Project } from '../../read/diagram/project.js';
import { LIBRARY_BLOCKS } from './library-blocks.js';
import type { Blame } from './memory/initial.js';
import { sameName } from './types.js';

export type SourcePou = Pou<MaybeType>;

/** The body of a POU, or one of its actions. Units are cached, so they can be compared with `===`. */
export interface Unit {
  readonly pou: SourcePou;
  readonly action?: string;
  readonly body: Body<MaybeType>;
  /** `Main` or `Main.Start`. */
  readonly name: string;
}

export type Callee =
  | ({ readonly kind: 'standard' } & TypedBlock)
  | { readonly kind: 'pou'; readonly pou: SourcePou }
  | { readonly kind: 'free'; readonly name: string };

const TEXT_OR_DAY = '(W?STRING|W?CHAR|L?DATE|L?DT|L?TOD|DATE_AND_TIME|TIME_OF_DAY)';
/**
 * Matches the standard's string and date functions, but not a user's block that merely has DATE in
 * its name.
 */
const STRING_OR_DATE = new RegExp(
  '^(LEN|LEFT|RIGHT|MID|CONCAT|INSERT|DELETE|REPLACE|FIND|RTC)$' +
    `|^(ADD|SUB|CONCAT|SPLIT)_${TEXT_OR_DAY}(_|$)|^${TEXT_OR_DAY}_TO_|(^|_)TO_${TEXT_OR_DAY}$`,
  'i',
);

/** Looks up a project's POUs, blocks, enums and enum members by name. */
export class Definitions {
  private readonly pous = new Map<string, SourcePou>();
  private readonly units = new Map<SourcePou, Unit[]>();
  private readonly enums = new Map<string, EnumType>();
  private readonly enumsByMember = new Map<string, EnumType[]>();
  private readonly free: Set<string>;
  private readonly added: readonly BlockDefinition[];

  constructor(project: Project<MaybeType>, freeBlocks: readonly string[] = []) {
    this.added = project.blocks ?? [];
    this.free = new Set(freeBlocks.map((name) => name.toUpperCase()));
    for (const pou of project.pous) remember(this.pous, pou.name.toUpperCase(), () => pou);
    const variables = [...project.pous.flatMap((pou) => pou.variables), ...project.globals];
    for (const type of [...project.dataTypes, ...variables.map((variable) => variable.type)]) {
      if (type.kind !== 'enum' || this.enums.has(type.name.toUpperCase())) continue;
      this.enums.set(type.name.toUpperCase(), type);
      for (const { name } of type.members) appendTo(this.enumsByMember, name.toUpperCase(), type);
    }
  }

  pou(name: string): SourcePou | undefined {
    return this.pous.get(name.toUpperCase());
  }

  /** The POU's body first, then its actions. */
  unitsOf(pou: SourcePou): Unit[] {
    return remember(this.units, pou, () => [
      { pou, body: pou.body, name: pou.name },
      ...pou.actions.map(({ name, body }) => ({
        pou,
        action: name,
        body,
        name: `${pou.name}.${name}`,
      })),
    ]);
  }

  action(pou: SourcePou, name: string): Unit | undefined {
    return this.unitsOf(pou).find(({ action }) => action !== undefined && sameName(action, name));
  }

  /**
   * Resolves a block's name. A user's POU overrides a standard block of the same name, except
   * inside that POU itself.
   */
  callee(name: string, within?: SourcePou): Callee | undefined {
    const pou = this.pou(name);
    const standard = typedBlock(name, this.added);
    const replacesStandard = pou && pou !== within && pou.kind !== 'program';
    if (standard && !replacesStandard) return { kind: 'standard', ...standard };
    if (this.free.has(name.toUpperCase())) return { kind: 'free', name };
    if (pou) return { kind: 'pou', pou };
    const offered = LIBRARY_BLOCKS.find((block) => sameName(block.name, name));
    if (offered) return { kind: 'pou', pou: offered };
    // A library's namespace may stand before the name, as in `Standard.TON`.
    const dot = name.lastIndexOf('.');
    return dot < 0 ? undefined : this.callee(name.slice(dot + 1), within);
  }

  requireCallee(name: string, within: SourcePou | undefined, blame: Blame): Callee {
    const callee = this.callee(name, within);
    if (callee) return callee;
    if (STRING_OR_DATE.test(name)) {
      throw blame(`${name} works on dates or on the characters of strings, which is not supported`);
    }
    const known = [...STANDARD_BLOCKS, ...this.added, ...this.pous.values()].map(
      (block) => block.name,
    );
    const remedy =
      `Give its definition with --library FILE, ` +
      `or list it under the setting freeBlocks to take its outputs as free inputs.`;
    const cause = `unknown block ${name}: it is neither standard nor defined in the file`;
    throw blame(cause, [suggestion(name, known), remedy].filter(Boolean).join(' '));
  }

  enumNamed(name: string): EnumType | undefined {
    return this.enums.get(name.toUpperCase());
  }

  enumsWith(member: string): readonly EnumType[] {
    return this.enumsByMember.get(member.toUpperCase()) ?? [];
  }
}
