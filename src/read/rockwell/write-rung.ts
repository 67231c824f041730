import { remember } from '../../core/support/maps.js';
import { Unwritable } from '../common/unwritable.js';
import { textOfElement, type ReadElement, type Wire } from '../diagram/diagram.js';
import type { Splice } from '../st/source.js';
import { usageOf } from './calls.js';
import { requiredParameters, type Container } from './export.js';
import { OPERATORS, computationNamed } from './instructions.js';
import type { Rung } from './ladder.js';
import { operandText, type LogixPin, type L5xMutant } from './mutant-file.js';
import { instructionsOf, type Instruction, type Leg } from './rung.js';

const SYMBOLS = new Map(Object.entries(OPERATORS).map(([symbol, block]) => [block, symbol]));

const branch = (legs: readonly string[]): string =>
  `[${legs.map((leg) => leg && `${leg} `).join(',')}]`;
/**
 * The pin that receives the rung condition: EN or EnableIn, else IN. On a computation such as MOV,
 * IN is an operand and does not count.
 */
const powerPin = (element: ReadElement): LogixPin | undefined =>
  element.inputs.find(({ name }) => /^(EN|EnableIn)$/i.test(name)) ??
  (element.kind === 'block' && computationNamed(element.type)
    ? undefined
    : element.inputs.find(({ name }) => name === 'IN'));
const isMarked = ({ negated, edge, stuck, inSeries }: LogixPin): boolean =>
  negated || !!edge || stuck !== undefined || !!inSeries;
const isTest = ({ name }: Instruction): boolean =>
  /^(XI[CO]|AFI|CMP)$/i.test(name) || !!computationNamed(name)?.isTest;

/**
 * Writes a mutated rung. It edits single instructions in place if it can. Ladder cannot negate or
 * combine power flow freely, so otherwise the rung is rebuilt with one branch per output
 * instruction, and new BOOL tags hold the intermediate results.
 */
export class RungWriter {
  private readonly legs: string[] = [];
  /** The new BOOL tag that stores an element's output, by element id. */
  private readonly bits = new Map<string, string>();
  private readonly consumers = new Map<string, ReadElement[]>();

  /** `elements` are the unmutated diagram elements of this rung. */
  constructor(
    private readonly file: L5xMutant,
    private readonly rung: Rung,
    private readonly elements: readonly ReadElement[],
    private readonly instructionNamed: (name: string) => Container | undefined,
  ) {
    for (const element of elements)
      for (const { wire } of element.inputs)
        if (wire) remember(this.consumers, wire.element, () => []).push(element);
  }

  splices(): Splice[] {
    const changed = (): ReadElement[] =>
      this.file.changed.filter(({ network }) => network === this.elements[0].network);
    const hasResults = ({ name, operands }: Instruction): boolean =>
      /^RET$/i.test(name) && operands.length > 0;
    if (instructionsOf(this.rung.root).some(hasResults))
      throw new Unwritable('a RET with results can only be read while it is alone on its rung');
    changed().forEach((element) => this.moveInverters(element));
    if (changed().every((element) => this.keepsShape(element))) return this.inPlace(this.rung.root);
    return [this.rebuilt()];
  }

  private get(id: string): ReadElement {
    return this.file.element(id)!;
  }

  /**
   * Moves a negation on an input pin to the contact that feeds it (swapping XIC and XIO), if that
   * contact feeds nothing else.
   */
  private moveInverters(element: ReadElement): void {
    const inputs = element.inputs.map((pin) => {
      const driver = pin.wire && this.get(pin.wire.element);
      if (
        !pin.negated ||
        pin.edge ||
        driver?.ladder !== 'contact' ||
        this.consumers.get(driver.id)?.length !== 1
      )
        return pin;
      this.file.replace({
        ...driver,
        outputs: driver.outputs.map((out) => ({ ...out, negated: !out.negated })),
      });
      return { ...pin, negated: false };
    });
    this.file.replace({ ...this.get(element.id), inputs });
  }

  private keepsShape(element: ReadElement): boolean {
    const before = this.file.originals.get(element.id);
    if (!before || (/\.e\d+$/.test(element.id) && element.outputs.every((pin) => !isMarked(pin))))
      return true;
    const keepsPin = (pin: LogixPin, i: number): boolean => {
      if (pin.type?.name !== 'BOOL') return true;
      const isCut = element.ladder === 'parallel' && pin.stuck === false;
      const isPlain = !pin.negated && !pin.edge && (isCut || pin.stuck === undefined);
      return isPlain && pin.wire?.element === before.inputs[i].wire?.element;
    };
    const keepsKind =
      !element.ladder ||
      element.ladder === 'contact' ||
      textOfElement(element) === textOfElement(before);
    const keepsOutputs = element.outputs.every(
      (pin) => !pin.edge && (!pin.negated || element.ladder === 'contact'),
    );
    return keepsKind && keepsOutputs && element.inputs.every(keepsPin);
  }

  private inPlace(leg: Leg): Splice[] {
    return leg.items.flatMap((item, position): Splice[] => {
      const id = this.rung.ids.get(item)!;
      const element = this.file.element(id);
      if ('legs' in item) {
        const cuts = item.legs.filter((_, i) => element?.inputs[i].stuck === false);
        return [
          ...item.legs.flatMap((inner) => this.inPlace(inner)),
          ...cuts.map(({ end }) => ({ start: end, end, text: ' AFI()' })),
        ];
      }
      if (!this.isChanged(id)) return [];
      const { start, end } = item;
      const extra = isTest(item) ? undefined : powerPin(element!)?.inSeries;
      const disabled = this.disabled(item);
      if (!extra && disabled === undefined) return [{ start, end, text: this.instruction(item) }];
      const guarded = extra ? this.contact(extra) + this.instruction(item) : disabled!;
      const isLast = leg === this.rung.root && position === leg.items.length - 1;
      const staysInLine = isLast || guarded === 'NOP()' || (extra && this.passesOwnPower(element!));
      return [{ start, end, text: staysInLine ? guarded : branch([guarded, '']) }];
    });
  }

  private isChanged(id: string): boolean {
    return this.file.changed.some((one) => one.id === id || one.id.startsWith(`${id}.`));
  }

  /**
   * Whether the instruction computes its outgoing rung condition, as ONS and add-on instructions
   * do.
   */
  private passesOwnPower(element: ReadElement): boolean {
    return (
      element.kind === 'block' && (element.type === 'ONS' || !!this.instructionNamed(element.type))
    );
  }

  /**
   * The replacement text for an omitted instruction. It usually writes the same tag behind an AFI,
   * so that the tag stays an output but never changes.
   */
  private disabled(instruction: Instruction): string | undefined {
    const id = this.rung.ids.get(instruction)!;
    const isOmitted = ['', '.out', '.ACC'].some(
      (suffix) => this.file.element(id + suffix)?.omitted,
    );
    if (!isOmitted || isTest(instruction)) return undefined;
    const { name, operands } = instruction;
    if (this.instructionNamed(name))
      throw new Unwritable(
        'an add-on instruction cannot be left out, since one on a false rung still runs',
      );
    if (/^OT[ELU]$/i.test(name))
      return this.file.edit.deletable?.includes(id) ? 'NOP()' : `AFI()OTL(${operands[0]})`;
    if (/^OS[RF]$/i.test(name)) return `AFI()OTL(${operands[1]})`;
    return /^(TO[NF]|RTO|CT[UD])$/i.test(name)
      ? `AFI()RES(${operands[0]})`
      : `AFI()${this.instruction(instruction)}`;
  }

  private contact(box: ReadElement, isInverted = false): string {
    const text = textOfElement(box);
    const negated = box.outputs[0].negated !== isInverted;
    if (/^(TRUE|FALSE)$/.test(text)) return (text === 'TRUE') === negated ? 'AFI()' : '';
    return `${negated ? 'XIO' : 'XIC'}(${text})`;
  }

  private instruction(instruction: Instruction): string {
    const { operands, start, end } = instruction;
    const id = this.rung.ids.get(instruction)!;
    const written = this.rung.text.slice(start, end);
    if (!this.isChanged(id)) return written;
    const name = instruction.name.toUpperCase();
    const element = this.file.element(`${id}.read`) ?? this.get(id);
    const own = textOfElement(element ?? this.get(`${id}.e1`));
    const call = (mnemonic: string, ...texts: string[]): string =>
      `${mnemonic}(${texts.join(',')})`;
    const target = this.file.element(`${id}.out`);
    if (element?.ladder === 'contact') {
      if (!element.omitted) return this.contact(element) || 'NOP()';
      return this.file.edit.deletable?.includes(element.id) ? '' : branch([written, '']);
    }
    if (name === 'CMP')
      return call(name, this.value({ element: element ? id : `${id}.e1`, pin: 'OUT' }, true));
    if (element.kind === 'write')
      return call(
        { set: 'OTL', reset: 'OTU', plain: 'OTE' }[element.inputs[0].storage ?? 'plain'],
        own,
      );
    if (/^(OS[RF]|TO[NF]|RTO|CT[UD])$/.test(name))
      return call(
        own,
        ...operands.map((text, i) => (operands.length === 3 && i === 1 ? '?' : text)),
      );
    const sources = (): string[] =>
      element.inputs.filter((pin) => pin.name !== 'EN').map((pin) => this.source(pin, true));
    if (name === 'CPT') return call(name, textOfElement(target!), ...sources());
    if (computationNamed(name) || name === 'CLR' || name === 'SIZE') {
      const mnemonic =
        computationNamed(name)?.block === own ? instruction.name : this.file.mnemonic(own);
      return call(mnemonic, ...sources(), ...(target ? [textOfElement(target)] : []));
    }
    const definition = this.instructionNamed(name);
    if (!definition) return written;
    const given = requiredParameters(definition).map((parameter, i) => {
      if (usageOf(parameter) !== 'Input') return operands[i + 1];
      const pin =
        element.inputs.find((one) => one.name === parameter.name) ??
        this.get(`${id}.${parameter.name}.in`).inputs[0];
      const box = this.get(pin.wire!.element);
      return isMarked(pin) || isMarked(box.outputs[0])
        ? this.keep(this.condition(pin))
        : this.source(pin);
    });
    return call(instruction.name, operands[0], ...given);
  }

  private source(pin: LogixPin, isWhole = false): string {
    if (pin.edge) throw new Unwritable('an operand cannot have an edge');
    if (pin.stuck !== undefined) return pin.stuck ? '(0 = 0)' : '(0 <> 0)';
    const isNegated = pin.negated !== this.get(pin.wire!.element).outputs[0].negated;
    if (isNegated && isWhole) throw new Unwritable('a whole operand cannot be negated');
    return isNegated ? `(NOT ${this.value(pin.wire!)})` : this.value(pin.wire!, isWhole);
  }

  /** The Logix text of the value on a wire: an operand, or a subexpression of a CPT or CMP. */
  private value({ element: id }: Wire, isWhole = false): string {
    const element = this.get(id);
    const own = textOfElement(element);
    const enclosed = (text: string): string => (isWhole ? text : `(${text})`);
    if (element.kind === 'read') return own.startsWith('-') ? enclosed(own) : operandText(own);
    const [a, b] = element.inputs.map((pin) => this.source(pin));
    if (SYMBOLS.has(own)) return enclosed(`${a} ${SYMBOLS.get(own)} ${b}`);
    return own === 'NEG' || own === 'NOT'
      ? enclosed(`${own === 'NEG' ? '-' : 'NOT '}${a}`)
      : `${this.file.mnemonic(own)}(${a})`;
  }

  private rebuilt(): Splice {
    const { root, text, ids, isInZone } = this.rung;
    const instructions = instructionsOf(root);
    if (isInZone || instructions.some(({ name }) => /^MCR$/i.test(name)))
      throw new Unwritable('power cannot be inverted or joined inside an MCR zone');
    const leads = instructions.filter(({ name }) => /^(LBL|SBR)$/i.test(name));
    const actions = instructions.filter(
      (one) => !isTest(one) && !leads.includes(one) && this.file.element(ids.get(one)!),
    );
    const pure = this.elements.filter(
      ({ id, ladder, implied }) =>
        (ladder && !implied && ladder !== 'contact' && ladder !== 'rail') || this.testAt(id),
    );
    for (const action of actions) {
      const element = this.get(ids.get(action)!);
      if (this.disabled(action))
        throw new Unwritable(
          'an instruction cannot be left out of a rung that another fault rebuilds',
        );
      // A free block's result is ANDed into the rung condition, so ladder cannot mutate the two
      // separately.
      if (this.file.element(`${element.id}.series`) && this.isChanged(element.id))
        throw new Unwritable(
          `the result of the free block ${action.name} cannot be parted from its power`,
        );
      // Save the conditions that later instructions need, since this instruction may write the tags
      // of their contacts.
      for (const { id, order } of pure) {
        const isNeeded = this.usersOf(id).some((user) => user.order! > element.order!);
        if (order! < element.order! && isNeeded && !this.bits.has(id))
          this.bits.set(id, this.keep(this.output(id)));
      }
      const pin = powerPin(element);
      const leg = (pin ? this.condition(pin) : '') + this.instruction(action);
      const passes = this.usersOf(element.id).some(
        ({ kind, coil }: ReadElement & { coil?: boolean }) => kind !== 'write' || coil,
      );
      if (passes) this.bits.set(element.id, this.keep(leg));
      else this.legs.push(leg);
      if (element.outputs[0]?.negated && !passes)
        throw new Unwritable('the output of the instruction feeds nothing that could be inverted');
    }
    const lead = leads.map(({ start, end }) => text.slice(start, end)).join('');
    const start = text.length - text.trimStart().length;
    return {
      start,
      end: root.end,
      text: lead + (this.legs.length > 1 ? branch(this.legs) : (this.legs[0] ?? 'NOP()')),
    };
  }

  /**
   * The elements that read the output of element `id` after the mutation. Implied elements are left
   * out.
   */
  private usersOf(id: string): ReadElement[] {
    const users = [...(this.consumers.get(id) ?? []), ...this.file.changed].map((user) =>
      this.get(user.id),
    );
    return users.filter(
      ({ implied, inputs }) => !implied && inputs.some(({ wire }) => wire?.element === id),
    );
  }

  /** The comparison whose result is this element's output. */
  private testAt(id: string): Instruction | undefined {
    const stem = this.file.originals.has(id.replace(/\.e1$/, '')) ? id : id.replace(/\.e1$/, '');
    const found = instructionsOf(this.rung.root).find((one) => this.rung.ids.get(one) === stem);
    return found && isTest(found) && !this.get(id).ladder ? found : undefined;
  }

  /** Adds a branch that stores the condition in a new BOOL tag, and returns the tag's name. */
  private keep(condition: string): string {
    const bit = this.file.addTag();
    this.legs.push(`${condition}OTE(${bit})`);
    return bit;
  }

  /**
   * Adds a rising-edge detector for `level` and returns its output tag. It also fires if `level` is
   * true in the first scan.
   */
  private pulse(level: string): string {
    const before = this.file.addTag();
    const bit = this.keep(`${level}XIO(${before})`);
    this.legs.push(`${level}OTE(${before})`);
    return bit;
  }

  /** Rung text that conducts while the pin is true or, with `isInverted`, while it is false. */
  private condition(pin: LogixPin, isInverted = false): string {
    if (pin.stuck !== undefined) return pin.stuck === isInverted ? 'AFI()' : '';
    if (pin.inSeries)
      return this.condition({ ...pin, inSeries: undefined }) + this.contact(pin.inSeries);
    const { element } = pin.wire!;
    if (!pin.edge) return this.output(element, pin.negated !== isInverted);
    const bit = this.pulse(this.output(element, pin.negated !== (pin.edge === 'falling')));
    return `${isInverted ? 'XIO' : 'XIC'}(${bit})`;
  }

  private output(id: string, isInverted = false): string {
    const element = this.get(id);
    const [{ negated, edge }] = element.outputs;
    const isKept = (): string => `${isInverted ? 'XIO' : 'XIC'}(${this.bits.get(id)})`;
    if (this.bits.has(id) && (element.kind === 'read' || element.ladder || this.testAt(id)))
      return isKept();
    const inverts = isInverted !== negated;
    if (this.bits.has(id)) return `${inverts ? 'XIO' : 'XIC'}(${this.bits.get(id)})`;
    if (element.kind === 'read') {
      if (element.omitted) return isInverted ? 'AFI()' : '';
      if (!edge) return this.contact(element, isInverted);
      const pulse = this.pulse(this.contact(element, negated !== (edge === 'falling')));
      this.bits.set(id, negated ? this.keep(`XIO(${pulse})`) : pulse);
      return isKept();
    }
    const test = this.testAt(id);
    if (test) return inverts ? `XIO(${this.keep(this.instruction(test))})` : this.instruction(test);
    const type = textOfElement(element);
    if (type === 'XOR') {
      const bits = element.inputs.map((pin) => this.keep(this.condition(pin)));
      const differ = (a: string, b: string): string =>
        branch([`XIC(${a})XIO(${b})`, `XIO(${a})XIC(${b})`]);
      return `${inverts ? 'XIO' : 'XIC'}(${bits.reduce((a, b) => this.keep(differ(a, b)))})`;
    }
    const parts = element.inputs.map((pin) => this.condition(pin, inverts));
    return parts.length > 1 && (type === 'OR') !== inverts ? branch(parts) : parts.join('');
  }
}
