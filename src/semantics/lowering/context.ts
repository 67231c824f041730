import {
  TYPES,
  UNSIGNED_TIME,
  type ElementaryType,
  type ScalarType,
} from '../../core/machine/scalar-type.js';
import type { Value } from '../../core/machine/sort.js';
import type { Terms } from '../../core/machine/terms.js';
import type { RuleName } from '../../core/profiles.js';
import { remember } from '../../core/support/maps.js';
import type { DataType } from '../../read/diagram/data-type.js';
import type { CodeBox, MaybeType } from '../../read/diagram/diagram.js';
import type { Project } from '../../read/diagram/project.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { Source } from '../../read/st/source.js';
import type { Statement } from '../../read/st/syntax.js';
import { Definitions, type SourcePou, type Unit } from './definitions.js';
import type { ScheduledDiagram } from './diagram/plan.js';
import { Frame, type Scope } from './frame.js';
import { Globals } from './globals.js';
import { BlockMemory } from './memory/block-memory.js';
import type { Blame } from './memory/initial.js';
import type { BitField } from './memory/overlap.js';
import { allocate, usedCells, type Cell, type Instance, type Slot } from './memory/slot.js';
import { Typing } from './text/typing.js';
import { convertsLossily, floatAmong, isNumber, isString, sameType, widens } from './types.js';

/**
 * An instance of a block listed in the setting `freeBlocks`. The block is not run, and its outputs
 * become test inputs.
 */
export interface FreeInstance {
  readonly kind: 'free';
  readonly name: string;
}

/** Parsed ST: a body, or the statements of an EXECUTE box. */
export interface Code {
  readonly box?: CodeBox;
  readonly source: Source;
  readonly statements: readonly Statement[];
}

/** The state shared by all lowerings of a program and of its mutants. */
export abstract class Context {
  readonly globals: Globals;
  readonly top: Frame;
  readonly plans = new Map<Unit, ScheduledDiagram>();
  /**
   * The ST code lowered so far, keyed by unit and then by the id of its EXECUTE box (undefined for
   * an ST body).
   */
  readonly code = new Map<Unit, Map<string | undefined, Code>>();
  readonly typing = new Typing();
  /** Variables used only to store a block's internal state. They are not observed by default. */
  readonly internalCells = new Set<Slot>();
  readonly loopCounters = new Set<Slot>();

  readonly assumptions = new Set<string>();
  readonly warnings = new Set<string>();

  /** The outputs of the blocks in the setting `freeBlocks`, by upper-case name. */
  readonly freeOutputs = new Map<string, Slot>();
  /**
   * The string variables wired to blocks in `freeBlocks`. Their values are unknown, so reading one
   * is an error.
   */
  readonly leftToFreeBlocks = new Set<Cell>();
  /**
   * For each piece of ST and each function in `freeBlocks`, how often the function's name occurs in
   * the text.
   */
  readonly freeCalls = new Map<string, number>();
  /** The initial values that are being evaluated, to detect one that depends on itself. */
  readonly pendingConstants = new Set<string>();
  /** For each runtime-dependent rule, the places in the program that depend on it. */
  readonly ruleUses = new Map<RuleName, Set<string>>();
  /** If a whole task is under test, the instances of its programs, by name. */
  readonly programs = new Map<string, Frame | undefined>();
  private readonly enoCells = new Map<Instance, Cell>();
  /** TRUE from the first scan in which a WHILE or REPEAT loop exceeds its iteration bound. */
  readonly overrun: Cell = {
    kind: 'cell',
    name: 'loop overrun',
    type: TYPES.BOOL,
    role: 'memory',
    initial: 0,
  };
  /** The greatest number of iterations to which a WHILE or REPEAT loop of the original is unrolled. */
  longestLoop = 0;
  hasTimer = false;
  /**
   * Set if the original program has an array index that is always out of range when it is
   * evaluated.
   */
  leavesArray = false;
  /**
   * Set if a FOR loop has a bound that is not a literal, so that a mutation may make the loop too
   * long to unroll.
   */
  hasComputedBounds = false;
  /** Members of instances that are read but never called, and so are inputs. */
  readonly released: Cell[] = [];
  /** The cells that a test may write between scans. */
  readonly driven = new Set<Cell>();
  /**
   * For overlapping addresses: each cell that is a bit field of a wider one, with its position
   * there.
   */
  overlaps: ReadonlyMap<Cell, BitField> = new Map();
  private readonly instances = new Map<Instance, Frame | BlockMemory | FreeInstance>();

  constructor(
    readonly project: Project<MaybeType>,
    readonly settings: Settings,
    readonly terms: Terms,
    topPou: SourcePou,
    readonly definitions = new Definitions(project),
  ) {
    this.globals = new Globals(this);
    this.top = new Frame(this, topPou, {
      path: '',
      prefix: '',
      transient: topPou.kind === 'function',
    });
  }

  /** Records a warning, and lists it among the assumptions too. */
  warn(sentence: string): void {
    this.assumptions.add(sentence);
    this.warnings.add(sentence);
  }

  noteRule(rule: RuleName, place: string): void {
    remember(this.ruleUses, rule, () => new Set()).add(place);
  }

  /** The type of TIME literals and suite columns: signed or unsigned, depending on the runtime. */
  get timeType(): ElementaryType {
    return this.project.rules.timeSign === 'unsigned' ? UNSIGNED_TIME : TYPES.TIME;
  }

  /**
   * The cell for `instance.ENO`. It is created by the first read, so until then writers get
   * undefined.
   */
  enoOf(instance: Instance, isRead = false): Cell | undefined {
    const name = `${instance.name}.ENO`;
    const make = (): Cell => ({ kind: 'cell', name, type: TYPES.BOOL, role: 'held', initial: 1 });
    return isRead ? remember(this.enoCells, instance, make) : this.enoCells.get(instance);
  }

  /**
   * Whether a value of type `from` converts implicitly to `to`. Warns if the conversion may lose
   * information.
   */
  admits(from: DataType, to: DataType): boolean {
    if (widens(from, to)) return true;
    if (isString(from) && isString(to) && from.length === undefined) {
      this.warn(`A STRING is put into a ${to.name}, and is taken to be short enough for it.`);
      return true;
    }
    if (this.project.convertsFreely && isNumber(from) && isNumber(to)) return true;
    if (!this.project.convertsLossily || !convertsLossily(from, to)) return false;
    this.warn(
      `${from.name} is used as ${to.name}, and converted as by ${from.name}_TO_${to.name}.`,
    );
    return true;
  }

  /**
   * A generic block's input types, with the dialect's promotions applied. Logix adds DINT, so that
   * the block computes in at least 32 bits.
   */
  readonly operandTypes = (types: readonly ScalarType[]): readonly ScalarType[] => {
    const { convertsLossily, convertsFreely } = this.project;
    const float = convertsLossily || convertsFreely ? floatAmong(types) : undefined;
    if (float) return [float];
    const isWidened = convertsFreely && types.length > 0 && types.every(isNumber);
    return isWidened ? [...types, TYPES.DINT] : types;
  };

  abstract constantValue(text: string, type: ScalarType, scope: Scope): Value;

  /**
   * Returns an instance's storage, creating it on first use: a Frame, a BlockMemory or a
   * FreeInstance.
   */
  open(
    instance: Instance,
    within: SourcePou | undefined,
    blame: Blame,
  ): Frame | BlockMemory | FreeInstance {
    return remember(this.instances, instance, () => {
      const { name, type, traits, initial } = instance;
      const callee = this.definitions.requireCallee(type.name, within, blame);
      if (callee.kind === 'free') return this.freeInstance(callee.name, name);
      const isFunction =
        callee.kind === 'pou' ? callee.pou.kind === 'function' : !callee.definition.memory;
      if (isFunction) throw blame(`${name} is declared as ${type.name}, which has no instances`);
      if (callee.kind === 'standard') {
        const countType = (type.kind === 'instance' ? type.countType : undefined) ?? callee.type;
        const usual = this.project.rules.counterLimit === 'word' ? TYPES.WORD : TYPES.INT;
        return new BlockMemory(instance, callee.definition, usual, countType);
      }
      if (callee.pou === this.top.pou && callee.pou.kind === 'program') return this.top;
      const transient = traits.role === 'transient';
      const prefix = `${name.replaceAll('.', ' / ')} / `;
      const scheduled = this.programs.has(name);
      const frame = new Frame(this, callee.pou, {
        path: `${name}.`,
        prefix,
        transient,
        initial,
        scheduled,
      });
      if (scheduled) this.programs.set(name, frame);
      return frame;
    });
  }

  /** The outputs of an instance that has been called or read. */
  outputsOf(instance: Instance): Slot[] {
    const opened = this.instances.get(instance);
    if (opened?.kind === 'standard')
      return opened.definition.outputs.map((pin) => opened.member(pin)!);
    if (opened?.kind !== 'pou') return [];
    return opened.variables
      .filter(({ section }) => section === 'output')
      .map((v) => opened.slotOf(v));
  }

  /**
   * Turns into inputs the members that the scan reads from instances or programs it never calls,
   * since other code may call those. Returns whether there are any.
   */
  releaseIdle(called: ReadonlySet<Frame>, isOnlyRead: (cell: Cell) => boolean): boolean {
    for (const [{ name }, opened] of this.instances) {
      if (
        opened.kind === 'free' ||
        (opened.kind === 'pou' ? called.has(opened) : opened.callers.size > 0)
      )
        continue;
      const cells = opened.usedSlots().flatMap(usedCells);
      for (const cell of cells
        .filter(({ role }) => role === 'held' || role === 'memory')
        .filter(isOnlyRead)) {
        cell.role = 'open';
        this.released.push(cell);
        this.warn(`${name} is read but not called here, so what is read of it is an input.`);
      }
    }
    return this.released.length > 0;
  }

  freeInstance(typeName: string, name: string): FreeInstance {
    const reason = this.definitions.pou(typeName) ? 'is not run' : 'is not defined';
    this.warn(
      `${typeName} ${reason}: its outputs are free inputs with one value a scan, and its inputs are not observed.`,
    );
    return { kind: 'free', name };
  }

  /** The input that stands for an output of a block in `freeBlocks`. Its first use fixes its type. */
  freeOutput(instance: FreeInstance, pin: string, type: DataType, blame: Blame): Slot {
    const name = `${instance.name}.${pin}`;
    const slot = remember(this.freeOutputs, name.toUpperCase(), () =>
      allocate(name, type, { role: 'input', visible: true }),
    );
    if (sameType(slot.type, type)) return slot;
    throw blame(`type clash: ${name} is used as ${slot.type.name} and as ${type.name}`);
  }
}
