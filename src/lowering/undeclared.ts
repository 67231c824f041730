import type { MaybeType } from '../diagram/diagram.js';
import type { Project, Variable } from '../diagram/project.js';
import type { SourcePou } from './definitions.js';

function declareIn(pou: SourcePou, globalNames: ReadonlySet<string>): SourcePou {
  const declared = new Set(pou.variables.map(({ name }) => name.toUpperCase()));
  const added: Variable[] = [];
  for (const { body } of [pou, ...pou.actions]) {
    for (const block of body.kind === 'diagram' ? body.elements : []) {
      if (block.kind !== 'block' || !block.instance || /[.[]/.test(block.instance)) continue;
      const name = block.instance.trim();
      if (declared.has(name.toUpperCase()) || globalNames.has(name.toUpperCase())) continue;
      declared.add(name.toUpperCase());
      added.push({ name, type: { kind: 'instance', name: block.type }, section: 'local' });
    }
  }
  const notes = added.map(
    ({ name, type }) =>
      `${pou.name} does not declare ${name}: it is taken as a local ${type.name}.`,
  );
  return {
    ...pou,
    variables: [...pou.variables, ...added],
    assumptions: [...pou.assumptions, ...notes],
  };
}

/** A block says what its instance is, so a missing declaration leaves nothing in doubt. */
export function declareInstances(project: Project<MaybeType>): Project<MaybeType> {
  const names = [...project.globals, ...project.pous].map(({ name }) => name.toUpperCase());
  const globalNames = new Set(names);
  return { ...project, pous: project.pous.map((pou) => declareIn(pou, globalNames)) };
}
