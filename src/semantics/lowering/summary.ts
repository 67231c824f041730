import type { Body, Pou, Project } from '../../read/diagram/project.js';
import type { Context } from './context.js';
import { LIBRARY_BLOCKS } from './library-blocks.js';
import type { Unit } from './definitions.js';
import type { Execution } from './execution.js';
import type { Frame } from './frame.js';
import { usedCells, type Cell } from './memory/slot.js';
import type { NamedValue, RunDiagram, RunText } from './program.js';

/** The project reduced to the POUs and actions that run, with their diagrams type-checked. */
export function typedProject(context: Context, { runs }: Execution): Project {
  const typed = (unit: Unit): Body => {
    if (unit.body.kind !== 'diagram') return unit.body;
    return context.plans.get(unit)?.diagram ?? { kind: 'diagram', elements: [] };
  };
  const pous = [...new Set([...runs.keys()].map(({ pou }) => pou))].map((pou): Pou => {
    const [body, ...actions] = context.definitions.unitsOf(pou);
    const run = actions.filter((unit) => runs.has(unit));
    return {
      ...pou,
      body: typed(body),
      actions: run.map((unit) => ({ name: unit.action!, body: typed(unit) })),
    };
  });
  return { ...context.project, pous };
}

/** The variables that a body could read by name, divided into those that vary and constants. */
function readable(
  context: Context,
  { history }: Execution,
  frame: Frame,
): Pick<RunDiagram, 'variables' | 'constants' | 'impliedInputs'> {
  const own = frame.pou.variables.map((variable) => ({ variable, slot: frame.slotOf(variable) }));
  const shared = context.globals
    .used()
    .filter(({ variable, slot }) => frame.find(variable.name) === slot);
  const variables = new Map<Cell, NamedValue>();
  const constants = new Map<Cell, NamedValue>();
  const impliedInputs: string[] = [];
  for (const { variable, slot } of frame.isTop ? [...own, ...shared] : own) {
    for (const cell of usedCells(slot)) {
      // Skip a %I address that the program writes before reading. A mutant that read it earlier
      // would turn it from an output into an input.
      if (cell.role === 'input' && variable.section !== 'input' && !history.starts.isTaken(cell))
        continue;
      const bare = variable.name + cell.name.slice(slot.name.length);
      const isQualified = context.project.qualifiesGlobals && variable.list;
      const name = isQualified ? cell.name : bare;
      const named = { name, type: cell.type, value: cell.initial, ...(isQualified && { bare }) };
      const varies = cell.parameter || history.starts.isInput(cell) || history.isWritten(cell);
      if (cell.role === 'open' && history.starts.isInput(cell)) impliedInputs.push(name);
      if (varies) variables.set(cell, named);
      else if (cell.role !== 'open' && !variable.firstScan && variable.section !== 'output')
        constants.set(cell, named);
    }
  }
  return { variables: [...variables.values()], constants: [...constants.values()], impliedInputs };
}

function runOf(context: Context, execution: Execution, unit: Unit): RunDiagram {
  const frames = [...(execution.runs.get(unit)?.frames ?? [])];
  const instances = [...new Set(frames.map(({ options }) => options.path.slice(0, -1)))];
  const names = frames[0]
    ? readable(context, execution, frames[0])
    : { variables: [], constants: [], impliedInputs: [] };
  return { pou: unit.pou.name, action: unit.action, instances, ...names };
}

export function runDiagrams(context: Context, execution: Execution): RunDiagram[] {
  return [...execution.runs.keys()]
    .filter((unit) => unit.body.kind === 'diagram')
    .map((unit) => runOf(context, execution, unit));
}

export function runTexts(context: Context, execution: Execution): RunText[] {
  return [...context.code].flatMap(([unit, parts]) => {
    const run = runOf(context, execution, unit);
    const isMutable = execution.runs.has(unit) && !LIBRARY_BLOCKS.includes(unit.pou as Pou);
    return [...parts.values()]
      .filter(({ box, source }) => box || source.text.trim())
      .map((code) => ({
        ...run,
        ...code,
        isMutable,
        name: code.box ? `${unit.name}, ${code.box.label}` : unit.name,
      }));
  });
}
