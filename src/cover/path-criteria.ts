import type { Term } from '../core/machine/term.js';
import type { Terms } from '../core/machine/terms.js';
import { remember } from '../core/support/maps.js';
import type { Feed } from '../semantics/lowering/network.js';
import type { Criterion, Requirement } from './criterion.js';
import { diagramCriterion, grouped, type CriterionContext } from './diagram-criterion.js';
import { PastValues } from './history.js';
import { influence, type Propagation } from './influence.js';
import { PathRequirement } from './path-requirement.js';
import {
  booleanFragments,
  dataPaths,
  isBoolean,
  listPaths,
  pathCount,
  type Path,
  type PathGraph,
} from './paths.js';

const MAX_PATHS = 200_000;
/**
 * The limit on the total number of edges in the paths of all requirements, since memory use grows
 * with it.
 */
const MAX_EDGES = 40_000_000;
const REMEDY = 'Observe fewer outputs, or use a criterion that goes block by block, such as MCDC';

/**
 * A family of path criteria, Jee's or Lahtinen's. They differ in their paths, and in the condition
 * for a value to propagate through a block.
 */
interface Family {
  /**
   * The name of the family's weakest criterion, which requires each path but no particular values
   * on its edges.
   */
  readonly basic: string;
  readonly needs: string;
  graph(scope: CriterionContext): PathGraph;
  cross(feed: Feed, history: PastValues, terms: Terms): Propagation;
}

const JEE: Family = {
  basic: 'BC',
  needs: 'path to an observed output',
  graph: ({ network }) => dataPaths(network),
  cross: (feed) => ({ condition: feed.condition!, delay: 0 }),
};

const LAHTINEN: Family = {
  basic: 'MBC',
  needs: 'Boolean path through a block',
  graph: ({ network }) => booleanFragments(network),
  cross: (feed, history, terms) =>
    feed.through
      ? influence(feed.through, history)
      : { condition: feed.condition ?? terms.false, delay: 0 },
};

/** The positions on a path of the edges that must be seen both TRUE and FALSE. */
type Varied = (path: Path) => number[];

const noEdge: Varied = () => [];
const firstEdge: Varied = ({ edges }) => (isBoolean(edges[0]) ? [0] : []);
const everyEdge: Varied = ({ edges }) => [...edges.keys()].filter((i) => isBoolean(edges[i]));

export const PATH_CRITERIA: readonly Criterion[] = [
  pathCriterion('BC', 'each data path carries its input to an output', JEE, noEdge),
  pathCriterion('ICC', 'BC, with a Boolean first edge both ways', JEE, firstEdge),
  pathCriterion('CCC', 'BC, with every Boolean edge both ways', JEE, everyEdge),
  pathCriterion('MBC', 'each Boolean path passes on a flip of its input', LAHTINEN, noEdge),
  pathCriterion('MICC', 'MBC, with the first edge both ways', LAHTINEN, firstEdge),
  pathCriterion('MCCC', 'MBC, with every edge both ways', LAHTINEN, everyEdge),
];

const SUBSUMED = new Map(Object.entries({ ICC: 'BC', CCC: 'ICC', MICC: 'MBC', MCCC: 'MICC' }));

/**
 * The strongest criterion that `criterion` subsumes, meaning that any suite that satisfies
 * `criterion` also satisfies it.
 */
export const subsumedBy = (criterion: string): string | undefined => SUBSUMED.get(criterion);

function pathCriterion(name: string, summary: string, family: Family, varied: Varied): Criterion {
  const requirements = (scope: CriterionContext): Requirement[] => {
    const builder = new RequirementBuilder(scope.terms, family);
    const paths = pathsWithinLimits(scope, family.graph(scope), varied);
    return paths.flatMap((path) => builder.build(path, varied(path)));
  };
  const criterion = diagramCriterion({ name, summary, needs: family.needs, requirements });
  return name === family.basic ? criterion : { ...criterion, refines: family.basic };
}

function pathsWithinLimits(scope: CriterionContext, graph: PathGraph, varied: Varied): Path[] {
  const count = pathCount(graph);
  if (count > MAX_PATHS) {
    const cause = `the diagram has ${grouped(count)} paths, and the limit is ${grouped(MAX_PATHS)}`;
    scope.refuse(cause, REMEDY);
  }
  const paths: Path[] = [];
  let edges = 0;
  for (const path of listPaths(graph)) {
    edges += path.edges.length * Math.max(1, 2 * varied(path).length);
    if (edges > MAX_EDGES) {
      scope.refuse(`its requirements have more than ${grouped(MAX_EDGES)} edges in all`, REMEDY);
    }
    paths.push(path);
  }
  return paths;
}

/** Turns paths into requirements, working out each block's condition once. */
class RequirementBuilder {
  private readonly history: PastValues;
  private readonly crossings = new Map<Feed, Propagation>();

  constructor(
    private readonly terms: Terms,
    private readonly family: Family,
  ) {
    this.history = new PastValues(terms);
  }

  build(path: Path, varied: readonly number[]): Requirement[] {
    const { terms } = this;
    const crossings = path.feeds.map((feed) => this.cross(feed));
    const ages = edgeAges(crossings);
    const registers = ages[0] > 0 ? this.history.registers : undefined;
    const conditions = crossings.flatMap(({ condition }, i) => this.past(condition, ages[i + 1]));
    if (varied.length === 0) return [new PathRequirement(conditions, registers, path)];
    return varied.flatMap((position) => {
      const edge = path.edges[position];
      return [true, false].map((value) => {
        const onEdge = this.past(value ? edge.value! : terms.not(edge.value!), ages[position]);
        return new PathRequirement(conditions.concat(onEdge), registers, path, edge, value);
      });
    });
  }

  /**
   * The condition's value `age` scans ago. A constant TRUE is dropped: it would only require that
   * scan to exist, which the delaying block's condition already does.
   */
  private past(condition: Term, age: number): Term[] {
    return condition === this.terms.true ? [] : [this.history.ago(condition, age)];
  }

  private cross(feed: Feed): Propagation {
    return remember(this.crossings, feed, () => this.family.cross(feed, this.history, this.terms));
  }
}

/** For each edge of a path, the total delay in scans from that edge to the path's end. */
function edgeAges(crossings: readonly Propagation[]): number[] {
  const ages = new Array<number>(crossings.length + 1).fill(0);
  for (let i = crossings.length - 1; i >= 0; i--) ages[i] = ages[i + 1] + crossings[i].delay;
  return ages;
}
