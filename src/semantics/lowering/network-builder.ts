import type { Term } from '../../core/machine/term.js';
import type { Terms } from '../../core/machine/terms.js';
import type { Mix, Origin, Signal, Wired } from './memory/signal.js';
import type { Cell } from './memory/slot.js';
import type { StartValues } from './memory/starts.js';
import type { Site } from '../../read/diagram/diagram.js';
import type { BlockRun, Edge, Feed } from './network.js';

export function edgeOf(signal: Signal): Edge | undefined {
  return signal.origin?.kind === 'edge' ? signal.origin.edge : undefined;
}

/** Collects the Network while a scan is lowered. */
export class NetworkBuilder {
  readonly blocks: BlockRun[] = [];
  readonly arms = new Map<string, Term>();
  /**
   * Every term that a coverage criterion may use. The Machine must include the registers that these
   * terms depend on.
   */
  readonly mentioned: Term[] = [];
  private readonly labels = new Map<string, number>();
  /** The Network edge created for each origin by `settle`, so that it is created only once. */
  private readonly settled = new Map<Origin, Wired>();

  constructor(
    private readonly terms: Terms,
    private readonly starts: StartValues,
  ) {}

  /**
   * Records a call of a block. `hidden` marks the implicit R_TRIG or F_TRIG of a pin's edge
   * modifier, which is left out of `blocks`.
   */
  addRun(run: BlockRun, hidden = false): BlockRun {
    const { call, step, active } = run;
    const state = [call.state, step.state ?? {}].flatMap((cells) => Object.values(cells));
    for (const terms of [call.inputs, step.outputs, state, [active, call.period]]) {
      for (const term of terms) this.mentioned.push(term);
    }
    if (hidden) return run;
    const calls = (this.labels.get(run.label) ?? 0) + 1;
    this.labels.set(run.label, calls);
    const unique = calls === 1 ? run : { ...run, label: `${run.label}, call ${calls}` };
    this.blocks.push(unique);
    return unique;
  }

  /**
   * Records the condition under which an arm of an IF or CASE runs, ORed over all instances, calls
   * and loop iterations.
   */
  addArm(place: string, condition: Term): void {
    this.mentioned.push(condition);
    this.arms.set(place, this.terms.or(this.arms.get(place) ?? this.terms.false, condition));
  }

  addEdge(
    label: string,
    site: Site,
    value: Term,
    feeds: readonly Feed[],
  ): Signal & { origin: Wired } {
    this.mentioned.push(value);
    for (const { condition } of feeds) if (condition) this.mentioned.push(condition);
    return { term: value, origin: { kind: 'edge', edge: { label, site, value, feeds } } };
  }

  /**
   * Turns a signal into an edge of the Network: its existing one, or a new one with this label. A
   * box that reads one variable starts data paths, so its edge has no feeds.
   */
  settle(signal: Signal, label: string, site: Site, isBox = false): Signal {
    const { term, origin } = signal;
    const known = origin && (this.settled.get(origin) ?? origin);
    if (known?.kind === 'edge' && known.edge.value === term) return { term, origin: known };
    const sources = known ? [...this.sourcesOf(known)] : [];
    const startsHere = isBox && sources.length === 1 && sources[0][0].kind === 'cell';
    const feeds = startsHere ? [] : sources.map((source) => this.feed(source, site));
    const result = this.addEdge(label, site, term, feeds);
    if (known?.kind === 'mix') this.settled.set(known, result.origin);
    return result;
  }

  /**
   * The edge at which paths to an output end. If only a negation or a conversion lies between an
   * existing edge and the output, that edge is returned.
   */
  sink(signal: Signal, label: string, site: Site): Edge {
    const edge = edgeOf(this.settle(signal, label, site))!;
    const [only, ...others] = edge === edgeOf(signal) ? [] : edge.feeds;
    const isPlain = only && others.length === 0 && only.condition === this.terms.true;
    return isPlain ? only.from : edge;
  }

  private feed([source, condition]: [Wired | Cell, Term], site: Site): Feed {
    if (source.kind === 'edge') return { from: source.edge, condition };
    const start = this.addEdge(source.name, site, this.starts.of(source), []);
    return { from: start.origin.edge, condition };
  }

  /**
   * The edges and start-of-scan variables that an origin comes from, each once, with the condition
   * under which it affects the value.
   */
  private sourcesOf(root: Origin): Map<Wired | Cell, Term> {
    const { terms } = this;
    const sources = new Map<Origin, Term>([[root, terms.true]]);
    for (const mix of this.openMixes(root)) {
      const above = sources.get(mix) ?? terms.false;
      sources.delete(mix);
      for (const { origin, condition = terms.true } of mix.parts) {
        const source = this.settled.get(origin) ?? origin;
        const other = sources.get(source) ?? terms.false;
        sources.set(source, terms.or(other, terms.and(above, condition)));
      }
    }
    return sources as Map<Wired | Cell, Term>;
  }

  /** The `Mix` nodes reachable from `root` that have no edge yet, each listed before its parts. */
  private openMixes(root: Origin): Mix[] {
    const order: Mix[] = [];
    const seen = new Set<Origin>();
    const stack: { mix: Mix; next: number }[] = [];
    const enter = (origin: Origin): void => {
      if (origin.kind !== 'mix' || this.settled.has(origin) || seen.has(origin)) return;
      seen.add(origin);
      stack.push({ mix: origin, next: 0 });
    };
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      if (top.next < top.mix.parts.length) enter(top.mix.parts[top.next++].origin);
      else order.push(stack.pop()!.mix);
    }
    return order.reverse();
  }
}
