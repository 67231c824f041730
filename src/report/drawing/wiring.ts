import { appendTo, groupBy, remember } from '../../core/support/maps.js';
import type { Drawing } from '../results/details.js';

/** The output that feeds a pin. */
export interface Driver {
  readonly element: number;
  readonly output: number;
  /**
   * The `hold` elements (undrawn MOVEs that keep a value) between the output and the pin. `wires`
   * are all the wires on that path.
   */
  readonly holds: readonly number[];
  readonly wires: readonly number[];
}

const WIRINGS = new WeakMap<Drawing, DrawnWiring>();

/** An index of a drawing's wires, for finding an element's drivers and consumers. */
export class DrawnWiring {
  /** The elements of each network. */
  readonly networks: ReadonlyMap<number | undefined, readonly number[]>;
  private readonly into = new Map<string, number>();
  private readonly from = new Map<number, number[]>();

  static of(drawing: Drawing): DrawnWiring {
    return remember(WIRINGS, drawing, () => new DrawnWiring(drawing));
  }

  private constructor(readonly drawing: Drawing) {
    drawing.wires.forEach(({ from, to }, index) => {
      this.into.set(to.join(), index);
      appendTo(this.from, from[0], index);
    });
    const shown = [...drawing.elements.keys()].filter((index) => !this.isIdleBranch(index));
    this.networks = groupBy(shown, (index) => drawing.elements[index].network);
  }

  /** The index of the wire that ends at a pin. */
  wireInto(element: number, input: number): number | undefined {
    return this.into.get(`${element},${input}`);
  }

  wiresFrom(element: number): readonly number[] {
    return this.from.get(element) ?? [];
  }

  driver(consumer: number, input: number): Driver | undefined {
    const wire = this.wireInto(consumer, input);
    if (wire === undefined) return undefined;
    const [element, output] = this.drawing.wires[wire].from;
    const held = this.isHidden(element) ? this.driver(element, 0) : undefined;
    if (!held) return { element, output, holds: [], wires: [wire] };
    return { ...held, holds: [...held.holds, element], wires: [...held.wires, wire] };
  }

  /**
   * The elements that `element` feeds, listed once for each wire. With `output`, only those that
   * this output feeds.
   */
  consumers(element: number, output?: number): number[] {
    return this.wiresFrom(element)
      .map((wire) => this.drawing.wires[wire])
      .filter(({ from }) => output === undefined || from[1] === output)
      .flatMap(({ to: [consumer] }) =>
        this.isHidden(consumer) ? this.consumers(consumer) : consumer,
      );
  }

  /**
   * Whether the element is an OR of parallel output branches. Those meet only at the right rail, so
   * it feeds nothing and is not drawn.
   */
  private isIdleBranch(element: number): boolean {
    const isBranch = this.drawing.elements[element].ladder === 'parallel';
    return (
      isBranch &&
      this.consumers(element).every((consumer) => consumer > element && this.isIdleBranch(consumer))
    );
  }

  /**
   * Whether the element is a `hold`, a MOVE that keeps a value and is not drawn. One that a mutant
   * has given a modifier must be shown.
   */
  isHidden(element: number): boolean {
    const { ladder, inputs, outputs } = this.drawing.elements[element];
    return ladder === 'hold' && ![...inputs, ...outputs].some((pin) => pin.negated || pin.modifier);
  }
}
