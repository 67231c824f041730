import { standardBlock } from '../core/blocks/catalog.js';
import type { BlockDefinition } from '../core/blocks/definition.js';
import { TYPES, UNSIGNED_TIME, type ElementaryType } from '../core/machine/scalar-type.js';
import { InternalError } from '../core/support/errors.js';
import { appendTo, groupBy } from '../core/support/maps.js';
import type {
  Block,
  Diagram,
  DiagramNetwork,
  Element,
  InputPin,
  Pin,
  VariableBox,
} from '../read/diagram/diagram.js';
import type { Pou } from '../read/diagram/project.js';
import { parseLiteral } from '../read/st/literal.js';
import type { NamedValue, Program, RunDiagram } from '../semantics/lowering/program.js';
import type { DiagramSubject } from '../semantics/subject.js';
import { relativesOf, type BlockFamily } from './families.js';

/** An input pin with the element that it belongs to. */
export interface Consumer {
  readonly element: Element;
  readonly pin: InputPin;
}

const VARIABLE = /^(?:[\p{L}\d_#%.:,[\]]|"[^"]*")+$/u;

/** Normalises a name, so that names match whatever their letter case and spacing. */
export const fold = (name: string): string => name.replace(/\s/g, '').toUpperCase();

/**
 * Whether the element is a coil or a box that assigns to its variable. It does not count if it is
 * unwired, or if the program never uses its value (the pin's type is then `unsupported`).
 */
export function isWrite(element: Element): element is VariableBox {
  if (element.kind !== 'write' && element.kind !== 'update') return false;
  const [pin] = element.inputs;
  return pin?.wire !== undefined && pin.type.kind !== 'unsupported';
}

/** An index of a diagram's elements, wires and variables, which the mutation operators query. */
export class DiagramIndex {
  readonly elements: readonly Element[];
  readonly networks: readonly DiagramNetwork[];
  readonly scanTimeMs: number;
  /** Whether the POU keeps state between calls. False for a function. */
  readonly hasMemory: boolean;
  /** The type TIME, with the range that it has on the chosen runtime. */
  readonly timeType: ElementaryType;
  private readonly program: Program;
  private readonly byId: Map<string, Element>;
  private readonly wires = new Map<string, Consumer[]>();
  private readonly calls = new Map<string, Block[]>();
  private readonly reads: Map<string, VariableBox[]>;
  private readonly writes: Map<string, VariableBox[]>;
  private readonly byNetwork: Map<number | undefined, Element[]>;
  private readonly declaredOutputs: Set<string>;
  private readonly atInputAddress: Set<string>;
  private readonly named: Map<string, NamedValue>;
  private readonly constants: Set<NamedValue>;
  private readonly userTypes: Set<string>;
  private readonly undeclaredInputs: Set<string>;

  constructor(
    { program, document }: DiagramSubject,
    readonly run: RunDiagram,
  ) {
    const pou = program.project.pous.find(({ name }) => name === run.pou)!;
    this.program = program;
    const { elements, networks = [] } = bodyOf(pou, run);
    this.elements = elements;
    this.hasMemory = pou.kind !== 'function';
    this.networks = networks;
    this.byNetwork = groupBy(elements, ({ network }) => network);
    this.scanTimeMs = program.scanTimeMs;
    this.timeType = program.project.rules.timeSign === 'unsigned' ? UNSIGNED_TIME : TYPES.TIME;
    this.byId = new Map(this.elements.map((element) => [element.id, element]));
    this.constants = new Set(run.constants);
    this.named = new Map(
      run.variables
        .concat(run.constants)
        .flatMap((v) => [v.name, v.bare ?? v.name].map((name) => [fold(name), v])),
    );
    this.userTypes = new Set(document.project.pous.map(({ name }) => fold(name)));
    this.undeclaredInputs = inputsByUse(pou, program.pou === pou.name, program.machine.inputs);
    for (const element of this.elements) this.index(element);
    this.reads = groupBy(
      this.elements.flatMap((box) =>
        box.kind === 'read' && this.consumers(box, box.outputs[0]).length > 0 ? [box] : [],
      ),
      ({ expression }) => fold(expression),
    );
    this.writes = groupBy(elements.filter(isWrite), ({ expression }) => fold(expression));
    const outputs = pou.variables.filter(
      ({ section, address = '' }) =>
        section === 'output' || (section === 'local' && /^%Q/i.test(address)),
    );
    const located = [...pou.variables, ...program.project.globals].filter(({ address = '' }) =>
      /^%I/i.test(address),
    );
    this.atInputAddress = new Set(located.map(({ name }) => fold(name)));
    this.declaredOutputs = new Set(outputs.map(({ name }) => fold(name)));
  }

  /**
   * The definition of the standard or plug-in block with this type name. Undefined if a user's POU
   * has the same name, since the POU takes precedence.
   */
  definitionOf(type: string): BlockDefinition | undefined {
    if (this.userTypes.has(fold(type))) return undefined;
    return standardBlock(type, this.program.project.blocks);
  }

  /**
   * The names of the vendor or plug-in blocks that can replace this block: those in `family` with
   * matching pins. Empty if the block is not in `family`.
   */
  relativesOf(element: Element, family: BlockFamily): string[] {
    const own = element.kind === 'block' ? this.definitionOf(element.type) : undefined;
    return own?.family === family ? relativesOf(own, this.program.project.blocks) : [];
  }

  isStandard(type: string): boolean {
    return this.definitionOf(type) !== undefined;
  }

  element(id: string): Element | undefined {
    return this.byId.get(id);
  }

  /** Lowers the program with these changed elements, only to throw any error that they cause. */
  check(elements: readonly Element[]): void {
    this.program.check({ pou: this.run.pou, action: this.run.action, elements });
  }

  /** Freezes the elements, so that changing one in place throws. All mutants share them. */
  freeze(): void {
    if (Object.isFrozen(this.elements)) return;
    for (const element of Object.freeze(this.elements)) {
      const { inputs, outputs } = element;
      const wires = inputs.map(({ wire }) => wire);
      for (const part of [element, inputs, outputs, ...inputs, ...outputs, ...wires])
        Object.freeze(part);
    }
  }

  /** Whether the element is a standard block of one of the types. */
  is(element: Element, ...types: string[]): element is Block {
    return (
      element.kind === 'block' && types.includes(element.type) && this.isStandard(element.type)
    );
  }

  driver({ wire }: InputPin): Element | undefined {
    return wire && this.byId.get(wire.element);
  }

  consumers(element: Element, output: Pin): readonly Consumer[] {
    return this.wires.get(`${element.id}\n${output.name}`) ?? [];
  }

  /** All the blocks that call the same instance as `block`, including `block` itself. */
  callsLike(block: Block): readonly Block[] {
    // A block with `members` may share its instance with blocks of other types, as CTU and CTD
    // share a Logix COUNTER. So each of its calls is mutated separately.
    if (this.definitionOf(block.type)?.members) return [block];
    const calls = (block.instance && this.calls.get(fold(block.instance))) || [block];
    // Keep only the calls of the same type: Siemens's RT uses a timer's instance, but is not a
    // timer.
    return this.definitionOf(block.type)?.calledAs
      ? calls.filter(({ type }) => type === block.type)
      : calls;
  }

  /** The variable or named constant that the expression names. Undefined for any other expression. */
  lookUp(expression: string): NamedValue | undefined {
    return this.named.get(fold(expression));
  }

  /**
   * Whether the expression is a variable or a part of one. A bit of a word or a qualified global is
   * unknown to `lookUp`, so it is recognised by its syntax.
   */
  isVariable(expression: string): boolean {
    const named = this.lookUp(expression);
    if (named) return !this.isConstant(named);
    return VARIABLE.test(expression.trim()) && !parseLiteral(expression.trim());
  }

  isConstant(named: NamedValue): boolean {
    return this.constants.has(named);
  }

  /** The elements of the network with this index, in the order of the file. */
  inNetwork(index: number): readonly Element[] {
    return this.byNetwork.get(index) ?? [];
  }

  /**
   * The wired variable boxes and contacts that read exactly this expression, not as part of a
   * longer one.
   */
  readsOf(expression: string): readonly VariableBox[] {
    return this.reads.get(fold(expression)) ?? [];
  }

  writesOf(expression: string): readonly VariableBox[] {
    return this.writes.get(fold(expression)) ?? [];
  }

  /**
   * Whether the variable is not declared as an input, but counts as one because the program reads
   * it.
   */
  isUndeclaredInput(expression: string): boolean {
    const name = this.lookUp(expression)?.name ?? '';
    return this.undeclaredInputs.has(fold(expression)) || this.run.impliedInputs.includes(name);
  }

  /**
   * Whether the variable is an undeclared input that exactly one box reads, so that removing the
   * read would remove the input.
   */
  isSoleReadOfInput(expression: string): boolean {
    return this.undeclaredInputs.has(fold(expression)) && this.readsOf(expression).length === 1;
  }

  /**
   * Whether the element writes to an input address. A fault that could skip the write would turn
   * that address into an input of the program.
   */
  overwritesInput(element: Element): boolean {
    if (!isWrite(element)) return false;
    return /^\s*%I/i.test(element.expression) || this.atInputAddress.has(fold(element.expression));
  }

  isDeclaredOutput(expression: string): boolean {
    return this.declaredOutputs.has(fold(expression));
  }

  private index(element: Element): void {
    for (const pin of element.inputs) {
      if (pin.wire) appendTo(this.wires, `${pin.wire.element}\n${pin.wire.pin}`, { element, pin });
    }
    if (element.kind === 'block' && element.instance) {
      appendTo(this.calls, fold(element.instance), element);
    }
  }
}

function bodyOf(pou: Pou, { action }: RunDiagram): Diagram {
  const body = action ? pou.actions.find(({ name }) => name === action)?.body : pou.body;
  if (body?.kind !== 'diagram') throw new InternalError(`${pou.name} runs no diagram`);
  return body;
}

/** The names of the program's inputs that are visible in this POU and are not declared as inputs. */
function inputsByUse(pou: Pou, isTop: boolean, inputs: readonly { name: string }[]): Set<string> {
  const declared = pou.variables.filter(({ section, address }) =>
    isTop ? section === 'input' || /^%I/i.test(address ?? '') : section !== 'external',
  );
  const roots = new Set(declared.map(({ name }) => fold(name)));
  const names = inputs.map(({ name }) => fold(name));
  return new Set(names.filter((name) => !roots.has(name.split(/[.[]/)[0])));
}
