import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { DataType, Initializer } from '../diagram/data-type.js';
import type { Variable } from '../diagram/project.js';
import { attribute, isSet, type Tag } from './export.js';
import { lineageOf, type TagPlace } from './places.js';
import { dataCopies, dataOf, initialOf } from './types.js';

/**
 * How a tag is used. `storage` is a write of working memory, such as a one-shot's storage bit.
 * `call` is use as a backing tag. `setting` means that the user's settings name it.
 */
export type TagAccess = 'read' | 'write' | 'storage' | 'call' | 'setting';

interface Use {
  place: TagPlace;
  /**
   * `own` counts the accesses to the place as a whole. `below` lists the kinds of access to its
   * parts.
   */
  readonly own: Map<TagAccess, number>;
  readonly below: Set<TagAccess>;
  /** The type inferred from its use, in case the export gives none. */
  wanted?: DataType;
}

/**
 * Splits tags into variables. A member, element or bit that the logic accesses individually becomes
 * a separate variable, so that one bit of a word can be an input while the next is an output.
 */
export class Variables {
  private readonly uses = new Map<string, Use>();
  /** Set once all the logic has been read. No more uses are recorded after that. */
  isClosed = false;

  /**
   * `splits` is false inside a called add-on instruction. Its tags stay whole, as callers pass
   * whole parameters.
   */
  constructor(
    private readonly splits: boolean,
    private readonly takesName: (place: TagPlace) => boolean = () => true,
  ) {}

  /**
   * Records a use of the place. Without `access`, it only records the alias by which the place may
   * be named.
   */
  note(place: TagPlace, access?: TagAccess, wanted?: DataType): void {
    if (this.isClosed) return;
    const fixed = lineageOf(place).filter(({ key }) => key);
    for (const step of fixed) {
      const use = remember(this.uses, step.key!, () => ({
        place: step,
        own: new Map(),
        below: new Set<TagAccess>(),
      }));
      if (step.alias && !use.place.alias) use.place = step;
      if (step === place) use.wanted ??= wanted;
      if (!access) continue;
      if (step === fixed.at(-1)) use.own.set(access, (use.own.get(access) ?? 0) + 1);
      else use.below.add(access);
    }
  }

  /** How many accesses of the given kinds the logic makes to exactly this place. */
  count({ key = '' }: TagPlace, ...accesses: TagAccess[]): number {
    return accesses.reduce((sum, access) => sum + (this.uses.get(key)?.own.get(access) ?? 0), 0);
  }

  /**
   * Whether the logic makes one of these accesses to the place, to a part of it, or to anything
   * that contains it.
   */
  touches(place: TagPlace, ...accesses: TagAccess[]): boolean {
    const below = this.uses.get(place.key ?? '')?.below;
    const isWhole = lineageOf(place).some((step) => this.count(step, ...accesses) > 0);
    return isWhole || accesses.some((access) => below?.has(access));
  }

  /** The place itself, or the enclosing tag or member, whichever is modelled as one variable. */
  holder(place: TagPlace): TagPlace | undefined {
    return lineageOf(place).find((step) => this.isWhole(step));
  }

  nameOf(holder: TagPlace): string {
    const place = this.uses.get(holder.key!)?.place ?? holder;
    return place.alias && this.splits && this.takesName(place) ? place.name : baseName(place);
  }

  typeOf(place: TagPlace): DataType {
    return place.type ?? this.uses.get(place.key ?? '')?.wanted ?? TYPES.DINT;
  }

  /** The places that are variables, in the order of their first use. */
  all(): TagPlace[] {
    const used = [...this.uses.values()].filter(({ own, below }) => own.size + below.size > 0);
    return used.map(({ place }) => place).filter((place) => this.holder(place) === place);
  }

  declare(place: TagPlace, section: Variable['section']): Variable {
    const { tag } = place;
    const [name, type] = [this.nameOf(place), this.typeOf(place)];
    if (
      section === 'global' &&
      !this.touches(place, 'write', 'call') &&
      this.touches(place, 'storage')
    )
      section = 'local';
    const constant = isSet(tag.element, 'Constant') && attribute(tag.element, 'Usage') !== 'InOut';
    const optional = section === 'global' && type !== TYPES.BOOL && !tag.name.includes(':');
    return { name, type, section, constant, optional, initial: storedValue(place, type) };
  }

  /**
   * Finds a word that would be split into different variables if `reads` were removed (one entry
   * per removed read). A mutant that removes them would not match the test suite's columns.
   */
  dividedWithout(reads: readonly TagPlace[]): TagPlace | undefined {
    const isLast = (place: TagPlace): boolean =>
      this.count(place, 'read') === reads.filter(({ key }) => key === place.key).length;
    if (!this.splits || !reads.some(isLast)) return undefined;
    const rest = new Variables(true);
    for (const { place, own } of this.uses.values()) {
      rest.note(place);
      for (const access of own.keys())
        if (access !== 'read' || !isLast(place)) rest.note(place, access);
    }
    const moved = rest.all().find((place) => this.holder(place)?.key !== place.key);
    return moved && (this.holder(moved) ?? moved);
  }

  /** Warnings about guessed types, and about words whose read-only bits cannot be test inputs. */
  doubts(): string[] {
    return this.all().flatMap((place) => {
      const [name, type] = [this.nameOf(place), this.typeOf(place)];
      if (!place.type && type !== TYPES.BOOL)
        return `The file does not give the type of ${name}, so it is taken for ${type.name}. An export of the whole controller has it.`;
      const isMixed = this.splits && this.count(place, 'write') === 0 && this.hasIdlePart(place);
      return isMixed
        ? `${name} is used as a whole and some of its bits are written, so the others are no inputs and keep their stored values.`
        : [];
    });
  }

  private hasIdlePart(word: TagPlace): boolean {
    if (word.type?.kind !== 'elementary' || !this.touches(word, 'write')) return false;
    return Array.from(
      { length: word.type.sort.bits },
      (_, bit) => this.uses.get(`${word.key}.${bit}`)?.own,
    ).some((own) => own?.size === 1 && own.has('read'));
  }

  private isWhole(place: TagPlace): boolean {
    const use = this.uses.get(place.key ?? '');
    if (!this.splits || use?.own.size || place.type?.kind === 'instance') return true;
    if (!use || place.parent || place.type?.kind !== 'elementary' || use.below.has('setting'))
      return false;
    // A word stays one variable if it is a parameter, is only read or is only written, unless its
    // bits have aliases.
    const bits = Array.from({ length: place.type.sort.bits }, (_, bit) =>
      this.uses.get(`${place.key}.${bit}`),
    );
    const isPassed = /^(In|Out)put$/.test(attribute(place.tag.element, 'Usage'));
    const goesOneWay = use.below.size === 1 && (use.below.has('read') || use.below.has('write'));
    return (isPassed || goesOneWay) && !bits.some((bit) => bit?.place.alias);
  }
}

/** The place's name starting from its base tag, ignoring aliases. */
function baseName(place: TagPlace): string {
  return place.parent ? baseName(place.parent) + stepOf(place) : place.tag.name;
}

export function stepOf({ node, key, parent }: TagPlace): string {
  return node.kind === 'member' ? `.${node.name}` : key!.slice(parent!.key!.length);
}

function storedValue(place: TagPlace, type: DataType): Initializer | undefined {
  const { node, parent, tag } = place;
  requireReadable(tag);
  const word = node.kind === 'bit' && parent!.type && initialOf(parent!.type, parent!.data);
  if (node.kind === 'bit' && word && word.kind === 'scalar' && /^-?\d+$/.test(word.text))
    return { kind: 'scalar', text: String((BigInt(word.text) >> BigInt(node.bit)) & 1n) };
  return initialOf(type, place.data) ?? zeroOf(type);
}

/** An explicit zero initial value. Without one, a local variable would be mistaken for an input. */
function zeroOf({ kind }: DataType): Initializer | undefined {
  if (kind === 'elementary') return { kind: 'scalar', text: '0' };
  return kind === 'array' ? { kind, items: [] } : { kind: 'struct', fields: new Map() };
}

function requireReadable(tag: Tag): void {
  const copies = dataCopies(tag.element).filter((copy) =>
    /^(L5K|)$/.test(attribute(copy, 'Format')),
  );
  const text = copies.flatMap(({ content }) => content).join('');
  if (dataOf(tag) || !/[1-9a-f]/i.test(text.replace(/e[+-]0+/gi, ''))) return;
  throw new InputError({
    cause: `the value of ${tag.name} is stored only as raw or L5K data, which is not read`,
    remedy: 'Export the file again, with decorated data.',
  });
}
