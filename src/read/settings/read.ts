import { dirname, isAbsolute, join } from 'node:path';
import type { Settings } from '../diagram/settings.js';
import { readText } from '../files/text.js';
import { isSideFile } from '../files/sections.js';

/** Reads settings from YAML, JSON or a side file (FBDTester's `NAME_test_doc.txt`). */
export async function readSettings(
  file: string,
  warn: (message: string) => void = () => {},
): Promise<Settings> {
  const [{ MAX_YAML_MIB, parseYaml }, { settingsSchema }] = await Promise.all([
    import('../files/yaml.js'),
    import('./schema.js'),
  ]);
  const source = readText(file, MAX_YAML_MIB);
  // What a side file means depends on the program, so the program's reader interprets it.
  if (isSideFile(source.text)) return { sideFile: file };
  const settings = parseYaml(source, settingsSchema);
  if (Object.keys(settings).length === 0) warn(`${file} holds no setting, so it changes nothing.`);
  return relativeTo(dirname(file), settings);
}

/** Resolves the paths in the settings against `folder`, which holds the file that they came from. */
export function relativeTo(folder: string, settings: Settings): Settings {
  const libraries = settings.libraries?.map((path) =>
    isAbsolute(path) ? path : join(folder, path),
  );
  return libraries ? { ...settings, libraries } : settings;
}

/**
 * Merges settings, with later layers overriding earlier ones. Mappings such as `constants` merge
 * per entry. Libraries, plug-ins, assumptions and free blocks accumulate.
 */
export function mergeSettings(...layers: readonly (Settings | undefined)[]): Settings {
  return layers.reduce<Settings>((under, over) => (over ? merge(under, over) : under), {});
}

function merge(under: Settings, over: Settings): Settings {
  return defined({
    ...under,
    ...defined(over),
    // `pou` and `task` exclude each other, so setting one clears the other from earlier layers.
    pou: over.pou ?? (over.task ? undefined : under.pou),
    task: over.task ?? (over.pou ? undefined : under.task),
    // A variable has either a constant value or a range, so setting one clears the other from
    // earlier layers.
    constants: overlay(without(under.constants, over.ranges), over.constants),
    ranges: overlay(without(under.ranges, over.constants), over.ranges),
    initial: overlay(under.initial, over.initial),
    columns: overlay(under.columns, over.columns),
    algorithms: overlay(under.algorithms, over.algorithms),
    libraries: union(over.libraries, under.libraries),
    plugins: union(under.plugins, over.plugins),
    assume: union(under.assume, over.assume),
    freeBlocks: union(under.freeBlocks, over.freeBlocks),
  });
}

type ByName<T> = Readonly<Record<string, T>> | undefined;

function defined(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function without<T>(values: ByName<T>, names: ByName<unknown>): ByName<T> {
  if (!values || !names) return values;
  const dropped = new Set(Object.keys(names).map((name) => name.toUpperCase()));
  const kept = Object.entries(values).filter(([name]) => !dropped.has(name.toUpperCase()));
  return Object.fromEntries(kept);
}

function overlay<T>(under: ByName<T>, over: ByName<T>): ByName<T> {
  return under && over ? { ...without(under, over), ...over } : (over ?? under);
}

function union(a?: readonly string[], b?: readonly string[]): readonly string[] | undefined {
  return a && b ? [...new Set([...a, ...b])] : (a ?? b);
}
