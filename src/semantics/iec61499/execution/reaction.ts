import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import type { Algorithm } from '../../../read/iec61499/fb-type.js';
import type { CaseStatement, IfStatement } from '../../../read/st/syntax.js';
import { testGuard, type ChartVariables } from '../chart-code.js';
import type { BlockNetwork, ObservedVariable } from '../circuit/circuit.js';
import {
  exitsOf,
  type ChartNode,
  type Move,
  type Passage,
  type Transfer,
} from '../circuit/moves.js';
import type { NetworkCell, Node } from '../circuit/nodes.js';
import { guardCode } from '../code.js';
import { runOrRepeat } from './algorithm-runs.js';
import { Chain, type ChainLimits } from './chain.js';
import { Conditions, type Condition } from './conditions.js';
import { GuardedStore } from './store.js';

/** The state of the network between steps, when no event is pending. */
export interface StableState {
  valueOf(cell: NetworkCell): Term;
  /** The states that the node's chart may be in, the initial one first. */
  statesOf(node: Node): readonly number[];
}

export interface RunSettings extends ChainLimits {
  readonly depthFirst: boolean;
  /** The observed data. */
  readonly taps: readonly ObservedVariable[];
}

/** One evaluation of a transition's guard. A Reaction lists them in execution order. */
export interface GuardCheck {
  readonly node: ChartNode;
  readonly transition: number;
  readonly fired: Term;
  /** The condition that the transition was tested and its guard was false. */
  readonly refused: Term;
}

/** The condition under which one arm of an IF or a CASE was taken. The last `outcome` is the ELSE. */
export interface Branching {
  readonly statement: IfStatement | CaseStatement;
  readonly outcome: number;
  readonly when: Term;
}

export interface Emission {
  readonly event: string;
  readonly when: Condition;
  /** The observed data just after it. */
  readonly data: readonly Term[];
}

type MoveOf<Kind extends Move['kind']> = Extract<Move, { kind: Kind }>;

/** The symbolic execution of one input event and of all the events that it causes. */
export class Reaction {
  readonly conditions: Conditions;
  readonly store: GuardedStore;
  readonly chain: Chain;
  readonly guardChecks: GuardCheck[] = [];
  readonly branchings: Branching[] = [];
  readonly emissions: Emission[] = [];
  readonly algorithmsRun = new Set<Algorithm>();
  /** The nodes that an event has reached. */
  readonly visited = new Set<ChartNode>();
  private readonly controlCells = new Set<NetworkCell>();

  constructor(
    private readonly terms: Terms,
    circuit: BlockNetwork,
    private readonly rest: StableState,
    private readonly settings: RunSettings,
    event: string,
  ) {
    this.conditions = new Conditions(terms);
    const isControl = (cell: NetworkCell): boolean => this.controlCells.has(cell);
    this.store = new GuardedStore(this.conditions, (cell) =>
      isControl(cell) ? this.constant(cell, 0) : rest.valueOf(cell),
    );
    this.chain = new Chain(this.conditions, this.store, settings, circuit.influences, isControl);
    this.chain.run(circuit.inputEvents.get(event)!, (move, when) => this.make(move, when));
  }

  private make(move: Move, when: Condition): void {
    switch (move.kind) {
      case 'pass':
        this.pass(move.passage, when);
        return this.chain.next(move.passage.targets.map((target) => [target, when]));
      case 'receive':
        return this.receive(move, when);
      case 'act':
        return this.act(move, when);
      case 'settle':
        return this.leaveState(move, undefined, when, this.conditions.never);
      case 'resume':
        return this.store.write(move.node.waiting, this.terms.false, when);
    }
  }

  private pass({ transfers, observed }: Passage, when: Condition): void {
    this.transfer(transfers, when);
    if (observed === undefined) return;
    const data = this.settings.taps.map(({ cell }) => this.store.read(cell, when));
    this.emissions.push({ event: observed, when, data });
  }

  private transfer(transfers: readonly Transfer[], when: Condition): void {
    for (const { from, to } of transfers) {
      const value = from ? this.store.read(from, when) : this.constant(to, to.value);
      this.store.write(to, this.terms.convert(value, to.type.sort), when);
    }
  }

  private receive(move: MoveOf<'receive'>, when: Condition): void {
    const { node, event } = move;
    if (!this.visited.has(node)) this.visit(node);
    this.transfer(move.transfers, when);
    const waiting = this.store.cases(node.waiting, when).get(1) ?? this.conditions.never;
    this.leaveState(move, event, when, waiting);
  }

  /** Splits on the chart's current state, so that the BDD knows that the cases exclude each other. */
  private visit(node: ChartNode): void {
    const others = this.rest
      .statesOf(node)
      .slice(1)
      .map((state) => this.constant(node.state, state));
    const current = this.rest.valueOf(node.state);
    const cases = this.conditions.choice(others.map((state) => this.terms.eq(current, state)));
    this.visited.add(node);
    this.controlCells.add(node.state).add(node.waiting);
    others.forEach((state, i) => this.store.force(node.state, state, cases[i]));
  }

  /**
   * Fires the first enabled transition. While the block waits for its own output event (`waiting`),
   * only a transition that names the event can fire.
   */
  private leaveState(
    { node, entries }: MoveOf<'receive' | 'settle'>,
    event: number | undefined,
    when: Condition,
    waiting: Condition,
  ): void {
    const { conditions, store } = this;
    const { type } = node;
    const entered: [Move, Condition][] = [];
    for (const [state, inState] of store.cases(node.state, when)) {
      let open = inState;
      for (const index of exitsOf(type)[state]) {
        const transition = type.transitions[index];
        if (transition.event !== undefined && transition.event !== event) continue;
        const tried = namesEvent(node, index, event) ? open : conditions.without(open, waiting);
        if (tried === conditions.never) continue;
        const fired = this.fire(node, index, event, tried);
        if (fired === conditions.never) continue;
        store.write(node.state, this.constant(node.state, transition.to), fired);
        entered.push([entries[transition.to], fired]);
        open = conditions.without(open, fired);
      }
    }
    this.chain.next(entered);
  }

  private fire(
    node: ChartNode,
    transition: number,
    event: number | undefined,
    tried: Condition,
  ): Condition {
    const { conditions } = this;
    if (node.type.transitions[transition].guard !== undefined)
      this.chain.repetitions.noteGuard(node, transition, tried);
    const guard = conditions.of(testGuard(node.type, transition, event, this.memory(node, tried)));
    const fired = conditions.and(tried, guard);
    const refused = conditions.without(tried, guard);
    this.guardChecks.push({ node, transition, fired: fired.term, refused: refused.term });
    return fired;
  }

  private act({ node, algorithm, output, resume, next }: MoveOf<'act'>, when: Condition): void {
    if (algorithm !== undefined) this.compute(node, algorithm, when);
    if (output) this.pass(output, when);
    const deliveries = (output?.targets ?? []).map((target): [Move, Condition] => [target, when]);
    if (!this.settings.depthFirst || deliveries.length === 0) {
      this.chain.next([[next, when]]);
      return this.chain.queue(deliveries);
    }
    const idle = this.store.cases(node.waiting, when).get(0);
    if (idle) {
      this.store.write(node.waiting, this.terms.true, idle);
      deliveries.push([resume, idle]);
    }
    this.chain.next([...deliveries, [next, when]]);
  }

  private compute(node: ChartNode, algorithm: number, when: Condition): void {
    this.algorithmsRun.add(node.type.algorithms[algorithm]);
    const decisions = runOrRepeat(node.type, algorithm, this.memory(node, when));
    for (const { statement, outcome, condition } of decisions) {
      this.branchings.push({ statement, outcome, when: this.terms.and(when.term, condition) });
    }
  }

  private memory({ variables }: Node, when: Condition): ChartVariables {
    const { store, terms } = this;
    return {
      terms,
      read: (variable) => variables.get(variable)!.map((cell) => store.read(cell, when)),
      write: (variable, values) =>
        variables.get(variable)!.forEach((cell, i) => store.write(cell, values[i], when)),
    };
  }

  private constant(cell: NetworkCell, value: NetworkCell['value']): Term {
    return this.terms.constant(cell.type.sort, value);
  }
}

function namesEvent({ type }: ChartNode, transition: number, event: number | undefined): boolean {
  if (event === undefined || type.transitions[transition].event === event) return true;
  return (
    guardCode(type, transition)?.words.has(type.eventInputs[event].name.toUpperCase()) ?? false
  );
}
