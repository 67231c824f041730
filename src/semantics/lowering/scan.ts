import type { BlockDefinition } from '../../core/blocks/definition.js';
import type { Terms } from '../../core/machine/terms.js';
import type { RuleReader } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import type { Code, Context } from './context.js';
import type { Unit } from './definitions.js';
import { ScheduledDiagram } from './diagram/plan.js';
import type { Frame } from './frame.js';
import { MAX_CALL_DEPTH, MAX_DEPTH, MAX_WORK } from './limits.js';
import type { BlockMemory } from './memory/block-memory.js';
import { blameOn, type Blame } from './memory/initial.js';
import { aliasOverlaps } from './memory/overlap.js';
import { allCells } from './memory/slot.js';
import { Store, type Memory } from './memory/store.js';
import type { NetworkBuilder } from './network-builder.js';

/**
 * A body as steps that can be run one by one: one for each element of a diagram, or a single one
 * for ST.
 */
export interface Steps {
  readonly count: number;
  run(step: number): void;
}

/** How a mutant's scan differs from the original's. */
export interface InjectedFault {
  readonly unit: Unit;
  /** For a fault in a diagram: the edited diagram's plan. */
  readonly plan?: ScheduledDiagram;
  /** For a fault in ST: maps the original code to the faulty code. */
  readonly code?: ReadonlyMap<Code, Code>;
  /** Called if an array index is always out of range in the mutant, while none is in the original. */
  readonly onOutOfRange?: () => void;
  /** The instances to which the fault gives another block type, with that type. */
  readonly retyped: ReadonlyMap<BlockMemory, BlockDefinition>;
}

export interface ScanOptions {
  readonly fault?: InjectedFault;
  readonly network?: NetworkBuilder;
  /** Called before each body runs. */
  readonly onRun?: (unit: Unit, frame: Frame) => void;
}

/** One symbolic execution of a program. */
export abstract class Scan {
  readonly terms: Terms;
  readonly store: Store;
  network?: NetworkBuilder;
  /** Returns the location of the element or ST line being executed, for messages. */
  place: (() => string) | undefined;
  /** Whether the element that is being run is a coil or an output box. */
  isAtBox = false;
  private readonly calls: { unit: Unit; frame: Frame }[] = [];
  private work = 0;
  private depth = 0;

  constructor(
    readonly context: Context,
    memory: Memory,
    readonly options: ScanOptions = {},
  ) {
    this.terms = context.terms;
    this.network = options.network;
    this.store = new Store(context.terms, memory, () => this.spend());
    aliasOverlaps(this.store, context.terms, context.overlaps);
  }

  readonly rule: RuleReader = (name, mayDiffer = true) => {
    if (mayDiffer && this.network && this.place) this.context.noteRule(name, this.place());
    return this.context.project.rules[name];
  };

  /** Enters a body, and gives its steps. */
  enter(unit: Unit, frame: Frame, blame: Blame): Steps {
    if (this.calls.some((call) => call.unit === unit)) {
      const chain = [...this.calls.map((call) => call.unit.name), unit.name].join(' > ');
      throw blame(`recursion is not supported: ${chain}`);
    }
    if (this.calls.push({ unit, frame }) > MAX_CALL_DEPTH) {
      throw blame(`calls are nested more than ${MAX_CALL_DEPTH} deep`);
    }
    this.options.onRun?.(unit, frame);
    return this.stepsOf(unit, frame);
  }

  protected abstract stepsOf(unit: Unit, frame: Frame): Steps;

  /** Runs a POU's body or an action to its end. */
  call(unit: Unit, frame: Frame, blame: Blame): void {
    // An action shares the temporary variables of the body that calls it.
    const isEntry = !this.calls.some((call) => call.frame === frame);
    const { place } = this;
    const steps = this.enter(unit, frame, blame);
    for (const variable of isEntry ? frame.variables : []) {
      if (variable.section !== 'temp') continue;
      for (const cell of allCells(frame.slotOf(variable))) this.store.reset(cell);
    }
    for (let step = 0; step < steps.count; step++) steps.run(step);
    this.calls.pop();
    this.place = place;
  }

  /**
   * Calls `run` and returns its result, discarding its writes to memory and its additions to the
   * Network.
   */
  dryRun<T>(run: () => T): T {
    return this.withoutNetwork(() => this.store.dryRun(run));
  }

  withoutNetwork<T>(run: () => T): T {
    const { network } = this;
    this.network = undefined;
    const result = run();
    this.network = network;
    return result;
  }

  /**
   * Enters one level of recursion, and refuses a depth that could overflow the stack. `ascend`
   * leaves it.
   */
  descend(): void {
    this.spend();
    if (++this.depth > MAX_DEPTH) {
      throw this.tooLarge(
        `expressions, statements and calls are nested more than ${MAX_DEPTH} deep`,
      );
    }
  }

  ascend(): void {
    this.depth--;
  }

  spend(): void {
    if (++this.work <= MAX_WORK) return;
    const cause = `with calls expanded and loops unrolled, one scan has more than ${MAX_WORK} operations`;
    throw this.tooLarge(cause);
  }

  private tooLarge(cause: string): InputError {
    const unit = this.calls.at(-1)?.unit;
    const origin = { file: this.context.project.file, place: unit && `POU ${unit.name}` };
    return blameOn(origin)(cause, 'Choose a smaller part with --pou.');
  }
}
