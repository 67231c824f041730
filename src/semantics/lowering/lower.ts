import type { Machine } from '../../core/machine/machine.js';
import { FIRST_SCAN, startInput } from '../../core/machine/start-states.js';
import type { Term } from '../../core/machine/term.js';
import { Terms } from '../../core/machine/terms.js';
import { InputError } from '../../core/support/errors.js';
import type { MaybeType } from '../../read/diagram/diagram.js';
import type { Project } from '../../read/diagram/project.js';
import type { Settings } from '../../read/diagram/settings.js';
import { applyValues } from './apply-settings.js';
import {
  addressesOf,
  checkValues,
  inputCells,
  inputPorts,
  outputCells,
  portType,
} from './boundary.js';
import { DEFAULT_SCAN_TIME_MS, checkScanTime, chooseUnit, scanTimeOf } from './choose-pou.js';
import { Context } from './context.js';
import { Definitions, type Unit } from './definitions.js';
import { placeOf } from './diagram/plan.js';
import { orderDependent } from './diagram/schedule.js';
import { execute, registersUnder, type Execution } from './execution.js';
import { ProgramContext, ProgramScan } from './interpreter.js';
import { likelyDriven, sharedCells } from './likely-driven.js';
import { DEFAULT_LOOP_BOUND } from './limits.js';
import { History } from './memory/history.js';
import { overlapsOf } from './overlaps.js';
import type { Cell } from './memory/slot.js';
import { StartValues } from './memory/starts.js';
import type { Network } from './network.js';
import { Patcher } from './patcher.js';
import { Prescan } from './prescan.js';
import type { Program } from './program.js';
import { runDiagrams, runTexts, typedProject } from './summary.js';
import { taskPou } from './task.js';

/** Lowers the scan, and lowers it again if that reveals overlapping addresses or further inputs. */
function executeProgram(
  context: Context,
  top: Unit,
  starts: StartValues,
  fixed: Set<Cell>,
): Execution {
  const first = execute(context, top, starts);
  // Type checking, done in the first lowering, marks variables as read even if the scan never reads
  // them. So lower again with those marks cleared.
  let execution = first.history.starts === starts ? execute(context, top, starts.copy()) : first;
  context.overlaps = overlapsOf(context, execution.history);
  if (context.overlaps.size > 0) execution = execute(context, top, execution.history.starts.copy());
  const { history, runs } = execution;
  const called = new Set([...runs.values()].flatMap(({ frames }) => [...frames]));
  const isOnlyRead = (cell: Cell): boolean =>
    history.starts.isTaken(cell) && !history.isWritten(cell) && !fixed.has(cell);
  const isReleased = context.releaseIdle(called, isOnlyRead);
  return isReleased ? execute(context, top, history.starts.copy()) : execution;
}

function networkOf(top: Unit, { scan, history }: Execution, outputs: readonly Cell[]): Network {
  const builder = scan.network!;
  const site = { pou: top.pou.name, action: top.action, element: '' };
  const sinks = outputs
    .filter((cell) => history.isWritten(cell))
    .map((cell) => ({
      output: cell.name,
      edge: builder.sink(history.final(cell), cell.name, site),
    }));
  return { blocks: builder.blocks, arms: builder.arms, sinks };
}

function noteReadings(
  context: Context,
  top: Unit,
  execution: Execution,
  scanTimeMs?: number,
): void {
  const { settings, assumptions } = context;
  if (top.action && !settings.pou?.includes('.')) {
    assumptions.add(`The action ${top.name} is run once in each scan, in place of a POU.`);
  }
  if (context.hasTimer) {
    checkScanTime(context.project.file, scanTimeMs ?? DEFAULT_SCAN_TIME_MS);
    if (scanTimeMs === undefined) {
      context.warn(
        `No scan time is given, so timers assume ${DEFAULT_SCAN_TIME_MS} ms. Set one with --scan-time.`,
      );
    }
  }
  for (const { pou } of execution.runs.keys()) {
    for (const sentence of pou.assumptions) assumptions.add(sentence);
    for (const sentence of pou.warnings ?? []) context.warn(sentence);
    for (const { rule, place } of pou.ruleUses ?? []) context.noteRule(rule, place);
  }
  for (const [unit, { diagram }] of context.plans) {
    for (const [rule, element] of orderDependent(diagram.elements))
      context.noteRule(rule, placeOf(unit, element).place);
  }
}

/** Chooses a POU, checks its types, and turns it, with all that it calls, into a Machine. */
export function lowerProgram(
  project: Project<MaybeType>,
  settings: Settings,
  terms = new Terms(),
): Program {
  const definitions = new Definitions(project, settings.freeBlocks);
  if (settings.task && settings.pou) {
    throw new InputError({
      file: project.file,
      cause: 'both a POU and a task are named',
      remedy: 'Give --pou or --task.',
    });
  }
  const task = settings.task === undefined ? undefined : taskPou(project, settings.task);
  const top = task
    ? definitions.unitsOf(task.pou)[0]
    : chooseUnit(project, definitions, settings.pou);
  const context = new ProgramContext(project, settings, terms, top.pou, definitions);
  for (const instance of task?.instances ?? []) context.programs.set(instance, undefined);
  const givenScanTime = task
    ? (settings.scanTimeMs ?? task.periodMs)
    : scanTimeOf(project, settings, top.pou);
  const scanTimeMs = givenScanTime ?? DEFAULT_SCAN_TIME_MS;
  const blank = new StartValues(terms, terms.period(Math.ceil(scanTimeMs)), context.timeType.sort);

  // Allocate located variables now, so that an address shared by several is named after the first
  // one declared, not the first one used.
  for (const variable of top.pou.variables) if (variable.address) context.top.slotOf(variable);
  // The setting `constants` may name an output of a block in `freeBlocks`. Such outputs are created
  // on first use, so lower the scan once before applying the settings.
  if (settings.freeBlocks?.length && settings.constants) execute(context, top, blank.copy());
  const values = applyValues(new ProgramScan(context, new History(blank.copy())));
  const started = new Set(settings.startStates);
  const first = executeProgram(context, top, blank.copy(started), new Set(values.fixed));
  const prescan = new Prescan(first, new Set([...values.started, ...values.fixed]));
  const execution = prescan.apply() ? execute(context, top, first.history.starts.copy()) : first;
  const { scan, history } = execution;
  const { starts } = history;
  checkValues(scan, history, values);
  noteReadings(context, top, execution, givenScanTime);

  const outputs = outputCells(scan, history);
  const final = (cell: Cell): Term => history.final(cell).term;
  const addresses = addressesOf(context);
  const ports = outputs.map((cell) => {
    const type = portType(context, cell);
    return {
      name: cell.name,
      type,
      term: terms.convert(final(cell), type.sort),
      ...addresses.get(cell),
    };
  });
  const network = networkOf(top, execution, outputs);
  const known = new Set<Term>();
  const overrun = history.isWritten(context.overrun) ? final(context.overrun) : undefined;
  if (overrun)
    context.warn(
      `WHILE and REPEAT loops are followed for ${settings.loopBound ?? DEFAULT_LOOP_BOUND} turns (--loop-bound). A test that needs more is refused, and no proof rests on the bound.`,
    );
  const roots = [
    ...(overrun ? [overrun] : []),
    ...ports.map(({ term }) => term),
    ...scan.network!.mentioned,
    ...Array.from(context.driven, (cell) => starts.of(cell)),
  ];
  const registers = registersUnder(roots, starts, final, known);
  const inputs = inputCells(context, history);
  starts.close(inputs);
  const state = [...registers.keys()]
    .filter(({ name }) => name !== FIRST_SCAN && name !== context.overrun.name)
    .map((term) => starts.registers.get(term)!);
  const unset = state.find(
    ({ name }) =>
      name.endsWith('.preset') && !started.has(name) && started.has(name.replace(/preset$/, 'ET')),
  );
  if (unset) {
    const cause = `a test sets the ET of a timer that keeps the PT with which it started, but not that PT`;
    throw new InputError({
      file: project.file,
      cause,
      remedy: `Add a column start:${unset.name}.`,
    });
  }
  const firstValues = state
    .filter(({ name }) => started.has(name))
    .map((cell) => startInput(terms, cell));
  const machine: Machine = {
    terms,
    inputs: [...inputPorts(scan, starts, inputs), ...firstValues],
    registers,
    scanTime: { ms: scanTimeMs, assumed: givenScanTime === undefined && !context.hasTimer },
    outputs: ports,
    ...(overrun && { overrun }),
  };

  const texts = runTexts(context, execution);
  const shared = sharedCells(context, execution);
  const patcher = new Patcher(top, execution, machine, outputs, known, prescan);

  return {
    project: typedProject(context, execution),
    pou: top.name,
    scanTimeMs,
    machine,
    network,
    diagrams: runDiagrams(context, execution),
    state: state.map(({ name, type, initial }) => ({ name, type, value: initial })),
    assumptions: [...context.assumptions],
    warnings: [...context.warnings],
    texts,
    typing: context.typing,
    unmutated: texts.map(({ name }) => `${name} (ST)`),
    likelyDriven: likelyDriven(machine, starts, shared),
    sharedWrites: new Map(Array.from(shared, ([{ name }, writers]) => [name, writers])),
    ruleUses: new Map(Array.from(context.ruleUses, ([rule, places]) => [rule, [...places]])),
    accepts: (edit) => patcher.accepts(edit),
    check: (edit) => patcher.check(edit),
    patch: (edit) => patcher.patch(edit),
    infection: (edit, tag) => patcher.infection(edit, tag),
    variablesChangedBy: (edit) => patcher.variablesChangedBy(edit),
    deadCode: [
      ...history.overwritten.map(
        ({ cell, first, then }) =>
          `${first} has no effect: ${cell.name} is overwritten by ${then.replace(/^POU [^,]*, /, (pou) => (first.startsWith(pou) ? '' : pou))} before anything reads it.`,
      ),
      ...inputs
        .filter((cell) => !starts.isTaken(cell))
        .map(({ name }) => `The input ${name} is never read.`),
    ],
  };
}
