import { isCarried, type Circuit } from './circuit/circuit.js';
import { algorithmCode, usedAlgorithms } from './code.js';
import { hasChart, type ChartType, type FbType } from './fb-type.js';
import { qualified } from './circuit/nodes.js';

export interface Remarks {
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

/** What the files do not spell out. Every warning is an assumption too. */
export function remarksOn(
  types: readonly FbType[],
  circuit: Circuit,
  depthFirst: boolean,
): Remarks {
  const charts = types.filter(hasChart);
  const warnings = [...new Set([...unsampled(circuit), ...charts.flatMap(dialectWarnings)])];
  if (circuit.observesLooseEnds) {
    warnings.push(
      `${types[0].name} has no outputs, so the outputs of its instances that lead nowhere are observed.`,
    );
  }
  const assumptions = [
    'A step is one input event, followed to its end. An event samples only the inputs that it lists under WITH.',
  ];
  if (types[0].kind === 'composite')
    assumptions.push(`Events propagate ${depthFirst ? 'depth' : 'breadth'} first.`);
  for (const { type, path } of circuit.nodes) {
    if (type.kind !== 'service') continue;
    assumptions.push(
      `${path} is the service interface block ${type.name}: its outputs are inputs of the test, and its inputs are observed.`,
    );
  }
  return {
    warnings,
    assumptions: [
      ...assumptions,
      ...charts.flatMap(algorithmNotes),
      ...unmodelled(circuit),
      ...warnings,
    ],
  };
}

/** Data that is wired up, but that no event moves. */
function unsampled(circuit: Circuit): string[] {
  return circuit.nodes.flatMap((node) => {
    const { type, parent } = node;
    const inputs = type.inputs
      .filter((input) => type.kind !== 'service' && !isCarried(type.eventInputs, input))
      .filter((input) => circuit.sourceOfInput(node, input))
      .map(
        ({ name }) =>
          `No event of ${type.name} samples the input ${name}, so it keeps its initial value.`,
      );
    const outputs = type.outputs
      .filter(
        (output) =>
          !isCarried(type.eventOutputs, output) && (!parent || circuit.drives(node, output)),
      )
      .map(({ name }) => {
        const effect = parent
          ? 'what it is connected to never sees it change'
          : 'it is observed as it stands inside';
        return `No event of ${type.name} carries the output ${name}, so ${effect}.`;
      });
    return [...inputs, ...outputs];
  });
}

function dialectWarnings(type: ChartType): string[] {
  const warnings: string[] = [];
  const prints = usedAlgorithms(type).reduce(
    (sum, index) => sum + algorithmCode(type, index).prints,
    0,
  );
  if (prints > 0) {
    warnings.push(
      `The ST of ${type.name} has Java calls that only print a fixed text (${prints}); they are left out.`,
    );
  }
  if (type.inputs.some(({ supplied }) => supplied)) {
    warnings.push(
      `${type.name} reads the time stamps INVOKEDBY.ts_born and ts_last; they are free DINT inputs, with one value a step.`,
    );
  }
  return warnings;
}

function algorithmNotes(type: ChartType): string[] {
  const used = new Set(usedAlgorithms(type));
  return type.algorithms.flatMap(({ name, replaced }, index) => {
    if (!used.has(index)) return [`No state of ${type.name} runs the algorithm ${name}.`];
    return replaced
      ? [`The algorithm ${type.name}.${name} is the one that the settings give.`]
      : [];
  });
}

function unmodelled({ nodes }: Circuit): string[] {
  const names = nodes.flatMap((node) =>
    [...node.variables]
      .filter(([, cells]) => cells.length === 0)
      .map(([{ name, type }]) => `${qualified(node, name)} (${type.name})`),
  );
  if (names.length === 0) return [];
  return [
    `No algorithm or guard uses these variables, whose types are not supported; they are neither set nor observed: ${names.join(', ')}.`,
  ];
}
