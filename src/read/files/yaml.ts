import { isMap, isNode, isScalar, parseDocument, visit, type Document } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../../core/support/errors.js';
import { lineAt, readText, type TextFile } from './text.js';

export const MAX_YAML_MIB = 1;

/**
 * Reads a YAML or JSON file and validates it against the schema. The first error is reported with
 * its line and key.
 */
export function readYaml<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> {
  return parseYaml(readText(file, MAX_YAML_MIB), schema);
}

export function parseYaml<Schema extends z.ZodType>(
  { file, text }: TextFile,
  schema: Schema,
): z.output<Schema> {
  const lines = text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  const { document, data } = load(file, lines);
  const result = schema.safeParse(data ?? {});
  if (result.success) return result.data;
  const issue = mostSpecific(result.error.issues[0]);
  const unknown = issue.code === 'unrecognized_keys' ? issue.keys[0] : undefined;
  const offset = offsetOf(document, issue.path, unknown);
  const place = [`line ${lineAt(lines, offset)}`, issue.path.join('.')].filter(Boolean).join(', ');
  const cause = issue.message.replace(/^Invalid (input|option): /, '').replace(/\.$/, '');
  throw new InputError({ file, place, cause });
}

function load(file: string, text: string): { document: Document; data: unknown } {
  try {
    const document = parseDocument(text, { prettyErrors: false });
    if (document.errors.length > 0) throw document.errors[0];
    visit(document, {
      Scalar(_, node) {
        // Keep a large integer as text, since it would lose digits as a JavaScript number.
        const isWhole = typeof node.value === 'number' && /^[+-]?\d+$/.test(node.source ?? '');
        if (isWhole && !Number.isSafeInteger(node.value)) node.value = node.source;
      },
    });
    return { document, data: document.toJS() };
  } catch (error) {
    const { message, pos } = error as Error & { pos?: number[] };
    const place = pos && `line ${lineAt(text, pos[0])}`;
    throw new InputError({ file, place, cause: `not valid YAML or JSON: ${message}` });
  }
}

/**
 * For a value that fits no alternative of a union, picks the error of one that matched in part,
 * since that is the most specific.
 */
function mostSpecific(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union') return issue;
  const inner = issue.errors
    .flatMap((issues) => issues.slice(0, 1).map(mostSpecific))
    .find(({ path, code }) => path.length > 0 || code === 'unrecognized_keys');
  return inner ? { ...inner, path: [...issue.path, ...inner.path] } : issue;
}

/** The offset of the value at `path`, or of its nearest existing ancestor. */
function offsetOf(document: Document, path: readonly PropertyKey[], key?: string): number {
  const node = document.getIn(path, true);
  if (!isNode(node)) return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
  const keys = isMap(node) ? node.items.map((pair) => pair.key).filter(isScalar) : [];
  return (keys.find(({ value }) => value === key) ?? node).range?.[0] ?? 0;
}
