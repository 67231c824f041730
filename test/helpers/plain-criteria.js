// The criteria, from their definitions, for the diagrams of random-diagram.js.
//
// A requirement is { place, stages }: the ids of the elements that it concerns, and a predicate on
// `calls` for each of the consecutive scans that it spans.
import { BLOCKS } from './plain-blocks.js';

const isBlock = ({ type }) => type !== 'write';
const BOTH = [true, false];

function outputType({ type, pins }, output) {
  if (output === 1) return 'number';
  return /^(ADD|SUB|MUL|DIV|MOD|MIN|MAX|SEL)$/.test(type) ? pins.at(-1).type : 'BOOL';
}

/** The edge that enters a pin. A variable that was written earlier in the scan passes its own on. */
function edgeInto(diagram, step, pin) {
  const { from, output, type } = step.pins[pin];
  const box = diagram.reads.find(({ id }) => id === from);
  const earlier = diagram.steps.slice(0, diagram.steps.indexOf(step));
  const writer = box?.variable && earlier.find(({ variable }) => variable === box.variable);
  if (writer) return edgeInto(diagram, writer, 0);
  const block = earlier.find(({ id }) => id === from);
  const value = (calls) => calls[step.id].enter[pin];
  return { id: from, block, output, isBoolean: type === 'BOOL', value };
}

/** Lists of edges that end in `edge`; each but the first has the `pin` by which it is reached. */
function pathsTo(diagram, edge, follows) {
  const ways = (edge.block?.pins ?? []).flatMap((_, pin) => {
    const before = edgeInto(diagram, edge.block, pin);
    if (!follows(before, edge, pin)) return [];
    return pathsTo(diagram, before, follows).map((path) => [...path, { ...edge, pin }]);
  });
  return ways.length > 0 ? ways : [[edge]];
}

const outputEdges = (diagram) =>
  diagram.steps.filter((step) => !isBlock(step)).map((step) => edgeInto(diagram, step, 0));

function dataPaths(diagram) {
  const inOneScan = (_, { block: { type }, output }, pin) =>
    type !== 'DELAY' && !(type === 'CTU' && pin === 2 && output === 1);
  return outputEdges(diagram).flatMap((edge) => pathsTo(diagram, edge, inOneScan));
}

function booleanPaths(diagram) {
  const key = ({ id, output }) => `${id} ${output}`;
  const ends = outputEdges(diagram);
  for (const path of outputEdges(diagram).flatMap((edge) => pathsTo(diagram, edge, () => true))) {
    path.forEach((edge, i) => {
      const isLast = path[i + 1]?.isBoolean === false;
      if (isLast && !ends.some((end) => key(end) === key(edge))) ends.push(edge);
    });
  }
  return ends
    .filter(({ isBoolean }) => isBoolean)
    .flatMap((edge) => pathsTo(diagram, edge, ({ isBoolean }) => isBoolean))
    .filter((path) => path.length > 1);
}

const carries = ({ block, pin, output }, calls) =>
  BLOCKS[block.type].carries(pin, output, calls[block.id]);

/** By brute force: the call is made again with the input flipped. */
function flips({ block, pin, output }, calls) {
  if (block.type === 'DELAY') return true;
  const call = calls[block.id];
  const again = BLOCKS[block.type].run(call.in.with(pin, !call.in[pin]), call.before);
  return again.out[output] !== call.out[output];
}

/** A path is cut into stages at each DELAY that it crosses. */
function alongPath(path, crosses, varied, wanted) {
  const parts = [[]];
  path.forEach((edge, i) => {
    if (i > 0 && edge.block.type === 'DELAY') parts.push([]);
    if (i > 0) parts.at(-1).push((calls) => crosses(edge, calls));
    if (edge === varied) parts.at(-1).push((calls) => edge.value(calls) === wanted);
  });
  const stages = parts.map((part) => (calls) => part.every((holds) => holds(calls)));
  return { place: path.map(({ id }) => id), stages };
}

const pathCriterion = (paths, crosses, candidates) => (diagram) =>
  paths(diagram).flatMap((path) => {
    const varied = candidates(path).filter(({ isBoolean }) => isBoolean);
    if (varied.length === 0) return [alongPath(path, crosses)];
    return varied.flatMap((edge) => BOTH.map((value) => alongPath(path, crosses, edge, value)));
  });

/** `wanted(block)` lists requirements as stages on that block's call. */
const blockCriterion = (wanted) => (diagram) =>
  diagram.steps.filter(isBlock).flatMap((block) =>
    wanted(block).map((stages) => ({
      place: [block.id],
      stages: stages.map((holds) => (calls) => holds(calls[block.id])),
    })),
  );

const booleanInputs = ({ pins }) => [...pins.keys()].filter((i) => pins[i].type === 'BOOL');
const ifDecision = (block, list) => (outputType(block, 0) === 'BOOL' ? list : []);
const gives = (value) => (call) => call.out[0] === value;
const branchesOf = ({ type }) => BLOCKS[type].branches ?? [];
const always = () => true;

function combinations(block) {
  const pins = booleanInputs(block);
  if (pins.length === 0) return [];
  return Array.from({ length: 2 ** pins.length }, (_, row) => [
    (call) => pins.every((pin, i) => call.in[pin] === Boolean((row >> i) & 1)),
  ]);
}

function flowEdges(diagram) {
  const blocks = diagram.steps.filter(isBlock);
  const first = { place: [blocks[0].id], stages: [always] };
  const onward = blocks.flatMap((block, i) => {
    const place = blocks.slice(i, i + 2).map(({ id }) => id);
    if (branchesOf(block).length === 0) return [{ place, stages: [always] }];
    return branchesOf(block).flatMap((branch) => {
      const stages = [(calls) => calls[block.id].branch === branch];
      return [[block.id], place].map((ids) => ({ place: ids, stages }));
    });
  });
  return [first, ...onward];
}

function flowPaths(diagram) {
  const forks = diagram.steps.filter((step) => isBlock(step) && branchesOf(step).length > 0);
  const choices = forks.reduce(
    (ways, fork) => ways.flatMap((way) => branchesOf(fork).map((branch) => [...way, branch])),
    [[]],
  );
  return choices.map((way) => ({
    place: forks.map(({ id }) => id),
    stages: [(calls) => forks.every(({ id }, i) => calls[id].branch === way[i])],
  }));
}

export const PLAIN_CRITERIA = {
  BC: pathCriterion(dataPaths, carries, () => []),
  ICC: pathCriterion(dataPaths, carries, (path) => [path[0]]),
  CCC: pathCriterion(dataPaths, carries, (path) => path),
  MBC: pathCriterion(booleanPaths, flips, () => []),
  MICC: pathCriterion(booleanPaths, flips, (path) => [path[0]]),
  MCCC: pathCriterion(booleanPaths, flips, (path) => path),
  MCDC: blockCriterion(({ type, pins }) => {
    const { rows, row } = BLOCKS[type];
    return (rows?.(pins.length) ?? []).map((wanted) => [(call) => row(call) === wanted]);
  }),
  TOGGLE: blockCriterion((block) =>
    ifDecision(
      block,
      BOTH.map((v) => [gives(!v), gives(v)]),
    ),
  ),
  DC: blockCriterion((block) =>
    ifDecision(
      block,
      BOTH.map((value) => [gives(value)]),
    ),
  ),
  CC: blockCriterion((block) =>
    booleanInputs(block).flatMap((pin) => BOTH.map((value) => [(call) => call.in[pin] === value])),
  ),
  MCC: blockCriterion(combinations),
  NODES: blockCriterion((block) => [
    [always],
    ...branchesOf(block).map((branch) => [(call) => call.branch === branch]),
  ]),
  EDGES: flowEdges,
  PATHS: flowPaths,
};
