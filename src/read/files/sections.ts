export interface Line {
  readonly number: number;
  readonly text: string;
}

/**
 * Splits a file of the tool FBDTester into the lines under each `### heading`, keyed by the heading
 * in lower case.
 */
export function splitSections(text: string): Map<string, Line[]> {
  const sections = new Map<string, Line[]>();
  let lines: Line[] = [];
  text.split(/\r\n?|\n/).forEach((raw, index) => {
    const content = raw.split('//')[0].trim();
    if (content.startsWith('###')) {
      const heading = content.slice(3).trim().toLowerCase().replace(/\s+/g, ' ');
      lines = sections.get(heading) ?? [];
      sections.set(heading, lines);
    } else if (content !== '') {
      lines.push({ number: index + 1, text: content });
    }
  });
  return sections;
}

/**
 * Splits lines at both commas and white space. The format uses commas for names and tabs for
 * values, but real files mix them.
 */
export function wordsOf(lines: readonly Line[] = []): string[] {
  return lines.flatMap(({ text }) => text.split(/[\s,]+/).filter((word) => word !== ''));
}

/**
 * Whether the text is a side file: FBDTester's `NAME_test_doc.txt`, which can be used as a settings
 * file.
 */
export function isSideFile(text: string): boolean {
  const sections = splitSections(text);
  return sections.has('scan cycle') || (sections.has('test cases') && sections.has('inputs'));
}
