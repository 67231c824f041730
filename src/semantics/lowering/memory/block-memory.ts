import { standardPinName } from '../../../core/blocks/catalog.js';
import type { BlockDefinition, PinType } from '../../../core/blocks/definition.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import { remember } from '../../../core/support/maps.js';
import type { Unit } from '../definitions.js';
import { sameName, widens } from '../types.js';
import {
  allocate,
  fieldOf,
  type Cell,
  type Instance,
  type StorageClass,
  type Slot,
} from './slot.js';

/**
 * The cells of an instance of a standard function block. They are keyed by name, so that a mutant
 * which turns a TON into a TP, or an SR into an RS, keeps the registers that both have.
 */
export class BlockMemory {
  readonly kind = 'standard';
  /** The diagrams that call this instance, and `text` if any ST code does. */
  readonly callers = new Set<Unit | 'text'>();
  private isCalled = false;
  private readonly slots = new Map<string, Slot>();

  /**
   * `countType` is the type of a counter's PV and CV. It comes from the block's name, as in
   * CTU_DINT, or else from the counter's first use.
   */
  constructor(
    readonly instance: Instance,
    public definition: BlockDefinition,
    private readonly usualType: ScalarType,
    public countType?: ScalarType,
  ) {}

  /**
   * Whether the block may be called on this instance. The first call fixes the type of a generic
   * instance such as an IEC_TIMER.
   */
  takes(block: BlockDefinition): boolean {
    if (!this.definition.calledAs?.includes(block.name)) return this.suits(block);
    // A block without `calledAs`, such as a reset, works on any such instance and does not fix its
    // type.
    if (!block.calledAs) return true;
    if (!this.isCalled) this.definition = block;
    this.isCalled = true;
    return this.definition === block;
  }

  typeOf(pin: PinType): ScalarType {
    return pin.kind === 'generic' ? (this.countType ??= this.usualType) : pin;
  }

  /**
   * Sets the type of a counter that has none yet: the runtime's default counter type, or the
   * preset's type if that is wider.
   */
  fitTo(preset: ScalarType): void {
    const isShort =
      widens(preset, TYPES.INT) || (this.usualType === TYPES.WORD && preset.sort.bits <= 16);
    this.countType ??= isShort ? this.usualType : preset;
  }

  /** An input keeps its value from call to call, and may be given an initial one. */
  input(name: string, type: ScalarType): Slot {
    return this.slot(name, type, 'held');
  }

  /** An output, or a cell of the block's memory. */
  state(name: string, type: ScalarType): Slot {
    return this.slot(name, type, 'memory');
  }

  /**
   * The cell for the PT that a timer latches when it starts. A constant `first` becomes its initial
   * value, so it needs no register if every call passes that same PT.
   */
  preset(first?: Term): Cell {
    const name = `${this.instance.name}.preset`;
    const initial = first?.op === 'constant' ? first.value : 0;
    const make = (): Cell => ({
      kind: 'cell',
      name,
      type: TYPES.TIME,
      role: this.role('steady'),
      initial,
    });
    return remember(this.slots, 'preset', make) as Cell;
  }

  clock(running: Cell): Cell {
    const name = `${this.instance.name}.missed`;
    const role = this.role('clock');
    const make = (): Cell => ({ kind: 'cell', name, type: TYPES.TIME, role, initial: 0, running });
    return remember(this.slots, 'missed', make) as Cell;
  }

  /** Whether `definition` is the instance's block type, or one with the same `members` map. */
  suits(definition: BlockDefinition): boolean {
    const { members } = this.definition;
    return definition === this.definition || (!!members && definition.members === members);
  }

  /**
   * The slot of the input or output named `written`, which may be an alias. A mutant that changes
   * the block's type passes the new type as `definition`.
   */
  member(written: string, definition = this.definition): Slot | undefined {
    const own = Object.entries({ ...definition.members, ...definition.memberAliases }).find(
      ([one]) => sameName(one, written),
    );
    const name =
      own?.[1] ?? (definition.outputs.includes(written) ? written : standardPinName(written));
    const input = definition.inputs(0).indexOf(name);
    if (input >= 0) return this.input(name, this.typeOf(definition.inputType(input)));
    const output = definition.outputs.indexOf(name);
    return output < 0 ? undefined : this.state(name, this.typeOf(definition.outputType(output)));
  }

  usedSlots(): Slot[] {
    return [...this.slots.values()];
  }

  private role(role: StorageClass): StorageClass {
    return this.instance.traits.role === 'transient' ? 'transient' : role;
  }

  private slot(name: string, type: ScalarType, role: StorageClass): Slot {
    return remember(this.slots, name, () => {
      const { instance } = this;
      const traits = {
        role: this.role(role),
        blockInput: role === 'held',
        evaluate: instance.traits.evaluate,
      };
      const members = Object.entries(this.definition.members ?? {});
      const member = members.find(([, pin]) => pin === name)?.[0] ?? name;
      const initial = fieldOf(instance.initial, member);
      return allocate(`${instance.name}.${member}`, type, traits, initial);
    });
  }
}
