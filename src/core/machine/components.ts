import { groupBy } from '../support/maps.js';
import { Partition } from '../support/partition.js';
import { coneOf, definitionOf, registersFor } from './cone.js';
import type { Goal, Machine } from './machine.js';
import { TYPES } from './scalar-type.js';
import { sharedSignalsOf } from './shared-signals.js';
import type { Term } from './term.js';

/**
 * A group of goals that shares no input or state with the other goals. In a large program, groups
 * may share widely read signals such as a reset button.
 */
export interface Component {
  /**
   * The Machine cut down to the goals' cone of influence, including the registers that the goals
   * add.
   */
  readonly machine: Machine;
  /** For each input of `machine`, its index in the whole Machine's inputs. */
  readonly inputs: readonly number[];
  /** Indices in the list of goals. */
  readonly goals: readonly number[];
}

const varies = ({ op }: Term): boolean => op !== 'constant' && op !== 'period';

/**
 * With more inputs than this, it is quicker to test each component alone than to share tests of the
 * whole program.
 */
const MANY_INPUTS = 64;

/** Splits the goals so that each part can be solved and tested on a Machine of its own size. */
export function componentsOf(
  machine: Machine,
  goals: readonly Goal[],
  manyInputs = MANY_INPUTS,
): Component[] {
  const widest = (components: readonly Component[]): number =>
    components.reduce((most, { inputs }) => Math.max(most, inputs.length), 0);
  const apart = split(machine, goals, new Set());
  if (widest(apart) <= manyInputs) return apart;
  const sections = split(machine, goals, sharedSignalsOf(machine));
  return widest(sections) <= 0.6 * widest(apart) ? sections : apart;
}

/** A shared signal does not join its readers into one component. Each of them gets a copy of it. */
function split(machine: Machine, goals: readonly Goal[], signals: ReadonlySet<Term>): Component[] {
  const registers = registersFor(machine, goals);
  const conditions = new Set<Term>();
  for (const goal of goals) for (const condition of goal.conditions) conditions.add(condition);
  const cone = coneOf(conditions, registers).filter(varies);
  const shared = new Set(signals);
  const joins = (term: Term): boolean => varies(term) && !shared.has(term);
  for (const term of cone) if (term.args.some(varies) && !term.args.some(joins)) shared.add(term);

  const partition = new Partition<Term>();
  for (const term of cone.filter(joins)) {
    const sources = term.op === 'register' ? [definitionOf(term, registers).next] : term.args;
    for (const source of sources) if (joins(source)) partition.join(term, source);
  }
  const anchors = goals.map((goal) => {
    const anchor = goal.conditions.find(joins) ?? machine.terms.true;
    for (const other of goal.conditions) if (joins(other)) partition.join(other, anchor);
    return anchor;
  });

  const members = groupBy(cone, (term) => partition.find(term));
  const coneOfGoals = (own: readonly number[]): Term[] =>
    coneOf(new Set(own.flatMap((goal) => goals[goal].conditions)), registers).filter(varies);

  const inputIndices = new Map(machine.inputs.map(({ term }, index) => [term, index]));
  return [...groupBy(goals.keys(), (goal) => partition.find(anchors[goal]))].map(([root, own]) => {
    const terms = signals.size > 0 ? coneOfGoals(own) : (members.get(root) ?? []);
    const inputs = terms.flatMap((term) => inputIndices.get(term) ?? []).sort((a, b) => a - b);
    const state = terms.filter(({ op }) => op === 'register');
    const part: Machine = {
      terms: machine.terms,
      inputs: inputs.map((index) => machine.inputs[index]),
      registers: new Map(state.map((term) => [term, definitionOf(term, registers)])),
      outputs: terms
        .filter((term) => conditions.has(term))
        .map((term) => ({ name: '', type: TYPES.BOOL, term })),
    };
    return { machine: part, inputs, goals: own };
  });
}
