import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import test from 'ava';
import ts from 'typescript';
import { inRepository } from './helpers/cli.js';

/** A folder may import from those before it. */
const LAYERS = [
  'support',
  'machine',
  'st',
  'diagram',
  'blocks',
  'lowering',
  'formats',
  'iec61499',
  'simulation',
  'proof',
  'generation',
  'subject',
  'coverage',
  'mutation',
  'results',
  'statistics',
  'report',
  'export',
  'experiment',
  'cli',
  'index.ts',
];

const sources = readdirSync(inRepository('src'), { recursive: true }).filter((path) =>
  path.endsWith('.ts'),
);
const textOf = (source) => readFileSync(inRepository(`src/${source}`), 'utf8');
const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0]);

function importsOf(source) {
  const { importedFiles } = ts.preProcessFile(textOf(source));
  const relative = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
  return relative.map(({ fileName }) => join(dirname(source), fileName).replace(/\.js$/, '.ts'));
}

test('every source file belongs to a layer', (t) => {
  t.deepEqual(
    sources.filter((source) => layerOf(source) < 0),
    [],
  );
});

test('imports point one way', (t) => {
  const edges = sources.flatMap((source) => importsOf(source).map((target) => [source, target]));
  t.true(edges.length > sources.length);
  t.deepEqual(
    edges.filter(([source, target]) => layerOf(target) > layerOf(source)),
    [],
  );
});
