import { TYPES } from '../../core/machine/scalar-type.js';
import { groupBy, remember } from '../../core/support/maps.js';
import type { MaybeType } from '../../read/diagram/diagram.js';
import type { Project, Variable } from '../../read/diagram/project.js';
import { Definitions } from './definitions.js';
import { Frame, variablesOf, type FrameContext, type Scope } from './frame.js';
import { allocate, type StorageClass, type Slot, type Traits } from './memory/slot.js';
import { sameName, sameType } from './types.js';

const { BOOL, BYTE, WORD, DWORD, LWORD } = TYPES;
const ADDRESS_TYPES = { X: BOOL, B: BYTE, W: WORD, D: DWORD, L: LWORD };

/** Normalises an address, so that `%I0.1` and `%ix0.1` get the same key. */
function addressKey(address: string): string {
  return address.toUpperCase().replace(/^(%[IQM])(?=\d)/, '$1X');
}

function roleOf({ constant, firstScan, address = '' }: Variable): StorageClass {
  if (firstScan) return 'first-scan';
  if (constant) return 'constant';
  return /^%I/i.test(address) ? 'input' : 'open';
}

interface GlobalsContext extends Pick<FrameContext, 'constantValue'> {
  readonly project: Project<MaybeType>;
  readonly definitions: Definitions;
  readonly top: Frame;
}

/** The global scope: global variables, direct addresses and programs. */
export class Globals implements Scope {
  private readonly byName: Map<string, Variable[]>;
  private readonly slots = new Map<Variable, Slot>();
  private readonly addresses = new Map<string, { variable: Variable; slot: Slot }>();
  private readonly programs = new Map<string, Slot>();

  constructor(private readonly context: GlobalsContext) {
    this.byName = groupBy(context.project.globals, ({ name }) => name.toUpperCase());
  }

  find(name: string, list?: string): Slot | undefined {
    if (name.startsWith('%')) return this.direct(name);
    const candidates = this.byName.get(name.toUpperCase()) ?? [];
    const variable = candidates.find((found) => !list || sameName(found.list ?? '', list));
    if (variable) return this.slotOf(variable);
    return list ? undefined : this.program(name);
  }

  names(): string[] {
    return this.context.project.globals.map(({ name }) => name);
  }

  /**
   * The slot of the global that a VAR_EXTERNAL refers to. If the file lacks that global, as an
   * export of one POU may, the external declaration defines it.
   */
  external(variable: Variable): Slot {
    const [global] = remember(this.byName, variable.name.toUpperCase(), () => [variable]);
    const slot = this.slotOf(global);
    if (sameType(slot.type, variable.type)) return slot;
    const cause = `type clash: the external ${variable.name} is ${variable.type.name}, but the global is ${slot.type.name}`;
    return { kind: 'unusable', name: variable.name, type: variable.type, cause };
  }

  /** The slot of a located variable. Variables at the same address share one slot. */
  located(variable: Variable, make: () => Slot): Slot {
    const key = addressKey(variable.address!);
    // `%I*` is an address still to be assigned, so variables declared there do not share a slot.
    const place = key.endsWith('*') ? `${key}${this.addresses.size}` : key;
    const { slot } = remember(this.addresses, place, () => ({ variable, slot: make() }));
    if (sameType(slot.type, variable.type)) return slot;
    const cause = `${variable.name} and ${slot.name} are both at ${key} but differ in type`;
    return { kind: 'unusable', name: variable.name, type: variable.type, cause };
  }

  /** The globals used so far, in declaration order, then the addresses used so far. */
  used(): { variable: Variable; slot: Slot }[] {
    const declared = [...this.byName.values()].flat().filter((global) => this.slots.has(global));
    return [
      ...declared.map((variable) => ({ variable, slot: this.slots.get(variable)! })),
      ...this.addresses.values(),
    ];
  }

  /** One variable for each address that has been used. */
  locatedVariables(): { variable: Variable; slot: Slot }[] {
    return [...this.addresses.values()];
  }

  private slotOf(variable: Variable): Slot {
    return remember(this.slots, variable, () => {
      const make = (): Slot => this.make(this.nameOf(variable), variable);
      return variable.address ? this.located(variable, make) : make();
    });
  }

  private make(name: string, variable: Variable): Slot {
    const traits: Traits = {
      role: roleOf(variable),
      visible: true,
      evaluate: (text, type) => this.context.constantValue(text, type, this),
    };
    return allocate(name, variable.type, traits, variable.initial);
  }

  /**
   * A global's name. It is prefixed with its global variable list if another variable shadows the
   * plain name, or if the project qualifies all globals.
   */
  private nameOf(variable: Variable): string {
    const key = variable.name.toUpperCase();
    const local = variablesOf(this.context.top.pou).get(key);
    const isHidden =
      (local && local.section !== 'external') || this.byName.get(key)![0] !== variable;
    const isQualified = isHidden || (this.context.project.qualifiesGlobals && variable.list);
    return isQualified ? `${variable.list ?? 'GLOBAL'}.${variable.name}` : variable.name;
  }

  private direct(address: string): Slot | undefined {
    const key = addressKey(address);
    if (!/^%[IQM][XBWDL]/.test(key)) return undefined;
    const isThere = (variable: Variable): boolean => addressKey(variable.address ?? '') === key;
    const { top, project } = this.context;
    const local = top.variables.find(isThere);
    if (local) return top.slotOf(local);
    const global = project.globals.find(isThere);
    if (global) return this.slotOf(global);
    const type = ADDRESS_TYPES[key[2] as keyof typeof ADDRESS_TYPES];
    const variable: Variable = { name: key, type, section: 'global', address: key };
    return remember(this.addresses, key, () => ({ variable, slot: this.make(key, variable) })).slot;
  }

  /** The slot of a PROGRAM's single instance, which has the program's name. */
  private program(name: string): Slot | undefined {
    const pou = this.context.definitions.pou(name);
    if (pou?.kind !== 'program') return undefined;
    return remember(this.programs, pou.name, () =>
      allocate(pou.name, { kind: 'instance', name: pou.name }, { role: 'held' }),
    );
  }
}
