import { statSync } from 'node:fs';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import type { Mutant } from '../../mutate/mutant.js';
import { decodeText, readText, type TextFile } from '../../read/files/text.js';
import { MAX_XML_MIB } from '../../read/files/xml.js';
import type { FileSpan } from '../../read/format.js';
import type { Subject } from '../../semantics/subject.js';

/** A position in a file. Line and column both count from 1. */
interface Position {
  readonly line: number;
  readonly column: number;
}

export interface SourceLocation {
  readonly source: TextFile;
  /** The span in the source file. `end` is exclusive. */
  readonly location: { readonly start: Position; readonly end: Position };
  /** The mutant's text for this span. Set only if the mutant changes nothing outside the span. */
  readonly replacement?: string;
}

interface ChangedSpan extends FileSpan {
  readonly replacement?: string;
}

/** Finds mutants in the text of a subject's files. */
export class SourceLocations {
  private readonly sources = new Map<string, TextFile>();
  private readonly lineStarts = new Map<TextFile, number[]>();

  constructor(private readonly subject: Subject) {
    if (!statSync(subject.files[0]).isFile()) {
      const cause = 'a mutation report quotes the program, and a pipe cannot be read again';
      throw new InputError({ file: subject.file, cause, remedy: 'Save the program as a file.' });
    }
    for (const file of subject.files) this.sources.set(file, readText(file, MAX_XML_MIB));
  }

  locate(mutant: Mutant): SourceLocation {
    const { source, start, end, replacement } = this.drawnAt(mutant) ?? this.changedAt(mutant);
    const location = { start: this.positionOf(source, start), end: this.positionOf(source, end) };
    return { source, location, replacement };
  }

  /**
   * The span of the diagram element that a mutant changes. A text diff would not do, since the
   * fault may also change a declaration or add a block.
   */
  private drawnAt({ site }: Mutant): ChangedSpan | undefined {
    if (!site || this.subject.language !== 'diagram') return undefined;
    const span = this.subject.document.locate(site);
    return span && { ...span, source: this.sources.get(span.source.file) ?? span.source };
  }

  /**
   * The text that the mutant's file changes, compared with the source file that it differs least
   * from.
   */
  private changedAt(mutant: Mutant): ChangedSpan {
    const sources = [...this.sources.values()];
    if (mutant.whyNoFile?.()) return { source: sources[0], start: 0, end: 1 };
    const changed = mutant.file();
    const spans = sources.map((source) => changeOf(source, changed));
    const size = ({ start, end, replacement = '' }: ChangedSpan): number =>
      end - start + replacement.length;
    return spans.reduce((best, span) => (size(span) < size(best) ? span : best));
  }

  private positionOf(source: TextFile, offset: number): Position {
    const starts = remember(this.lineStarts, source, () => [
      0,
      ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ]);
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - starts[line] + 1 };
  }
}

/**
 * The span between the two files' common prefix and common suffix, widened to whole words so that
 * it is never empty.
 */
function changeOf(source: TextFile, bytes: Uint8Array): ChangedSpan {
  const [before, after] = [source.text, decodeText(source.file, Buffer.from(bytes)).text];
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  while (start > 0 && /[\w&#]/.test(before[start - 1])) start--;
  while (tail > 0 && (start + tail === before.length || /\w/.test(before[before.length - tail])))
    tail--;
  return {
    source,
    start,
    end: before.length - tail,
    replacement: after.slice(start, after.length - tail),
  };
}
