import { basename } from 'node:path';
import { groupBy, remember } from '../../core/support/maps.js';
import { Unwritable, refusalOfWriting } from '../common/unwritable.js';
import { textOfElement, type Edit, type ReadElement } from '../diagram/diagram.js';
import type { TextEdit } from '../diagram/project.js';
import { XmlPatch } from '../files/xml-patch.js';
import { spliceText } from '../files/xml-text.js';
import { child, textOf, type XmlDocument } from '../files/xml.js';
import type { MutantWriter } from '../format.js';
import { attribute, type Routine } from './export.js';
import type { Ladder } from './ladder.js';
import { L5xMutant, operandText } from './mutant-file.js';
import type { ReadRoutine } from './pous.js';
import type { TagScope } from './scope.js';
import { linesOf, textOfLine } from './text.js';
import { dataCopies } from './types.js';
import { RungWriter } from './write-rung.js';
import { SheetWriter } from './write-sheet.js';

interface Index {
  readonly byId: ReadonlyMap<string, ReadElement>;
  readonly byNetwork: ReadonlyMap<number | undefined, ReadElement[]>;
}

function writeLadder(
  file: L5xMutant,
  { rungs, presets }: Ladder,
  { byNetwork }: Index,
  scope: TagScope,
): void {
  for (const element of file.changed) {
    const preset = presets.get(element.id);
    if (!preset) continue;
    file.patch.setAttribute(preset.value, 'Value', operandText(textOfElement(element)));
    // Studio 5000 would take the old value from the tag's other copies.
    for (const copy of dataCopies(preset.tag.element))
      if (attribute(copy, 'Format') !== 'Decorated') file.patch.replace(copy);
  }
  const instructionNamed = (name: string): ReturnType<TagScope['instruction']> =>
    scope.reading.instructions.get(name.toUpperCase());
  for (const network of new Set(file.changed.map((element) => element.network))) {
    const rung = rungs[network ?? -1];
    if (!rung) throw new Unwritable('the fault is in no rung');
    const splices = new RungWriter(file, rung, byNetwork.get(network)!, instructionNamed).splices();
    const changes = splices.filter(({ start, end, text }) => text !== rung.text.slice(start, end));
    spliceText(
      file.patch,
      file.document,
      { text: rung.text, element: child(rung.element, 'Text')! },
      changes,
    );
  }
}

/** Each line is an element of its own, so a change that spans lines is made line by line. */
function writeText(
  document: XmlDocument,
  routine: Routine,
  { splices, retyped }: TextEdit,
): XmlPatch {
  if (retyped || splices.some(({ text }) => /\/\/.*\n/.test(text))) throw new Unwritable('the changed statement has a line comment in it');
  const patch = new XmlPatch(document);
  let from = 0;
  for (const element of linesOf(routine)) {
    const [text, line] = [textOf(element), textOfLine(element)];
    const to = from + line.length;
    const shift = text.indexOf(line) - from;
    const own = splices
      .filter(({ start, end }) => start <= to && end >= from && line !== '')
      .map(({ start, end, text }) => ({
        start: Math.max(start, from) + shift,
        end: Math.min(end, to) + shift,
        text:
          start < from
            ? ''
            : text.replaceAll('\n', ' ').replace(/\b(?:TRUE|FALSE)\b|\b[A-Z]+#/g, operandText),
      }));
    if (own.length > 0) spliceText(patch, document, { text, element }, own);
    from = to + 1;
  }
  return patch;
}

export function logixWriter(
  document: XmlDocument,
  routineAt: (site: Edit | TextEdit) => ReadRoutine | undefined,
  scopeOf: (pou: string) => TagScope,
): MutantWriter {
  const indexes = new Map<ReadRoutine, Index>();
  const prepare = (edit: Edit | TextEdit): { bytes(): Uint8Array } => {
    const read = routineAt(edit);
    if (read && 'splices' in edit) return writeText(document, read.routine, edit);
    if (!read || 'splices' in edit || 'text' in read) throw new Unwritable('the fault is in no routine');
    const { elements } = read.diagram;
    const index = remember(indexes, read, () => ({
      byId: new Map(elements.map((element) => [element.id, element])),
      byNetwork: groupBy(elements, ({ network }) => network),
    }));
    const scope = scopeOf(edit.pou);
    const file = new L5xMutant(document, scope.container, index.byId, edit);
    if ('rungs' in read) writeLadder(file, read, index, scope);
    else new SheetWriter(file, read, scope).write();
    return file;
  };
  return {
    layout: { extension: 'L5X' },
    whyUnwritable: (edit) => refusalOfWriting(() => prepare(edit)),
    write: (edit) => new Map([[basename(document.file), prepare(edit).bytes()]]),
    companions: () => new Map(),
  };
}
