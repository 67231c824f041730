import { InputError } from '../../core/support/errors.js';
import { hashText } from '../../core/support/hash.js';
import { withoutDeadEnds } from '../common/dead-ends.js';
import { DiagramBuilder, type Power } from '../common/diagram-builder.js';
import type { Diagram, MaybeType } from '../diagram/diagram.js';
import { child, textOf, type XmlElement } from '../files/xml.js';
import { attribute, type Routine, type Tag } from './export.js';
import { rungsOf, textOfRung } from './rung-calls.js';
import { InstructionReader } from './rung-instructions.js';
import { instructionsOf, parseRung, type Branch, type Instruction, type Leg } from './rung.js';
import type { TagScope } from './scope.js';

/** A parsed rung, kept so that mutants of it can be written. */
export interface Rung {
  readonly element: XmlElement;
  readonly text: string;
  readonly root: Leg;
  /**
   * The id of the main diagram element of each instruction and branch. Auxiliary elements have this
   * id plus a suffix.
   */
  readonly ids: Map<Instruction | Branch, string>;
  readonly isInZone: boolean;
}

export interface Ladder {
  readonly diagram: Diagram<MaybeType>;
  /** The rungs, in the same order as the diagram's networks. */
  readonly rungs: readonly Rung[];
  /**
   * For each literal that models a stored timer or counter preset, by element id: the XML of the
   * PRE value, and its tag.
   */
  readonly presets: ReadonlyMap<string, { readonly value: XmlElement; readonly tag: Tag }>;
}

export class LadderReader {
  private readonly builder = new DiagramBuilder();
  private readonly instructions: InstructionReader;

  constructor(private readonly scope: TagScope) {
    this.instructions = new InstructionReader(this.builder, scope);
  }

  read(routine: Routine): Ladder {
    const { place } = this.scope;
    const stems = new Map<string, number>();
    const rungs = rungsOf(routine).map((element, index): Rung => {
      const number = Number(/^\d+$/.exec(attribute(element, 'Number'))?.[0] ?? index);
      this.scope.place = `${place}, rung ${number}`;
      if (!/^N?$/.test(attribute(element, 'Type'))) {
        const remedy = 'Assemble or cancel the edits, and export again.';
        throw new InputError({ cause: 'the rung has edits that are pending', remedy });
      }
      const comment = textOf(child(element, 'Comment')).trim() || undefined;
      this.builder.beginNetwork({ number, language: 'LD', comment });
      const text = textOfRung(element);
      const rung = {
        element,
        text,
        root: parseRung(text),
        ids: new Map(),
        isInZone: !!this.instructions.zone,
      };
      // Rung numbers shift when a rung is inserted, so element ids use a hash of the rung's text.
      const stem = `r${(hashText(text.replace(/\s/g, '').toUpperCase()) >>> 8).toString(36)}`;
      stems.set(stem, (stems.get(stem) ?? 0) + 1);
      this.addRung(rung, stems.get(stem)! > 1 ? `${stem}_${stems.get(stem)}` : stem, number);
      return rung;
    });
    return {
      diagram: { ...withoutDeadEnds(this.builder.build()), convertsAtWires: true },
      rungs,
      presets: this.instructions.presets,
    };
  }

  private addRung({ root, ids }: Rung, stem: string, number: number): void {
    let [instructions, branches] = [0, 0];
    const follow = ({ items }: Leg, start: Power): Power =>
      items.reduce((power: Power, item) => {
        if ('legs' in item) {
          const self = { id: `${stem}.b${++branches}`, label: `branch ${number}.${branches}` };
          ids.set(item, self.id);
          const ends = item.legs.map((leg) => follow(leg, power));
          return ends.every((end) => end === power) ? power : this.builder.parallel(self, ends);
        }
        const operand = item.operands.length > 0 ? ` (${item.operands[0].slice(0, 60)})` : '';
        const self = {
          id: `${stem}.${++instructions}`,
          label: `${item.name} ${number}.${instructions}${operand}`,
        };
        ids.set(item, self.id);
        return this.instructions.add({ ...item, self, power }) ?? power;
      }, start);
    const closes =
      this.instructions.zone &&
      instructionsOf(root).some(({ name }) => name.toUpperCase() === 'MCR');
    follow(root, closes ? 'rail' : (this.instructions.zone ?? 'rail'));
  }
}
