import { basename } from 'node:path';
import { groupBy, remember } from '../../core/support/maps.js';
import { Unwritable, refusalOfWriting } from '../common/unwritable.js';
import { textOfElement, type Edit, type ReadElement } from '../diagram/diagram.js';
import type { TextEdit } from '../diagram/project.js';
import { XmlPatch } from '../files/xml-patch.js';
import { spliceText } from '../files/xml-text.js';
import { child, textOf, type XmlDocument } from '../files/xml.js';
import type { MutantWriter } from '../format.js';
import { spliced } from '../st/source.js';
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

/** The tags, members and bits that the text refers to, with one entry per occurrence. */
const operandsIn = (text: string): string[] =>
  text.toUpperCase().match(/(?<![\w#.])[A-Z_](?:[\w:.]|\[[\d,]+\])*(?![\w(])/g) ?? [];

/**
 * Rejects a mutation that changes whether a word is one variable or one per bit. The test suite's
 * columns would no longer match the mutant.
 */
function requireSameColumns(scope: TagScope, before: string, after: string): void {
  const kept = operandsIn(after);
  const lost = operandsIn(before).filter((operand) => {
    const at = kept.indexOf(operand);
    if (at >= 0) kept.splice(at, 1);
    return at < 0;
  });
  const word = scope.variables.dividedWithout(lost.flatMap((text) => scope.tryFind(text) ?? []));
  if (word)
    throw new Unwritable(
      `it removes a read that decides whether ${word.name} is one column or several, so the file would have other columns`,
    );
}

/**
 * The operands of the input references that the mutation replaces or disconnects, separated by
 * spaces.
 */
function cutReferences(file: L5xMutant): string {
  const source = (id = ''): string => {
    const element = file.originals.get(id);
    if (element?.ladder === 'hold') return source(element.inputs[0].wire?.element);
    return element?.kind === 'read' ? element.expression : '';
  };
  const cut = file.changed.flatMap((element) => {
    const before = file.originals.get(element.id);
    if (element.kind === 'read') return source(element.id) === element.expression ? [] : element.id;
    const kept = element.inputs.filter(({ stuck }) => stuck === undefined && !element.omitted);
    const isKept = (id?: string): boolean => kept.some(({ wire }) => wire?.element === id);
    return (
      before?.inputs.flatMap(({ wire }) => (isKept(wire?.element) ? [] : (wire?.element ?? []))) ??
      []
    );
  });
  return cut.map(source).join(' ');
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
    // Remove the tag's data in other formats, or Studio 5000 would import the old value from there.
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
    requireSameColumns(scope, rung.text, spliced(rung.text, changes));
    spliceText(
      file.patch,
      file.document,
      { text: rung.text, element: child(rung.element, 'Text')! },
      changes,
    );
  }
}

/**
 * Applies an edit to an ST routine. Each line is a separate XML element, so a splice that spans
 * lines is split up.
 */
function writeText(document: XmlDocument, routine: Routine, { splices }: TextEdit): XmlPatch {
  if (splices.some(({ text }) => /\/\/.*\n/.test(text)))
    throw new Unwritable('the changed statement spans lines and has a // comment in it');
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
    if (read && 'text' in read && 'splices' in edit) {
      requireSameColumns(scopeOf(edit.pou), read.text.code, spliced(read.text.code, edit.splices));
      return writeText(document, read.routine, edit);
    }
    if (!read || 'splices' in edit || 'text' in read)
      throw new Unwritable('the fault is in no routine');
    const { elements } = read.diagram;
    const index = remember(indexes, read, () => ({
      byId: new Map(elements.map((element) => [element.id, element])),
      byNetwork: groupBy(elements, ({ network }) => network),
    }));
    const scope = scopeOf(edit.pou);
    const file = new L5xMutant(document, scope.container, index.byId, edit);
    if ('rungs' in read) writeLadder(file, read, index, scope);
    else {
      requireSameColumns(scope, cutReferences(file), '');
      new SheetWriter(file, read, scope).write();
    }
    return file;
  };
  return {
    layout: { extension: 'L5X' },
    whyUnwritable: (edit) => refusalOfWriting(() => prepare(edit)),
    write: (edit) => new Map([[basename(document.file), prepare(edit).bytes()]]),
    companions: () => new Map(),
  };
}
