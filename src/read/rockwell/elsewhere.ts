import { InputError } from '../../core/support/errors.js';
import type { Routine } from './export.js';
import { Places, type TagPlace } from './places.js';
import { readRoutine, type ReadContainer } from './pous.js';
import { TagScope, type LogixReading } from './scope.js';
import { Variables } from './variables.js';

/**
 * Finds the tags that are written by routines outside the logic under analysis. For a routine that
 * cannot be read, the writes before the error still count.
 */
export class Elsewhere {
  private readonly routines: { name: string; variables: Variables }[] = [];

  constructor(private readonly subjects: readonly ReadContainer[]) {
    const [first] = subjects;
    if (!first) return;
    const { source, types } = first.scope.reading.places;
    const places = new Places(source, types);
    const reading: LogixReading = {
      ...first.scope.reading,
      places,
      unknown: new Map(),
      called: new Set(),
    };
    const run = new Set<Routine>(
      subjects.flatMap(({ main, scope }) => [
        ...('routine' in main ? [main.routine] : []),
        ...scope.routines,
      ]),
    );
    for (const program of source.programs.values()) {
      for (const routine of [...program.routines.values()].filter((one) => !run.has(one))) {
        const variables = new Variables(true);
        this.routines.push({ name: `${program.name}/${routine.name}`, variables });
        try {
          readRoutine(new TagScope(reading, program, variables), routine);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
    }
  }

  /** The outside routines that write the variable. `name` is its name in the logic under analysis. */
  writersOf(name: string): string[] {
    const [place] = this.subjects.flatMap(
      ({ scope }) => scope.tryFind(name.replace(`${scope.container.name}.`, '')) ?? [],
    );
    return place ? this.writersAt(place) : [];
  }

  /**
   * Warns of timer and counter presets that only outside routines write. A preset is not a test
   * input, so it would otherwise silently keep its stored value.
   */
  presetWarnings(): string[] {
    const [first] = this.subjects;
    if (this.routines.length === 0) return [];
    const { variables } = first.scope;
    return variables.all().flatMap((place) => {
      const name = `${variables.nameOf(place)}.PRE`;
      const [preset] =
        variables.count(place, 'call') > 0
          ? this.subjects.flatMap(({ scope }) => scope.tryFind(name) ?? [])
          : [];
      const writers = preset && !variables.touches(preset, 'write') ? this.writersAt(preset) : [];
      if (writers.length === 0) return [];
      return `${name} keeps its stored value here, but ${writers.join(', ')} writes it. Set another under "initial".`;
    });
  }

  private writersAt(place: TagPlace): string[] {
    return this.routines
      .filter(({ variables }) => variables.touches(place, 'write'))
      .map(({ name }) => name);
  }
}
