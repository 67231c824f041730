import { digest } from '../../core/support/files.js';
import { appendTo } from '../../core/support/maps.js';
import { textOfElement, type MaybeType, type Pin, type ReadElement } from './diagram.js';

/**
 * The limit on rounds of refinement. Elements whose surroundings match up to this many wires away
 * get the same digest.
 */
const MAX_ROUNDS = 16;

const plain = (text: string): string => text.replace(/\s/g, '').toUpperCase();

const marksOf = ({ negated, edge, storage }: Pin<MaybeType>): unknown[] => [negated, edge, storage];

/** The properties of an element that go into its digest. Its id, position and wires are left out. */
function contentOf(element: ReadElement): unknown[] {
  return [
    element.kind,
    element.ladder,
    element.omitted,
    plain(textOfElement(element)),
    element.kind === 'block' && plain(element.instance ?? ''),
    'code' in element && plain(element.code),
    'target' in element && plain(element.target ?? ''),
    element.outputs.map(marksOf),
  ];
}

/**
 * Hashes the elements of one network by their content and wiring, so that the hashes survive moving
 * or renumbering the network. The algorithm is colour refinement, as used in graph isomorphism
 * tests.
 */
export class NetworkSignature {
  private colours = new Map<string, string>();

  constructor(elements: readonly ReadElement[]) {
    for (let round = 0, known = -1; round < MAX_ROUNDS; round++) {
      const consumers = new Map<string, string[]>();
      for (const { id, ladder, inputs } of elements) {
        for (const { name, wire } of inputs) {
          const pin = ladder === 'parallel' ? '' : name;
          if (wire) appendTo(consumers, wire.element, `${this.colours.get(id)} ${pin}`);
        }
      }
      const colourOf = (element: ReadElement): string =>
        digest([this.describe(element), ...(consumers.get(element.id) ?? []).sort()].join());
      this.colours = new Map(elements.map((element) => [element.id, colourOf(element)]));
      const count = new Set(this.colours.values()).size;
      if (count === known) break;
      known = count;
    }
  }

  /** The digest of the whole network. */
  get digest(): string {
    return digest([...this.colours.values()].sort().join());
  }

  /** The signature of an edited element, in the context of the original network's wiring. */
  describe(element: ReadElement): string {
    const isUnordered = element.ladder === 'parallel';
    const inputs = element.inputs.map((pin) =>
      JSON.stringify([
        isUnordered ? '' : plain(pin.name),
        [...marksOf(pin), pin.stuck, pin.inSeries && contentOf(pin.inSeries)],
        pin.wire && [this.colours.get(pin.wire.element), plain(pin.wire.pin)],
      ]),
    );
    const own = [this.colours.get(element.id), contentOf(element)];
    return JSON.stringify([own, isUnordered ? inputs.sort() : inputs]);
  }
}
