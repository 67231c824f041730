import { child, children, descendants, type XmlElement } from '../files/xml.js';
import type { BodyContext } from './parts.js';
import { attribute } from './place.js';
import { shapeKey, type Shape, type Worksheet } from './shapes.js';
import { branchMarkOf } from './vocabulary.js';

/**
 * Rejects a block with state or side effects in a short-circuiting branch. Unless parallel branches
 * have the mode `seq`, CODESYS skips their blocks while a branch of only contacts conducts. For
 * other blocks the result is a plain OR.
 */
export function checkShortCircuits(
  sheets: readonly Worksheet[],
  shapes: readonly Shape[],
  context: BodyContext,
): void {
  const byKey = new Map(shapes.map((shape) => [shapeKey(shape.sheet, shape.localId), shape]));
  for (const sheet of sheets) {
    const find = (localId: string): Shape | undefined => byKey.get(shapeKey(sheet, localId));
    for (const mark of shortCircuitsIn(sheet)) {
      const skipped = shapesWithin(mark, find).find((shape) => leavesTrace(shape, context));
      if (!skipped) continue;
      throw context.place.refusal(
        skipped,
        'a parallel branch that may skip it by short-circuit evaluation is not supported',
        'In the editor, switch the branch to OR evaluation.',
      );
    }
  }
}

/** The CODESYS `ParallelBranch` elements whose short-circuit evaluation may skip the shape. */
export function shortCircuitsOver(shape: Shape, shapes: readonly Shape[]): XmlElement[] {
  const { sheet } = shape;
  const find = (id: string): Shape | undefined =>
    shapes.find((one) => one.sheet === sheet && one.localId === id);
  return shortCircuitsIn(sheet).filter((mark) => shapesWithin(mark, find).includes(shape));
}

function shortCircuitsIn({ xml }: Worksheet): XmlElement[] {
  return children(xml, 'vendorElement')
    .flatMap((one) => branchMarkOf(one) ?? [])
    .filter((mark) => attribute(mark, 'mode') !== 'seq');
}

function shapesWithin(mark: XmlElement, find: (localId: string) => Shape | undefined): Shape[] {
  const idsIn = (name: string): string[] =>
    descendants(child(mark, name), 'connection').map((xml) => attribute(xml, 'refLocalId') ?? '');
  const starts = new Set(idsIn('BranchInput'));
  const ids = new Set(idsIn('BranchTrees'));
  const found: Shape[] = [];
  for (const id of ids) {
    const shape = starts.has(id) ? undefined : find(id);
    if (!shape) continue;
    found.push(shape);
    for (const { links } of shape.inputs) for (const { localId } of links) ids.add(localId);
  }
  return found;
}

function leavesTrace({ xml, text, inputs, outputs }: Shape, context: BodyContext): boolean {
  if ([...inputs, ...outputs].some(({ modifiers }) => modifiers.edge)) return true;
  if (xml.name !== 'block') return xml.name === 'coil';
  const standard = context.standard(text);
  return !standard || !!standard.definition.memory || outputs.some((pin) => pin.expression);
}
