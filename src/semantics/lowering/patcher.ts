import { standardBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import { coneOf } from '../../core/machine/cone.js';
import type { Goal, Machine, MachinePatch, Register } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { InputError, InternalError } from '../../core/support/errors.js';
import type { Edit } from '../../read/diagram/diagram.js';
import type { TextEdit } from '../../read/diagram/project.js';
import { parseStatements } from '../../read/st/parser.js';
import { spliced } from '../../read/st/source.js';
import type { Unit } from './definitions.js';
import { boxOf } from './diagram/boxes.js';
import type { ScheduledDiagram } from './diagram/plan.js';
import { targetOf } from './diagram/target.js';
import { enterTop, execute, registersUnder, type Execution } from './execution.js';
import { infectionGoal, type Ending } from './infection.js';
import { ProgramScan } from './interpreter.js';
import type { BlockMemory } from './memory/block-memory.js';
import { blameOn } from './memory/initial.js';
import { Replay } from './memory/replay.js';
import type { Cell, Instance } from './memory/slot.js';
import type { Prescan } from './prescan.js';
import type { ProgramPatch } from './program.js';
import type { InjectedFault } from './scan.js';
import { evaluateAs } from './text/operand.js';

/**
 * Lowers mutants of one program. If it can, it runs again only the top POU's elements that the
 * fault affects; otherwise the whole scan.
 */
export class Patcher {
  private readonly outputIndex: Map<Cell, number>;
  private outputCone: ReadonlySet<Term> | undefined;

  /** `known` holds every term of the Machine. */
  constructor(
    private readonly top: Unit,
    private readonly original: Execution,
    private readonly machine: Machine,
    private readonly outputs: readonly Cell[],
    private readonly known: ReadonlySet<Term>,
    private readonly prescan: Prescan,
  ) {
    this.outputIndex = new Map(outputs.map((cell, index) => [cell, index]));
  }

  accepts(edit: Edit): boolean {
    const plan = this.planOf(edit);
    for (const [{ callers, definition }, changed] of this.retyped(edit, plan)) {
      // Changing a block's type also changes its instance's declaration, so the instance's other
      // calls must still be valid.
      const keepsPins = definition.inputs(0).join() === changed.inputs(0).join();
      const suits = (caller: unknown): boolean =>
        caller === plan.unit || (caller === 'text' && keepsPins);
      if (![...callers].every(suits)) return false;
    }
    try {
      if (this.original.scan.context.hasComputedBounds) this.patch(edit);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** Throws if the edited program would be refused, or a read box no longer has its pin's type. */
  check(edit: Edit): void {
    const { scan, runs, history } = this.original;
    const { unit, layout } = this.planOf(edit);
    const [frame] = runs.get(unit)!.frames;
    for (const box of edit.elements) {
      const before = layout.elements.get(box.id);
      if (box.kind !== 'read' || (before?.kind === 'read' && before.expression === box.expression))
        continue;
      const probe = new ProgramScan(scan.context, new Replay(history, 0));
      const { text, expression } = boxOf(probe, frame, unit, box, box.expression);
      probe.dryRun(() => evaluateAs(text, expression, box.outputs[0].type));
    }
    this.patch(edit);
  }

  patch(edit: Edit | TextEdit): ProgramPatch {
    let leavesArray = false;
    const ending = this.endingOf(edit, () => (leavesArray = true));
    const restarted = 'splices' in edit ? new Map() : this.prescan.under(this.planOf(edit), edit);
    const patch = this.difference(ending, restarted);
    return leavesArray ? { ...patch, leavesArray } : patch;
  }

  infection(edit: Edit | TextEdit, tag: string): Goal {
    return infectionGoal(this.machine, this.original.history, this.endingOf(edit), tag);
  }

  variablesChangedBy(edit: Edit | TextEdit): string[] | undefined {
    const { changed, final } = this.endingOf(edit);
    const { loopCounters, overrun } = this.original.scan.context;
    // Ignore loop counters, the overrun flag and the unnamed flags of EXIT and RETURN: they are
    // only control flow.
    const isResult = (cell: Cell): boolean =>
      cell.name !== '' && cell !== overrun && !loopCounters.has(cell);
    const cells = [...new Set(changed)].filter(
      (cell) => final(cell) !== this.original.history.final(cell).term && isResult(cell),
    );
    const lasting = cells.filter(({ role }) => role !== 'transient');
    const visible = lasting.filter((cell) => cell.visible);
    const members = lasting.filter(
      ({ name, role }) =>
        !name.includes('#') && (role === 'held' || /\.(Q[1UD]?|ET|CV)$/.test(name)),
    );
    const names = (visible.length > 0 ? visible : members).map(({ name }) => name);
    // A change to a temporary, such as a function's local, has no name to report. If no output
    // depends on it, return an empty list; undefined would mean that nothing changed.
    const isLost = (cell: Cell): boolean =>
      !this.observed().has(this.original.history.final(cell).term);
    return names.length > 0 || cells.some(isLost) ? names : undefined;
  }

  private observed(): ReadonlySet<Term> {
    const { outputs, registers } = this.machine;
    return (this.outputCone ??= new Set(
      coneOf(
        outputs.map(({ term }) => term),
        registers,
      ),
    ));
  }

  private endingOf(edit: Edit | TextEdit, onOutOfRange?: () => void): Ending {
    const fault =
      'splices' in edit ? { ...this.textFault(edit), onOutOfRange } : this.diagramFault(edit);
    return this.replay(edit, fault) ?? this.lowerWhole(fault);
  }

  private diagramFault(edit: Edit): InjectedFault {
    const plan = this.planOf(edit);
    return { unit: plan.unit, plan: plan.edited(edit.elements), retyped: this.retyped(edit, plan) };
  }

  private textFault(edit: TextEdit): InjectedFault {
    const { runs, scan } = this.original;
    const { context } = scan;
    const unit = this.unitOf(edit);
    const own = context.code.get(unit)!.get(edit.box)!;
    const source = { ...own.source, text: spliced(own.source.text, edit.splices) };
    const code = new Map([[own, { source, statements: parseStatements(source) }]]);
    if (!edit.retyped) return { unit, code, retyped: new Map() };

    // The new block type applies in every instance of the POU, including those that never run the
    // edited body or action.
    const { instance, type } = edit.retyped;
    const [name, list] = instance.split('.').reverse();
    const frames = [...runs].flatMap(([{ pou }, run]) => (pou === unit.pou ? [...run.frames] : []));
    const retyped = frames.map((frame) => {
      const memory = context.open(frame.find(name, list) as Instance, unit.pou, blameOn(source));
      return [memory as BlockMemory, standardBlock(type, context.project.blocks)!] as const;
    });
    return { unit, code, retyped: new Map(retyped) };
  }

  private unitOf(edit: Edit | TextEdit): Unit {
    const { definitions } = this.original.scan.context;
    const pou = definitions.pou(edit.pou);
    const unit = pou && definitions.unitsOf(pou).find(({ action }) => action === edit.action);
    if (unit && this.original.runs.has(unit)) return unit;
    throw new InternalError(`an edit of ${edit.pou} is in no body that runs`);
  }

  private planOf(edit: Edit): ScheduledDiagram {
    return this.original.scan.context.plans.get(this.unitOf(edit))!;
  }

  private retyped(edit: Edit, plan: ScheduledDiagram): InjectedFault['retyped'] {
    const { scan, runs, history } = this.original;
    const retyped = new Map<BlockMemory, BlockDefinition>();
    for (const block of edit.elements) {
      const before = plan.element(block.id);
      if (block.kind !== 'block' || before.kind !== 'block' || block.type === before.type) continue;
      const definition = standardBlock(block.type, scan.context.project.blocks);
      // One element of an array of instances cannot get another type, since all share a
      // declaration.
      if (!definition?.memory || (before.instance?.includes('[') && !definition.calledAs)) continue;
      for (const frame of runs.get(plan.unit)!.frames) {
        const probe = new ProgramScan(scan.context, new Replay(history, 0));
        const target = targetOf(probe, frame, plan.unit, before);
        if (target.kind === 'standard' && target.memory) retyped.set(target.memory, definition);
      }
    }
    return retyped;
  }

  /**
   * Runs again only the elements that the fault affects. Undefined if that is not enough, as when
   * it changes the execution order or adds state.
   */
  private replay(edit: Edit | TextEdit, fault: InjectedFault): Ending | undefined {
    const { history, stepCount, runs } = this.original;
    const { context } = this.original.scan;
    const isTop = fault.unit === this.top;
    const plan = isTop ? context.plans.get(this.top) : undefined;
    if (plan && fault.plan?.layout !== plan.layout) return undefined;
    // Changing an instance's type also affects ST that calls it, and reads that update its timer.
    // Replay would miss those.
    const runsElsewhere = ({ callers, definition }: BlockMemory): boolean =>
      callers.has('text') || !!definition.updatesOnRead;
    if ([...fault.retyped.keys()].some(runsElsewhere)) return undefined;
    const memory = new Replay(history, stepCount);
    const steps = enterTop(new ProgramScan(context, memory, { fault }), this.top);
    const edited =
      plan && 'elements' in edit
        ? fault.plan!.stepsUsing(edit.elements)
        : runs.get(fault.unit)!.steps;
    const changes = memory.run(edited, (step) => steps.run(step));
    const { starts } = history;
    if ([...changes].some(([cell, term]) => starts.isRefuted(cell, term))) return undefined;
    const final = (cell: Cell): Term => changes.get(cell) ?? history.final(cell).term;
    return { starts, changed: changes.keys(), final };
  }

  private lowerWhole(fault: InjectedFault): Ending {
    const before = this.original.history.starts;
    const { history } = execute(this.original.scan.context, this.top, before.copy(), fault);
    const { starts } = history;
    const kept = [...this.machine.registers.keys()].map((term) => before.registers.get(term)!);
    return {
      starts,
      changed: [...kept, ...this.outputs, ...history.finalValues().map(([cell]) => cell)],
      final: (cell) => history.final(cell).term,
    };
  }

  /**
   * Builds the mutant's patch. `restarted` holds the cells whose initial values differ in the
   * mutant, with the new values.
   */
  private difference(
    { starts, changed, final }: Ending,
    restarted: ReadonlyMap<Cell, Value>,
  ): MachinePatch {
    const { machine, known } = this;
    const registers = new Map<Term, Register>();
    const outputs = new Map<number, Term>();
    for (const cell of changed) {
      const index = this.outputIndex.get(cell);
      if (index !== undefined) {
        const before = machine.outputs[index].term;
        const after = machine.terms.convert(final(cell), before.sort);
        if (after !== before) outputs.set(index, after);
      }
      const term = this.original.history.starts.registerOf(cell);
      const register = term && machine.registers.get(term);
      if (register && register.next !== final(cell)) {
        registers.set(term, { initial: register.initial, next: final(cell) });
      }
    }
    const { overrun, longestLoop } = this.original.scan.context;
    const passed = longestLoop > 0 ? final(overrun) : undefined;
    const unknown = passed?.op === 'register' ? machine.overrun && passed : passed;
    const roots = [
      ...(unknown ? [unknown] : []),
      ...outputs.values(),
      ...Array.from(registers.values(), ({ next }) => next),
    ];
    const visited = new Set<Term>();
    const seen = {
      has: (term: Term) => known.has(term) || visited.has(term),
      add: (term: Term) => visited.add(term),
    };
    for (const [term, added] of registersUnder(roots, starts, final, seen))
      registers.set(term, added);
    for (const [cell, initial] of restarted) {
      const term = machine.terms.register(cell.name, cell.type.sort);
      const register = registers.get(term) ?? machine.registers.get(term);
      if (register) registers.set(term, { ...register, initial });
    }
    return { registers, outputs, ...(unknown && { unknown }) };
  }
}
