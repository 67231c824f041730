import { MAX_PERIOD_MS } from '../../core/blocks/timers.js';
import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import type { MaybeType } from '../../read/diagram/diagram.js';
import { isEmpty, type Project } from '../../read/diagram/project.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { Definitions, SourcePou, Unit } from './definitions.js';
import { sameName } from './types.js';

export const DEFAULT_SCAN_TIME_MS = 50;

/**
 * Whether the unit is a non-empty diagram. An unsupported diagram counts too, so that its error is
 * reported instead of another POU being chosen silently.
 */
function isDiagram({ pou, action, body }: Unit): boolean {
  const isRefused = body.kind === 'refused' && !action && /^(FBD|LD)$/.test(pou.language);
  return isRefused || (body.kind === 'diagram' && !isEmpty(body));
}

/** The POU's body or, if that is empty and the POU has exactly one action, that action. */
function mainUnit(definitions: Definitions, pou: SourcePou): Unit {
  const [body, ...actions] = definitions.unitsOf(pou);
  return isEmpty(body.body) && actions.length === 1 ? actions[0] : body;
}

function listed(units: readonly Unit[]): string {
  const names = units.map(({ name, pou, action }) => (action ? name : `${name} (${pou.language})`));
  return names.length > 40 ? `${names.slice(0, 40).join(', ')} and more` : names.join(', ');
}

/**
 * Chooses the POU or action to test: the one named by `wanted`, else the one that a task runs, else
 * the only diagram.
 */
export function chooseUnit(
  project: Project<MaybeType>,
  definitions: Definitions,
  wanted?: string,
): Unit {
  const { file } = project;
  const all = project.pous.filter((pou) => definitions.pou(pou.name) === pou);
  const own = all.filter((pou) => pou.file === file);
  const units = own.flatMap((pou) => definitions.unitsOf(pou));
  const diagrams = units.filter(isDiagram);
  if (units.length === 0) throw new InputError({ file, cause: 'the file has no POU' });
  if (wanted !== undefined) {
    const choices = all.flatMap((pou) => definitions.unitsOf(pou));
    const unit = choices.find(({ name }) => sameName(name, wanted.trim()));
    if (unit) return unit.action ? unit : mainUnit(definitions, unit.pou);
    const hint = suggestion(
      wanted,
      choices.map(({ name }) => name),
    );
    const remedy = hint ?? `Choose one of ${listed(units)}.`;
    throw new InputError({ file, cause: `there is no POU named ${wanted}`, remedy });
  }
  const called = new Set(
    project.tasks.flatMap((task) => task.pous.map((name) => definitions.pou(name))),
  );
  const scheduled = own.filter((pou) => called.has(pou)).map((pou) => mainUnit(definitions, pou));
  const usable = scheduled.filter(
    (unit) => isDiagram(unit) || (unit.body.kind === 'st' && !isEmpty(unit.body)),
  );
  // If the file has no diagram, choose its one unsupported body, whose error best explains why
  // nothing can run.
  const refused = diagrams.length > 0 ? [] : units.filter(({ body }) => body.kind === 'refused');
  const fallbacks =
    usable.length > 1 ? [usable.filter(isDiagram)] : [usable, diagrams, refused, units];
  const choice = fallbacks.find((found) => found.length === 1);
  if (choice) return choice[0];
  const shared = project.tasks.find((task) => task.pous.length > 1);
  const together = shared ? ` With --task ${shared.name}, its programs are one subject.` : '';
  const remedy = `Choose one with --pou: ${listed(diagrams.length > 1 ? diagrams : units)}.${together}`;
  throw new InputError({ file, cause: 'the file has several POUs', remedy });
}

/**
 * The scan time from the settings, else from the POU's task, else from the file's tasks if they all
 * agree.
 */
export function scanTimeOf(
  project: Project<MaybeType>,
  settings: Settings,
  pou: SourcePou,
): number | undefined {
  if (settings.scanTimeMs !== undefined) return settings.scanTimeMs;
  const timed = project.tasks.filter(({ periodMs }) => periodMs);
  const own = timed.find((task) => task.pous.some((name) => sameName(name, pou.name)));
  const periods = new Set(timed.map(({ periodMs }) => periodMs));
  return own?.periodMs ?? (periods.size === 1 ? timed[0].periodMs : undefined);
}

/** The scan time is checked only for a program with timers, since nothing else uses it. */
export function checkScanTime(file: string, ms: number): void {
  if (Number.isInteger(ms) && ms >= 1 && ms <= MAX_PERIOD_MS) return;
  const cause = `timers need a scan time of whole milliseconds, from 1 ms to 12 days, not ${ms} ms`;
  throw new InputError({ file, cause, remedy: 'Give one with --scan-time.' });
}
