import type { z } from 'zod';
import { InputError } from '../../core/support/errors.js';
import { readText } from '../../read/files/text.js';

/**
 * Reads a JSON file that fbdmut stored. Throws an InputError for the first place where it does not
 * match `schema`.
 */
export function readJson<T>(file: string, schema: z.ZodType<T>): T {
  const { text } = readText(file);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError({ file, cause: `not valid JSON: ${(error as Error).message}` });
  }
  const { error } = schema.safeParse(data);
  if (!error) return data as T;
  const [{ path, message }] = error.issues;
  throw new InputError({
    file,
    place: path.join('.'),
    cause: message.replace(/^Invalid input: /, ''),
  });
}
