import { dirname } from 'node:path';
import { patchBetween, type MachinePatch } from '../../core/machine/machine.js';
import { Terms } from '../../core/machine/terms.js';
import { InputError } from '../../core/support/errors.js';
import type { Settings } from '../../read/diagram/settings.js';
import { hasChart, type ChartType, type FbType } from '../../read/iec61499/fb-type.js';
import { Library } from '../../read/iec61499/library.js';
import { readType } from '../../read/iec61499/read-type.js';
import { named } from '../../read/iec61499/source.js';
import { assumptionsOf, type Assumptions } from './assumptions.js';
import { runAlgorithm, testGuard, unknownMemory } from './chart-code.js';
import { byCell, makeBoundary, observedTaps, type Boundary } from './circuit/boundary.js';
import { BlockNetwork } from './circuit/circuit.js';
import { usedAlgorithms } from './code.js';
import type { ChainLimits } from './execution/chain.js';
import { lowerCircuit, type Lowered, type LoweringOptions } from './lower.js';
import { checkReplacements, prepare, refuseForeignCode } from './prepare.js';

/**
 * The limits on event-loop iterations, tried in ascending order, since each iteration makes the
 * Machine larger.
 */
export const ITERATION_LIMITS = [4, 16, 64, 256] as const;
/**
 * The initial limits on a chain of events. For scale, a block that runs one action makes four
 * moves.
 */
const LIMITS = { iterations: ITERATION_LIMITS[0], moves: 100_000, work: 500_000 };

/**
 * The minimum limits for a mutant's chains of events. A mutant gets twice the original's figures if
 * those are higher.
 */
const MUTANT_LIMITS = { iterations: 16, moves: 10_000, work: 100_000 };
/**
 * The limit on a mutant's loop iterations at the second attempt: enough for an 8-bit counter to
 * wrap.
 */
const MUTANT_MAX_ITERATIONS = 300;

/** An IEC 61499 function block type with all that it contains, lowered to a Machine. */
export interface EventProgram extends Lowered, Assumptions {
  readonly kind: Exclude<FbType['kind'], 'service'>;
  /** The type under test, then every type inside it. */
  readonly types: readonly FbType[];
  readonly files: readonly string[];
  /** The number of instances, at any depth, that have a chart or are services. */
  readonly blocks: number;
  readonly unmutated: readonly string[];
  readonly circuit: BlockNetwork;
  readonly boundary: Boundary;
  /**
   * Lowers the program again, with another limit on iterations or knowing that every chain of
   * events ends.
   */
  refined(changes: Pick<LoweringOptions, 'iterations' | 'isProvedToEnd'>): EventProgram;
  /** Lowers a mutant in which `faulty` replaces the type of the same name, in every instance. */
  patch(faulty: FbType): MachinePatch;
}

/**
 * Loads and lowers a function block type. With `like`, the file is lowered as a mutant of that
 * program, with the same columns, and may replace any type inside it.
 */
export function loadEventProgram(
  file: string,
  settings: Settings = {},
  like?: EventProgram,
): EventProgram {
  if (!like) return lowerTypes(readTypes(file, settings), settings);
  const [top, ...inner] = like.types;
  const replaced = named(inner, readType(file).name);
  const libraries = [...(settings.libraries ?? []), replaced ? file : dirname(top.document.file)];
  const types = readTypes(replaced ? top.document.file : file, { ...settings, libraries });
  const program = lowerTypes(types, settings, like);
  if (!replaced) return program;
  const warning = `This file is read in place of the type ${replaced.name} inside ${top.name}.`;
  return { ...program, warnings: [...program.warnings, warning] };
}

function readTypes(file: string, settings: Settings): FbType[] {
  const types = new Library(settings.libraries ?? [], (type) => prepare(type, settings)).load(file);
  checkReplacements(types, settings);
  refuseForeignCode(types);
  types.filter(hasChart).forEach(checkCode);
  return types;
}

/** Type-checks the chart's algorithms and guards, including those that no event reaches. */
function checkCode(type: ChartType): void {
  const memory = unknownMemory(type);
  for (const index of usedAlgorithms(type)) runAlgorithm(type, index, memory);
  for (const index of type.transitions.keys()) testGuard(type, index, undefined, memory);
}

function lowerTypes(
  types: readonly FbType[],
  settings: Settings,
  like?: EventProgram,
): EventProgram {
  const [top] = types;
  const { file } = top.document;
  if (top.kind === 'service') {
    const cause = `${top.name} is a service interface block: the runtime supplies its behaviour, and the file has none to test`;
    throw new InputError({ file, cause, remedy: 'Test a composite that uses it.' });
  }
  const initial = new Map(
    Object.entries(settings.initial ?? {}).map(([name, text]) => [name.toUpperCase(), text]),
  );
  const circuit = new BlockNetwork(types, initial, like?.circuit);
  if (circuit.inputEvents.size === 0)
    throw new InputError({ file, cause: `${top.name} has no input event, so it never runs` });
  byCell(
    circuit.nodes.flatMap((node) => [...node.variables.values()].flat()),
    settings.initial,
    'initial',
    file,
  );
  const boundary = makeBoundary(new Terms(), circuit, settings, like?.boundary);
  const depthFirst = settings.eventOrder === 'depth-first';
  const common = { file, depthFirst, boundary, taps: observedTaps(circuit, settings) };
  const assumed = assumptionsOf(types, circuit, depthFirst);

  const build = (plan: LoweringOptions): EventProgram => {
    const lowered = like ? lowerMutant(circuit, plan) : lowerCircuit(circuit, plan);
    const program: EventProgram = {
      ...lowered,
      ...assumed,
      kind: top.kind,
      types,
      files: types.map(({ document }) => document.file),
      blocks: circuit.nodes.filter(({ type }) => type.kind !== 'composite').length,
      unmutated: [],
      circuit,
      boundary,
      refined: (changes) => build({ ...plan, ...changes }),
      patch(faulty) {
        const changed = new BlockNetwork(
          types.map((type) => (type.name === faulty.name ? faulty : type)),
          initial,
          circuit,
        );
        const taps = observedTaps(changed, settings);
        const { machine } = lowerMutant(changed, {
          ...common,
          ...asMutantOf(program),
          taps,
          shape: lowered.shape,
        });
        return patchBetween(lowered.machine, machine);
      },
    };
    return program;
  };
  return build({
    ...common,
    ...(like ? asMutantOf(like) : LIMITS),
  });
}

/**
 * A low limit on iterations keeps a mutant small. If its result is then unknown, a higher one is
 * tried.
 */
function lowerMutant(circuit: BlockNetwork, plan: LoweringOptions): Lowered {
  const short = lowerCircuit(circuit, plan);
  if (!short.hitIterationLimit || short.gaveUp || plan.iterations >= MUTANT_MAX_ITERATIONS)
    return short;
  const long = lowerCircuit(circuit, {
    ...plan,
    iterations: MUTANT_MAX_ITERATIONS,
    shape: short.shape,
  });
  return long.gaveUp ? short : long;
}

function asMutantOf(original: EventProgram): ChainLimits & Pick<LoweringOptions, 'slots'> {
  const limit = (key: keyof ChainLimits): number => Math.max(MUTANT_LIMITS[key], 2 * original[key]);
  return {
    slots: original.slots,
    iterations: limit('iterations'),
    moves: limit('moves'),
    work: limit('work'),
  };
}
