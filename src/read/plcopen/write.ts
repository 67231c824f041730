import { InputError, InternalError } from '../../core/support/errors.js';
import {
  isOmission,
  textOfElement,
  type Block,
  type Edit,
  type MaybeType,
  type ReadElement,
} from '../diagram/diagram.js';
import type { TextEdit } from '../diagram/project.js';
import { XmlPatch } from '../files/xml-patch.js';
import { adopted, spliceText, type XmlText } from '../files/xml-text.js';
import { child, descendants, textOf } from '../files/xml.js';
import type { ReadDiagram, Part } from './drawing.js';
import type { Envelope } from './envelope.js';
import { vendorElements } from './place.js';
import { pouName, type ReadPou } from './pou.js';
import { Revision } from './revision.js';
import { canRetype, keepVariables, retypeInstance } from './write-declarations.js';
import { DiagramWriter } from './write-diagram.js';
import { OmissionWriter } from './write-omissions.js';

function siteOf(
  pous: readonly ReadPou[],
  edit: Edit | TextEdit,
): { read: ReadPou; drawing: ReadDiagram } {
  const read = pous.find(({ pou }) => pou.name.toUpperCase() === edit.pou.toUpperCase());
  const drawing = read?.drawings.get(edit.action?.toUpperCase() ?? '');
  if (!read || !drawing) throw new InternalError(`${edit.pou} has no diagram to edit`);
  return { read, drawing };
}

/** Why the edit cannot be written, or undefined if it can. */
export function whyUnwritable(pous: readonly ReadPou[], edit: Edit): string | undefined {
  const { read, drawing } = siteOf(pous, edit);
  const elements = edit.elements.filter(
    (element) => element.kind === 'block' && element.instance && !canRetype(read, element.instance),
  );
  const isShared = elements.length > 0 && retypedInstances(drawing, { ...edit, elements }).size > 0;
  return isShared ? 'its instance shares a declaration, so it cannot get another type' : undefined;
}

/** The bytes of the program's file with a diagram mutation applied. */
export function writeMutant(main: Envelope, pous: readonly ReadPou[], edit: Edit): Uint8Array {
  const { read, drawing } = siteOf(pous, edit);
  const patch = new XmlPatch(read.envelope.document);
  if (isOmission(edit)) {
    // If the variables are inferred from the wiring, delete nothing, since that could remove a
    // variable.
    const deletable = read.isInferred ? [] : (edit.deletable ?? []);
    new OmissionWriter(patch, drawing, read.envelope.dialect).write(edit.elements, deletable);
    keepVariables(patch, read, drawing, edit);
    return fileWith(main, read, patch);
  }
  const retyped = retypedInstances(drawing, edit);
  for (const one of read.drawings.values()) {
    const elements = one === drawing ? edit.elements : retypedCalls(one, retyped);
    if (elements.length === 0) continue;
    new DiagramWriter(
      patch,
      new Revision(withNewBoxes(one, elements), read.envelope.dialect, elements),
    ).write();
  }
  for (const { instance = '', type } of retyped.values())
    retypeInstance(patch, read, instance, type);
  keepVariables(patch, read, drawing, edit);
  return fileWith(main, read, patch);
}

/**
 * Adds the edit's new boxes to the drawing. Each is treated like an expression written inside the
 * pin that it feeds.
 */
function withNewBoxes(drawing: ReadDiagram, elements: readonly ReadElement[]): ReadDiagram {
  const known = new Map(drawing.parts.map((part) => [part.element.id, part]));
  const added = elements.flatMap((element): Part[] => {
    if (known.has(element.id)) return [];
    const fed = elements.find(({ inputs }) =>
      inputs.some(({ wire }) => wire?.element === element.id),
    )!;
    const { shape } = known.get(fed.id)!.origin;
    return [{ element, origin: { role: 'inline', shape, inputs: [], outputs: [undefined] } }];
  });
  return { ...drawing, parts: [...added, ...drawing.parts] };
}

/** The bytes of the program's file with an ST mutation applied. */
export function writeTextMutant(
  main: Envelope,
  pous: readonly ReadPou[],
  edit: TextEdit,
): Uint8Array {
  const read = pous.find(({ pou }) => pou.name === edit.pou)!;
  const { document } = read.envelope;
  const patch = new XmlPatch(document);
  let offset = 0;
  for (const part of textsOf(pous, read, edit)) {
    const own = edit.splices
      .map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }))
      .filter(({ start }) => start >= 0 && start <= part.text.length);
    spliceText(patch, document, part, own);
    offset += part.text.length + 1;
  }
  if (edit.retyped) retypeInstance(patch, read, edit.retyped.instance, edit.retyped.type);
  return fileWith(main, read, patch);
}

function textsOf(pous: readonly ReadPou[], read: ReadPou, edit: TextEdit): readonly XmlText[] {
  if (edit.box === undefined) return read.texts.get(edit.action?.toUpperCase() ?? '')!;
  const { origin } = siteOf(pous, edit).drawing.parts.find(
    ({ element }) => element.id === edit.box,
  )!;
  const [element] = vendorElements(origin.shape.xml, 'STCode');
  return [{ element, text: textOf(element) }];
}

/** The calls whose block type the edit changes, by instance name in capitals. */
function retypedInstances({ parts }: ReadDiagram, edit: Edit): Map<string, Block> {
  const before = new Map(parts.map(({ element }) => [element.id, textOfElement(element)]));
  const calls = edit.elements.flatMap((element) =>
    element.kind === 'block' && element.instance && element.type !== before.get(element.id)
      ? [[element.instance.toUpperCase(), element] as const]
      : [],
  );
  return new Map(calls);
}

/** An instance has one type, so its calls in the POU's other diagrams change with it. */
function retypedCalls(
  { parts }: ReadDiagram,
  retyped: ReadonlyMap<string, Block>,
): Block<MaybeType>[] {
  return parts.flatMap(({ element }) => {
    if (element.kind !== 'block') return [];
    const model = retyped.get(element.instance?.toUpperCase() ?? '');
    if (!model) return [];
    const names = model.inputs.map(({ name }) => name).filter((name) => name !== 'EN');
    const inputs = element.inputs.map((pin) =>
      pin.name === 'EN' ? pin : { ...pin, name: names.shift()! },
    );
    return { ...element, type: model.type, inputs };
  });
}

/**
 * The file with the patch applied to every copy of the POU, since some exporters write a POU more
 * than once.
 */
function fileWith(main: Envelope, read: ReadPou, patch: XmlPatch): Uint8Array {
  if (read.envelope !== main) return withLibraryPou(main, read, patch);
  for (const copy of main.pous) {
    if (copy !== read.xml && pouName(copy).toUpperCase() === read.pou.name.toUpperCase())
      patch.splice(copy.start, copy.end, patch.textOf(read.xml));
  }
  return patch.bytes();
}

/**
 * Adds the mutated copy of a library's POU to the program's file, where it overrides the library's
 * own.
 */
function withLibraryPou(main: Envelope, { xml, envelope }: ReadPou, changed: XmlPatch): Uint8Array {
  for (const [name, value] of envelope.document.root.attributes) {
    if (name.startsWith('xmlns:') && !xml.attributes.has(name))
      changed.setAttribute(xml, name, value);
  }
  const { root } = main.document;
  const patch = new XmlPatch(main.document);
  const list = child(root, 'types', 'pous') ?? descendants(root, 'pous')[0];
  if (!list)
    throw new InputError({
      file: main.document.file,
      cause: `the file has no list of POUs that could hold a mutant of ${pouName(xml)}`,
    });
  patch.append(list, { name: 'pou', source: adopted(main.document, changed.textOf(xml)) });
  return patch.bytes();
}
