import type { Rules } from '../../../core/profiles.js';
import { appendTo, remember } from '../../../core/support/maps.js';
import type { Diagram, Element, MaybeType } from '../../../read/diagram/diagram.js';
import { parseLiteral } from '../../../read/st/literal.js';
import type { Definitions, Unit } from '../definitions.js';
import { blameOn, type Blame } from '../memory/initial.js';
import { sameName } from '../types.js';
import { isControl, isSharedPower, schedule, type EvaluationGroup } from './schedule.js';

export function placeOf(unit: Unit, element: Element<MaybeType>): { file: string; place: string } {
  return { file: unit.pou.file, place: `POU ${unit.name}, ${element.label}` };
}

export function blameElement(unit: Unit, element: Element<MaybeType>): Blame {
  return (cause, remedy) => blameOn(placeOf(unit, element))(cause, remedy);
}

const driversOf = ({ inputs }: Element): string[] => inputs.map((pin) => pin.wire?.element ?? '');
const sameList = (a: string[], b: string[]): boolean => a.join('\n') === b.join('\n');
const PLAIN_NAME = /^\s*\w+\s*$/;

interface PlanContext {
  readonly definitions: Definitions;
  readonly project: { readonly rules: Rules };
}

/**
 * A diagram's execution order and wiring. It is computed once, and shared by the mutants that keep
 * the order.
 */
interface Layout {
  readonly elements: ReadonlyMap<string, Element>;
  readonly order: readonly string[];
  readonly steps: ReadonlyMap<string, number>;
  readonly groups: ReadonlyMap<string, EvaluationGroup>;
  readonly consumers: ReadonlyMap<string, readonly string[]>;
  /** The jumps, labels and returns. */
  readonly controls: readonly Element[];
  readonly commuting: Map<EvaluationGroup, boolean>;
}

/** A type-checked diagram with its order of execution, perhaps with some elements edited. */
export class ScheduledDiagram {
  private constructor(
    readonly unit: Unit,
    readonly diagram: Diagram,
    private readonly program: PlanContext,
    readonly layout: Layout,
    private readonly edits: ReadonlyMap<string, Element> = new Map(),
  ) {}

  static of(unit: Unit, diagram: Diagram, program: PlanContext): ScheduledDiagram {
    const pulls = new Map<string, EvaluationGroup>();
    for (const pull of schedule(diagram.elements, program.project.rules)) {
      for (const { id } of pull.elements) pulls.set(id, pull);
    }
    const order = [...pulls.keys()];
    const consumers = new Map<string, string[]>();
    for (const element of diagram.elements) {
      for (const driver of driversOf(element)) appendTo(consumers, driver, element.id);
    }
    const plan = new ScheduledDiagram(unit, diagram, program, {
      elements: new Map(diagram.elements.map((element) => [element.id, element])),
      order,
      steps: new Map(order.map((id, step) => [id, step])),
      groups: pulls,
      consumers,
      controls: diagram.elements.filter(isControl),
      commuting: new Map(),
    });
    plan.checkJumps();
    return plan;
  }

  element(id: string): Element {
    return this.edits.get(id) ?? this.layout.elements.get(id)!;
  }

  /**
   * A copy of this diagram in which `elements` replace those with the same ids, or are added.
   * `layout` is reused unless the execution order may change.
   */
  edited(elements: readonly Element[]): ScheduledDiagram {
    const { unit, diagram, program, layout } = this;
    const edits = new Map(elements.map((element) => [element.id, element]));
    const added = elements.filter(({ id }) => !layout.elements.has(id));
    if (
      added.length === 0 &&
      elements.every((element) => this.keepsOrder(element, elements.length))
    ) {
      return new ScheduledDiagram(unit, diagram, program, layout, edits);
    }
    const all = diagram.elements.map((element) => edits.get(element.id) ?? element);
    return ScheduledDiagram.of(unit, { ...diagram, elements: [...added, ...all] }, program);
  }

  /**
   * The positions, in the execution order, of the elements to run again after `elements` are
   * edited: the edited ones and their consumers. If a consumer passes its input on, through an
   * in-out pin or as shared ladder power, its consumers are included too.
   */
  stepsUsing(elements: readonly Element[]): number[] {
    const { consumers, steps } = this.layout;
    const ids = new Set(elements.map(({ id }) => id));
    const spreading = new Set(ids);
    for (const id of spreading) {
      for (const consumer of consumers.get(id) ?? []) {
        ids.add(consumer);
        const element = this.element(consumer);
        const { kind, inputs, outputs } = element;
        const handsOn = inputs.some((pin) => outputs.some(({ name }) => name === pin.name));
        if ((kind === 'block' && handsOn) || isSharedPower(element)) spreading.add(consumer);
      }
    }
    return [...ids].flatMap((id) => steps.get(id) ?? []);
  }

  /**
   * Whether an edit can keep the execution order. Swapping two inputs reorders the blocks that feed
   * them, which is harmless if they commute.
   */
  private keepsOrder(element: Element, editCount: number): boolean {
    const before = this.element(element.id);
    if (element.order !== before.order) return false;
    const [now, then] = [driversOf(element), driversOf(before)];
    if (sameList(now, then)) return true;
    const pull = this.layout.groups.get(element.id);
    if (!pull || editCount > 1 || !sameList(now.sort(), then.sort())) return false;
    return remember(this.layout.commuting, pull, () => this.commutes(pull));
  }

  /**
   * Whether the group's blocks affect each other only through their wires, so that their order does
   * not matter.
   */
  private commutes({ elements, hasLoop }: EvaluationGroup): boolean {
    if (elements.length === 1) return true;
    const instances = elements.flatMap((e) => (e.kind === 'block' && e.instance) || []);
    const distinct = new Set(instances.map((name) => name.toUpperCase()));
    if (hasLoop || distinct.size < instances.length) return false;
    const isPlain = (element: Element | undefined): boolean => {
      if (element?.kind === 'code') return false;
      if (element?.kind === 'block') {
        const callee = this.program.definitions.callee(element.type, this.unit.pou);
        return callee?.kind === 'standard' && PLAIN_NAME.test(element.instance ?? '_');
      }
      const text = element && 'expression' in element ? element.expression : '_';
      return PLAIN_NAME.test(text) || parseLiteral(text) !== undefined;
    };
    const readsPlainly = (element: Element): boolean =>
      driversOf(element)
        .map((id) => this.layout.elements.get(id))
        .every((driver) => driver?.kind === 'block' || isPlain(driver));
    return elements.every((element) => isPlain(element) && readsPlainly(element));
  }

  private checkJumps(): void {
    const { controls, steps } = this.layout;
    const labels = controls.filter((element) => element.kind === 'label');
    for (const jump of controls) {
      if (jump.kind !== 'jump') continue;
      const blame = blameElement(this.unit, jump);
      const target = jump.target ?? '';
      const label = labels.find(
        (found) => 'target' in found && sameName(found.target ?? '', target),
      );
      if (!label) throw blame(`there is no label ${target} to jump to`);
      if (steps.get(label.id)! < steps.get(jump.id)!) {
        throw blame(
          `a backward jump, to ${target}, is not supported, since the scan might not end`,
        );
      }
    }
  }
}
