import type { BlockDefinition } from '../../../core/blocks/definition.js';
import type { ElementaryType } from '../../../core/machine/scalar-type.js';
import type { Block, MaybeType } from '../../../read/diagram/diagram.js';
import type { FreeInstance } from '../context.js';
import type { Callee, Unit } from '../definitions.js';
import type { Frame } from '../frame.js';
import type { BlockMemory } from '../memory/block-memory.js';
import type { Instance } from '../memory/slot.js';
import { functionFrame } from '../parameters.js';
import type { Scan } from '../scan.js';
import { instanceAt } from '../text/calls.js';
import { boxOf } from './boxes.js';
import { blameElement } from './plan.js';

export interface StandardTarget {
  readonly kind: 'standard';
  readonly definition: BlockDefinition;
  /** The type in a name such as ADD_INT. */
  readonly type?: ElementaryType;
  readonly memory?: BlockMemory;
}

export interface PouTarget {
  readonly kind: 'pou';
  readonly frame: Frame;
  readonly unit: Unit;
}

/** What a block of a diagram calls. */
export type CallTarget = StandardTarget | PouTarget | FreeInstance;

function isFunction(callee: Callee): boolean {
  if (callee.kind === 'free') return false;
  return callee.kind === 'pou' ? callee.pou.kind === 'function' : !callee.definition.memory;
}

/**
 * The instance that a block calls. A program is its own instance, and a function block drawn
 * without one gets a hidden one.
 */
function instanceOf(scan: Scan, frame: Frame, unit: Unit, block: Block<MaybeType>): Instance {
  if (!block.instance) {
    const program = scan.context.globals.find(block.type);
    if (program?.kind === 'instance' && program.type.name === program.name) return program;
    const type = { kind: 'instance', name: block.type } as const;
    return frame.hidden(`${block.type.replace(/^.*\./, '')}#${block.id}`, type, 'held') as Instance;
  }
  const { text, expression } = boxOf(scan, frame, unit, block, block.instance);
  const instance = instanceAt(text, expression);
  if (instance) return instance;
  throw blameElement(unit, block)(`${block.instance} is not an instance of a function block`);
}

/**
 * The action that a block calls, if any: a block of type `Start` calls the current POU's action,
 * and one of type `motor.Start` calls that of the instance `motor`.
 */
function actionOf(
  scan: Scan,
  frame: Frame,
  unit: Unit,
  block: Block<MaybeType>,
): PouTarget | undefined {
  const { context } = scan;
  const dot = block.type.lastIndexOf('.');
  const owner = block.instance ?? block.type.slice(0, Math.max(dot, 0));
  const name = block.type.slice(dot + 1);
  let host: Frame | undefined = frame;
  if (owner) {
    if (dot < 0 || !frame.find(owner.split(/[.[]/)[0])) return undefined;
    const { text, expression } = boxOf(scan, frame, unit, block, owner);
    const instance = instanceAt(text, expression);
    const opened = instance && context.open(instance, unit.pou, blameElement(unit, block));
    host = opened?.kind === 'pou' ? opened : undefined;
  }
  const action = host && context.definitions.action(host.pou, name);
  return action && { kind: 'pou', frame: host!, unit: action };
}

export function targetOf(
  scan: Scan,
  frame: Frame,
  unit: Unit,
  block: Block<MaybeType>,
): CallTarget {
  const action = actionOf(scan, frame, unit, block);
  if (action) return action;
  const { context } = scan;
  const blame = blameElement(unit, block);
  const callee = context.definitions.requireCallee(block.type, unit.pou, blame);
  if (callee.kind === 'free') {
    const name = block.instance ?? `${callee.name}_${block.callNumber ?? block.id}`;
    return context.freeInstance(callee.name, frame.options.path + name);
  }
  const body = callee.kind === 'pou' ? context.definitions.unitsOf(callee.pou)[0] : undefined;
  if (isFunction(callee)) {
    if (callee.kind === 'standard') return callee;
    return {
      kind: 'pou',
      frame: functionFrame(context, callee.pou, frame, block.label),
      unit: body!,
    };
  }
  const instance = instanceOf(scan, frame, unit, block);
  const opened = context.open(instance, unit.pou, blame);
  if (opened.kind === 'pou' && opened.pou === body?.pou) {
    return { kind: 'pou', frame: opened, unit: body };
  }
  if (opened.kind === 'standard' && callee.kind === 'standard') {
    // A mutant that changes a block's type also changes the declared type of its instance.
    const agrees = scan.options.fault || opened.takes(callee.definition);
    if (agrees) return { ...callee, memory: opened };
  }
  throw blame(
    opened.kind === 'standard' && opened.definition.calledAs?.includes(block.type)
      ? `${instance.name} is called both as ${opened.definition.name} and as ${block.type}`
      : `type clash: ${instance.name} is declared as ${instance.type.name}, not ${block.type}`,
  );
}
