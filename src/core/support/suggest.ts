import { distance } from 'fastest-levenshtein';

/** `Did you mean X?` if a known name is within a small edit distance of `name`, ignoring case. */
export function suggestion(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3) + 1);
  for (const candidate of known) {
    const apart = distance(name.toUpperCase(), candidate.toUpperCase());
    if (apart < least) [best, least] = [candidate, apart];
  }
  return best && `Did you mean ${best}?`;
}
