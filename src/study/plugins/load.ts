import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { typedBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import { InputError } from '../../core/support/errors.js';
import { digestOfFile } from '../../core/support/files.js';
import { remember } from '../../core/support/maps.js';
import { isBuiltInCriterion } from '../../cover/criteria.js';
import type { Criterion } from '../../cover/criterion.js';
import { OPERATORS, yieldsToPlugin } from '../../mutate/mutants.js';
import type { MutationOperator } from '../../mutate/operator.js';
import { readText } from '../../read/files/text.js';
import type { FileDigest } from '../../report/results/manifest.js';
import { PluginChecks, type CheckedPlugin } from './checks.js';
import { TOOLKIT, type PluginModule } from './plugin.js';

const MAX_PLUGIN_MIB = 16;
const RESERVED = ['ALL', 'FILE', 'RANDOM', 'MUTATION', 'SUITE'];

/** The operators, criteria and blocks of all of a subject's plug-ins, combined. */
export interface Plugins {
  readonly operators: readonly MutationOperator[];
  readonly criteria: readonly Criterion[];
  readonly blocks: readonly BlockDefinition[];
}

const IS_BUILT_IN: Record<keyof Plugins, (name: string) => boolean> = {
  operators: (name) =>
    RESERVED.includes(name) ||
    (OPERATORS.some((one) => one.name === name) && !yieldsToPlugin(name)),
  criteria: (name) => RESERVED.includes(name) || isBuiltInCriterion(name),
  blocks: (name) => typedBlock(name) !== undefined,
};

/**
 * The loaded plug-ins, keyed by path and contents. Node.js runs a module only once, so an edited
 * file needs a new key.
 */
const loaded = new Map<string, Promise<CheckedPlugin>>();

/** Runs the plug-ins' modules, and throws if two of the things that they add have the same name. */
export async function loadPlugins(files: readonly string[] = []): Promise<Plugins> {
  const plugins: CheckedPlugin[] = [];
  for (const file of new Map(files.map((file) => [resolve(file), file])).values()) {
    const url = `${pathToFileURL(file).href}?${pluginDigest(file).sha256}`;
    plugins.push(await remember(loaded, url, () => loadPlugin(file, url)));
  }
  const all = <Kind extends keyof Plugins>(kind: Kind): Plugins[Kind][number][] => {
    const owners = new Map<string, string>();
    for (const plugin of plugins) {
      for (const name of plugin[kind].map((one) => one.name.toUpperCase())) {
        const owner = IS_BUILT_IN[kind](name) ? 'fbdmut' : owners.get(name);
        owners.set(name, plugin.file);
        if (owner === undefined) continue;
        const cause = `the plug-in adds ${name} to the ${kind}, but ${owner} has that name already`;
        throw new InputError({ file: plugin.file, cause, remedy: 'Give it another name.' });
      }
    }
    return plugins.flatMap((plugin): readonly Plugins[Kind][number][] => plugin[kind]);
  };
  return { operators: all('operators'), criteria: all('criteria'), blocks: all('blocks') };
}

/** A warning for each plug-in operator that replaces a built-in one of the same name. */
export function pluginWarnings({ operators }: Plugins): string[] {
  return operators
    .filter(({ name }) => yieldsToPlugin(name))
    .map(
      ({ name }) =>
        `A plug-in has an operator named ${name}, which is used in place of fbdmut's own. Rename it to get both.`,
    );
}

/** A digest of the plug-in's file, without the modules that it imports. The plug-in is not executed. */
export function pluginDigest(file: string): FileDigest {
  // Called only for its error messages about a missing or oversized file.
  readText(file, MAX_PLUGIN_MIB);
  return { name: basename(file), sha256: digestOfFile(file) };
}

async function loadPlugin(file: string, url: string): Promise<CheckedPlugin> {
  const checks = new PluginChecks(file);
  let plugin: unknown;
  try {
    const { default: exported } = (await import(specifierOf(file, url))) as {
      default?: PluginModule;
    };
    plugin = typeof exported === 'function' ? await exported(TOOLKIT) : exported;
  } catch (error) {
    throw checks.failure('it failed to load', error);
  }
  return checks.plugin(plugin);
}

/**
 * Node.js 20 treats a `.js` file as CommonJS unless a package.json says otherwise. So a plug-in
 * that imports only Node's built-in modules is imported from its text, as an ES module.
 */
function specifierOf(file: string, url: string): string {
  const { text } = readText(file, MAX_PLUGIN_MIB);
  const needsPlace = /\bimport\s*[.(]|(\bfrom|^\s*import)\s*['"](?!node:)/m.test(text);
  if (needsPlace || !/^\s*export\b/m.test(text)) return url;
  return `data:text/javascript,${encodeURIComponent(`${text}\n//# sourceURL=${url}`)}`;
}
