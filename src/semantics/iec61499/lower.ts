import { coneOf } from '../../core/machine/cone.js';
import type { Machine, Port, Register } from '../../core/machine/machine.js';
import { BOOL } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { Algorithm } from '../../read/iec61499/fb-type.js';
import type { NamedValue } from '../lowering/program.js';
import { ENDLESS, NO_EVENT, TOO_LONG, emitsColumn, type Boundary } from './circuit/boundary.js';
import type { BlockNetwork } from './circuit/circuit.js';
import type { NetworkCell } from './circuit/nodes.js';
import { emitsMoreThan, emitsValue, fillSlots } from './execution/emissions.js';
import {
  Reaction,
  type Branching,
  type GuardCheck,
  type RunSettings,
} from './execution/reaction.js';
import { CandidateInvariant, type StateAbstraction } from './execution/candidate-invariant.js';

/**
 * The number of rounds in which the candidate invariant grows only as far as needed. After that it
 * is widened fully.
 */
const EXACT_ROUNDS = 24;
const MAX_SLOTS = 1024;

export interface LoweringOptions extends RunSettings {
  readonly file: string;
  readonly boundary: Boundary;
  /** The number of `emits` columns; by default as many as the circuit can fill. */
  readonly slots?: number;
  /**
   * The first candidate invariant. A mutant that starts from the original's shares most of its
   * terms.
   */
  readonly shape?: StateAbstraction;
  /**
   * Set if every chain of events is proved to end, so that the Machine can omit the terms for
   * endless chains.
   */
  readonly isProvedToEnd?: boolean;
}

/**
 * The guard tests and branches that one input event causes. Their terms are valid only while `when`
 * holds.
 */
export interface Trace {
  readonly when: Term;
  readonly guardChecks: readonly GuardCheck[];
  readonly branchings: readonly Branching[];
}

export interface Lowered {
  readonly machine: Machine;
  readonly state: readonly NamedValue[];
  readonly shape: StateAbstraction;
  readonly slots: number;
  readonly traces: readonly Trace[];
  /** The algorithms that some test may run. */
  readonly algorithmsRun: ReadonlySet<Algorithm>;
  /** The condition that the current step provably never ends. */
  readonly endless: Term;
  /** The condition that the current step exceeds a limit. */
  readonly tooLong: Term;
  /** The events and states at which a step was found endless or over a limit, named for messages. */
  readonly loops: readonly string[];
  /** The limit on loop iterations that the lowering used. */
  readonly iterations: number;
  readonly hitIterationLimit: boolean;
  readonly gaveUp: boolean;
  /** The longest chain that was followed, in moves. */
  readonly moves: number;
  readonly work: number;
}

/**
 * Lowers the network to a Machine in which each step handles one input event. A step that does not
 * end changes nothing, and is marked in the `emits` column.
 */
export function lowerCircuit(circuit: BlockNetwork, plan: LoweringOptions): Lowered {
  const { terms, given } = plan.boundary;
  const outside = circuit.nodes.flatMap((node) => [...node.given.values()].flat());
  const inputs = new Map(outside.map((cell) => [cell, given.get(cell.name)!]));
  const rest = new CandidateInvariant(terms, circuit, inputs, plan.shape);
  for (let round = 1; ; round++) {
    const step = new Step(circuit, plan, rest);
    if (plan.slots === undefined && step.reactions.some(({ chain }) => chain.gaveUp))
      throw tooManyCases(step.reactions, plan);
    if (!rest.grow(step.reactions, (cell) => step.next(cell))) return step.finish();
    if (round === EXACT_ROUNDS) rest.widen();
  }
}

function tooManyCases(reactions: readonly Reaction[], { file }: LoweringOptions): InputError {
  const { stops } = reactions.find(({ chain }) => chain.gaveUp)!.chain;
  return new InputError({
    file,
    place: [...stops].at(-1)!.place,
    cause: 'one input event sets off too many others, or in too many ways, to be followed',
    remedy: 'Look for an endless chain of events, or test the inner types one by one.',
  });
}

class Step {
  readonly reactions: readonly Reaction[];
  /** For each reaction, the condition that its event is this step's input event. */
  private readonly chosen: readonly Term[];
  private readonly nextValues = new Map<NetworkCell, Term>();

  constructor(
    circuit: BlockNetwork,
    private readonly plan: LoweringOptions,
    private readonly rest: CandidateInvariant,
  ) {
    const { terms, events, inputs } = plan.boundary;
    this.reactions = events.members.map(
      ({ name }) => new Reaction(terms, circuit, rest, plan, name),
    );
    this.chosen = events.members.map(({ value }) =>
      events.members.length === 1
        ? terms.true
        : terms.eq(inputs[0].term, terms.constant(events.sort, value)),
    );
  }

  next(cell: NetworkCell): Term {
    return remember(this.nextValues, cell, () =>
      this.select((reaction) =>
        this.ifEnds(reaction, this.after(reaction, cell), this.rest.valueOf(cell)),
      ),
    );
  }

  finish(): Lowered {
    const { reactions, plan, rest } = this;
    const { terms, inputs } = plan.boundary;
    const { outputs, slots } = this.outputs();
    const traces = reactions.map(({ guardChecks, branchings }, i) => ({
      when: this.chosen[i],
      guardChecks,
      branchings,
    }));
    const cells = rest.cells.filter((cell) => rest.hasRegister(cell));
    const all = new Map(
      cells.map((cell): [Term, Register] => [
        rest.valueOf(cell),
        { initial: cell.value, next: this.next(cell) },
      ]),
    );
    const unknown = this.unknown(slots, all);
    const probes = traces.flatMap(({ guardChecks, branchings }) => [
      ...guardChecks.flatMap(({ fired, refused }) => [fired, refused]),
      ...branchings.map(({ when }) => when),
    ]);
    const read = new Set(
      coneOf([...outputs.map(({ term }) => term), ...probes, unknown ?? terms.false], all),
    );
    const registers = new Map([...all].filter(([term]) => read.has(term)));
    const failure = (kind: 'endless' | 'tooLong'): Term =>
      plan.isProvedToEnd ? terms.false : this.select(({ chain }) => chain[kind].term);
    return {
      machine: { terms, inputs, registers, outputs, unknown },
      state: cells.filter((cell) => read.has(rest.valueOf(cell))),
      shape: rest.shape,
      slots,
      traces,
      algorithmsRun: new Set(reactions.flatMap(({ algorithmsRun }) => [...algorithmsRun])),
      endless: failure('endless'),
      tooLong: failure('tooLong'),
      loops: [
        ...new Set(reactions.flatMap(({ chain }) => [...chain.stops].map(({ place }) => place))),
      ],
      iterations: plan.iterations,
      gaveUp: reactions.some(({ chain }) => chain.gaveUp),
      hitIterationLimit: reactions.some(({ chain }) => chain.hitIterationLimit),
      work: reactions.reduce((most, { conditions }) => Math.max(most, conditions.bdd.work), 0),
      moves: reactions.reduce((most, { chain }) => Math.max(most, chain.longest), 0),
    };
  }

  /**
   * The condition that this step or an earlier one exceeded a limit. A step that had already
   * emitted more events than there are `emits` columns is excluded: its outputs are known to differ
   * from those of any step whose events fit the columns.
   */
  private unknown(slots: number, registers: Map<Term, Register>): Term | undefined {
    const { terms } = this.plan.boundary;
    const now = this.select((reaction) => {
      const { term } = reaction.chain.tooLong;
      if (this.plan.isProvedToEnd || term === terms.false) return terms.false;
      return terms.and(term, terms.not(emitsMoreThan(reaction, slots)));
    });
    if (now === terms.false) return undefined;
    const earlier = terms.register(TOO_LONG, BOOL);
    registers.set(earlier, { initial: 0, next: terms.or(earlier, now) });
    return terms.or(earlier, now);
  }

  /**
   * The output columns: the emitted events in order, the data at the end, then the data after each
   * event but the last.
   */
  private outputs(): { outputs: Port[]; slots: number } {
    const { boundary, taps, file } = this.plan;
    const finals = this.reactions.map((reaction) =>
      taps.map(({ cell }) => this.after(reaction, cell)),
    );
    const limit = this.plan.slots ?? MAX_SLOTS + 1;
    const filled = this.reactions.map((reaction, i) =>
      fillSlots(reaction, boundary, finals[i], limit),
    );
    const slots = this.plan.slots ?? filled.reduce((most, { length }) => Math.max(most, length), 1);
    if (slots > MAX_SLOTS) {
      throw new InputError({
        file,
        cause: `a step can emit more events than the limit of ${MAX_SLOTS}`,
      });
    }
    const none = emitsValue(boundary, NO_EVENT);
    const events = Array.from({ length: slots }, (_, slot) => ({
      name: emitsColumn(slot),
      type: boundary.emits,
      term: this.select((reaction, i) =>
        this.ifEnds(
          reaction,
          filled[i][slot]?.event ?? none,
          slot === 0 ? this.failureMark(reaction) : none,
        ),
      ),
    }));
    const data = (suffix: string, valuesOf: (reaction: number) => readonly Term[]): Port[] =>
      taps.map(({ name, cell }, column) => ({
        name: boundary.observed.get(name) + suffix,
        type: cell.type,
        term: this.select((reaction, i) =>
          this.ifEnds(reaction, valuesOf(i)[column], this.rest.valueOf(cell)),
        ),
      }));
    const earlier = events
      .slice(1)
      .flatMap((_, slot) => data(`@${slot + 1}`, (i) => filled[i][slot]?.data ?? finals[i]));
    return { outputs: [...events, ...data('', (i) => finals[i]), ...earlier], slots };
  }

  private after({ store, chain }: Reaction, cell: NetworkCell): Term {
    return store.writes.has(cell) ? store.read(cell, chain.ends) : this.rest.valueOf(cell);
  }

  private ifEnds({ chain, conditions }: Reaction, then: Term, otherwise: Term): Term {
    return this.plan.isProvedToEnd ? then : conditions.terms.ite(chain.ends.term, then, otherwise);
  }

  private failureMark({ chain, conditions }: Reaction): Term {
    const [endless, tooLong] = [ENDLESS, TOO_LONG].map((name) =>
      emitsValue(this.plan.boundary, name),
    );
    return chain.tooLong === conditions.never
      ? endless
      : conditions.terms.ite(chain.endless.term, endless, tooLong);
  }

  /** A term that selects the value from the reaction to this step's input event. */
  private select(valueIn: (reaction: Reaction, index: number) => Term): Term {
    const { terms } = this.plan.boundary;
    const values = this.reactions.map(valueIn);
    const last = values[values.length - 1];
    return values.reduceRight((rest, value, i) =>
      value === last ? rest : terms.ite(this.chosen[i], value, rest),
    );
  }
}
