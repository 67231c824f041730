import { hashText } from '../support/hash.js';

const LONGEST = 120;

/** Gives out ids that are safe as file names, and distinct even where letter case is ignored. */
export class MutantIds {
  private readonly taken = new Set<string>();

  claim(...parts: string[]): string {
    const text = parts.join('-');
    const safe = text.replace(/[^\w.-]+/g, '_').slice(0, LONGEST);
    // The hash keeps apart what the cleaning ran together, whichever of them comes first.
    const stem = safe === text ? safe : `${safe}-${(hashText(text) >>> 0).toString(36)}`;
    let id = stem;
    for (let count = 2; this.taken.has(id.toLowerCase()); count++) id = `${stem}-${count}`;
    this.taken.add(id.toLowerCase());
    return id;
  }
}
