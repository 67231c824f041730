import { TYPES, type ScalarType } from '../../core/machine/scalar-type.js';
import type { Value } from '../../core/machine/sort.js';
import { remember } from '../../core/support/maps.js';
import type { DataType, Initializer } from '../../read/diagram/data-type.js';
import type { Variable } from '../../read/diagram/project.js';
import type { SourcePou } from './definitions.js';
import {
  allocate,
  fieldOf,
  type Cell,
  type StorageClass,
  type Slot,
  type Traits,
} from './memory/slot.js';

/** The variables that a piece of code can name. */
export interface Scope {
  /** `list` is the global variable list that the name was qualified with. */
  find(name: string, list?: string): Slot | undefined;
  /** All names in scope, for suggesting a correction of a misspelt one. */
  names(): string[];
}

/** The parts of the enclosing program's Context that a Frame uses. */
export interface FrameContext {
  readonly globals: Scope & {
    external(variable: Variable): Slot;
    located(variable: Variable, make: () => Slot): Slot;
  };
  constantValue(text: string, type: ScalarType, scope: Scope): Value;
}

export interface FrameOptions {
  /** The prefix of its cells' names: empty for the top POU, else like `chanA.`. */
  readonly path: string;
  /** The prefix of its blocks' labels: empty for the top POU, else like `chanA / `. */
  readonly prefix: string;
  /** Set if the variables are reset for every call, as in a function. */
  readonly transient: boolean;
  readonly initial?: Initializer;
  /** Set for a program that is run by the task under test. */
  readonly scheduled?: boolean;
}

const ENO: Variable = {
  name: 'ENO',
  type: TYPES.BOOL,
  section: 'temp',
  initial: { kind: 'scalar', text: 'TRUE' },
};

const declarations = new WeakMap<SourcePou, ReadonlyMap<string, Variable>>();

/** A POU's variables by their names in capitals, with a function's result and the implicit ENO. */
export function variablesOf(pou: SourcePou): ReadonlyMap<string, Variable> {
  return remember(declarations, pou, () => {
    const { name, returnType: type } = pou;
    const result: Variable[] = type ? [{ name, type, section: 'output' }] : [];
    const variables = new Map<string, Variable>();
    for (const variable of [...result, ...pou.variables, ENO]) {
      remember(variables, variable.name.toUpperCase(), () => variable);
    }
    return variables;
  });
}

/** One instance of a POU, or one call of a function. */
export class Frame implements Scope {
  readonly kind = 'pou';
  private readonly slots = new Map<Variable, Slot>();
  private readonly bound = new Map<Variable, Slot>();
  private readonly hiddenSlots = new Map<string, Slot>();

  constructor(
    private readonly context: FrameContext,
    readonly pou: SourcePou,
    readonly options: FrameOptions,
  ) {}

  /** Whether the POU is called only by the runtime, so that its inputs come from the test. */
  get isTop(): boolean {
    return this.options.path === '' || !!this.options.scheduled;
  }

  get variables(): Variable[] {
    return [...variablesOf(this.pou).values()];
  }

  find(name: string, list?: string): Slot | undefined {
    return (list ? undefined : this.member(name)) ?? this.context.globals.find(name, list);
  }

  names(): string[] {
    return [...this.variables.map(({ name }) => name), ...this.context.globals.names()];
  }

  member(name: string): Slot | undefined {
    const variable = variablesOf(this.pou).get(name.toUpperCase());
    return variable && this.slotOf(variable);
  }

  /**
   * Makes an in-out parameter an alias of the slot. Without a slot, the parameter gets its own
   * storage back.
   */
  bind(parameter: Variable, slot: Slot | undefined): void {
    if (slot) this.bound.set(parameter, slot);
    else this.bound.delete(parameter);
  }

  slotOf(variable: Variable): Slot {
    const bound = this.bound.get(variable);
    if (bound) return bound;
    return remember(this.slots, variable, () => {
      const { globals } = this.context;
      if (variable.section === 'external') return globals.external(variable);
      const name = this.options.path + variable.name;
      const initial = fieldOf(this.options.initial, variable.name) ?? variable.initial;
      const make = (): Slot => allocate(name, variable.type, this.traitsOf(variable), initial);
      return variable.address ? globals.located(variable, make) : make();
    });
  }

  usedSlots(): Slot[] {
    return [...this.slots.values()];
  }

  /**
   * A slot for storage that has no declaration, such as the value on a wire. It is created on first
   * use.
   */
  hidden(name: string, type: DataType, role: StorageClass): Slot {
    return remember(this.hiddenSlots, name, () => {
      const traits = { role: this.options.transient ? 'transient' : role };
      return allocate(this.options.path + name, type, traits);
    });
  }

  /** A hidden BOOL that starts each scan as FALSE. */
  flag(name: string): Cell {
    return this.hidden(name, TYPES.BOOL, 'transient') as Cell;
  }

  private traitsOf(variable: Variable): Traits {
    const isPassed = variable.section === 'input' || variable.section === 'inOut';
    return {
      role: this.roleOf(variable),
      visible: (this.isTop && variable !== ENO) || variable.address !== undefined,
      parameter: isPassed && !this.isTop,
      local: variable.section === 'local',
      evaluate: (text, type) => this.context.constantValue(text, type, this),
    };
  }

  private roleOf({ section, constant, address, initial }: Variable): StorageClass {
    // A VAR_INPUT CONSTANT of a called POU is not a constant: the caller writes it.
    if (constant && (section !== 'input' || this.isTop)) return 'constant';
    if (address && /^%I/i.test(address)) return 'input';
    if (address) return initial ? 'held' : 'open';
    if (this.isTop && section === 'input') return 'input';
    if (this.isTop && (section === 'inOut' || section === 'global')) return 'open';
    if (section === 'temp' || this.options.transient) return 'transient';
    return this.isTop && section === 'local' && !initial ? 'open' : 'held';
  }
}
