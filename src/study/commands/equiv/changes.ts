import { InputError } from '../../../core/support/errors.js';
import { groupBy } from '../../../core/support/maps.js';
import type { Diagram, MaybeType } from '../../../read/diagram/diagram.js';
import type { Body, Project, Variable } from '../../../read/diagram/project.js';
import { NetworkSignature } from '../../../read/diagram/signatures.js';
import { Tokens } from '../../../read/st/tokens.js';
import { someOf } from '../../../report/wording.js';
import type { DiagramSubject } from '../../../semantics/subject.js';

const MAX_NUMBERS = 20;

/** What differs between two revisions in one body, or in the global variables. */
export interface BodyChange {
  /**
   * The name of the changed POU or action, such as `Main` or `Main.Start`, or else `global
   * variables`.
   */
  readonly pou: string;
  /**
   * Whether the compared programs execute this body. If not, the equivalence verdict says nothing
   * about the change.
   */
  readonly compared: boolean;
  /**
   * A phrase for each change, such as `rung 3 is changed`. Numbers refer to the second program,
   * except for removed parts.
   */
  readonly details: readonly string[];
}

/** The unit in which bodies are compared: a rung, a network or a line of ST. */
interface Piece {
  readonly noun: string;
  readonly number: number;
  readonly content: string;
  /**
   * The variables that the piece writes, which are used to pair a changed piece with its earlier
   * version.
   */
  readonly purpose: string;
}

interface NamedBody {
  readonly name: string;
  readonly body: Body<MaybeType>;
  readonly variables: readonly Variable[];
}

export function changesBetween(first: DiagramSubject, second: DiagramSubject): BodyChange[] {
  const projects = [first, second].map(({ document }) => document.project);
  const [before, after] = projects.map(bodiesOf);
  const run = new Set(
    [first, second]
      .flatMap(({ program }) => [...program.diagrams, ...program.texts])
      .map(({ pou, action }) => (action ? `${pou}.${action}` : pou).toUpperCase()),
  );
  const changes = [...new Map([...before, ...after])].map(([key, { name }]): BodyChange => {
    const [old, now] = [before.get(key), after.get(key)];
    const details =
      old && now
        ? [
            ...declarationChanges(old.variables, now.variables),
            ...pieceChanges(piecesOf(old.body, projects[0]), piecesOf(now.body, projects[1])),
          ]
        : [old ? 'it is removed' : 'it is new'];
    return { pou: name, compared: run.has(key), details };
  });
  const globals = declarationChanges(projects[0].globals, projects[1].globals);
  return [...changes, { pou: 'global variables', compared: true, details: globals }].filter(
    ({ details }) => details.length > 0,
  );
}

function bodiesOf({ pous }: Project<MaybeType>): Map<string, NamedBody> {
  const all = pous.flatMap((pou): NamedBody[] => [
    pou,
    ...pou.actions.map(({ name, body }) => ({ name: `${pou.name}.${name}`, body, variables: [] })),
  ]);
  return new Map(all.map((one) => [one.name.toUpperCase(), one]));
}

function declarationChanges(before: readonly Variable[], after: readonly Variable[]): string[] {
  const [old, now] = [before, after].map(
    (variables) => new Map(variables.map((one) => [one.name.toUpperCase(), one])),
  );
  const textOf = (variable: Variable | undefined): string | undefined => {
    if (!variable) return undefined;
    const { section, type, constant, address, initial } = variable;
    const listed = (_: string, value: unknown): unknown =>
      value instanceof Map ? [...value] : value;
    return JSON.stringify([section, type.name, constant, address, initial], listed).toUpperCase();
  };
  const names = [...new Map([...old, ...now])]
    .filter(([key]) => textOf(old.get(key)) !== textOf(now.get(key)))
    .map(([, { name }]) => name);
  return names.length > 0 ? [`the declarations of ${someOf(names)} differ`] : [];
}

function piecesOf(body: Body<MaybeType>, { file, dialect }: Project<MaybeType>): Piece[] {
  if (body.kind === 'diagram') return networksOf(body);
  if (body.kind === 'refused') return [];
  const lines = body.code.split(/\r\n?|\n/).map((): string[] => []);
  const ends = Array.from(body.code.matchAll(/\r\n?|\n/g), ({ index }) => index);
  try {
    let line = 0;
    for (const tokens = new Tokens({ file, text: body.code, dialect }); !tokens.done;) {
      const { key, start } = tokens.next();
      while (start > ends[line]) line++;
      lines[line].push(key);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A body that is never executed may hold ST that fbdmut cannot tokenise. Split it at white
    // space instead.
    body.code.split(/\r\n?|\n/).forEach((text, i) => (lines[i] = text.match(/\S+/g) ?? []));
  }
  return lines.flatMap((words, i) =>
    words.length > 0
      ? { noun: 'line', number: i + 1, content: words.join(' '), purpose: words[0] }
      : [],
  );
}

function networksOf({ elements, networks = [] }: Diagram<MaybeType>): Piece[] {
  const members = groupBy(elements, ({ network }) => network);
  return networks.flatMap(({ number, language }, index) => {
    const own = members.get(index);
    if (!own) return [];
    const written = own.flatMap((one) =>
      one.kind === 'write' || one.kind === 'update'
        ? one.expression
        : one.kind === 'block'
          ? (one.instance ?? [])
          : [],
    );
    return {
      noun: language === 'LD' ? 'rung' : 'network',
      number,
      content: new NetworkSignature(own).digest,
      purpose: written.sort().join().toUpperCase(),
    };
  });
}

function pieceChanges(before: readonly Piece[], after: readonly Piece[]): string[] {
  const same = paired(before, after, 'content');
  const changed = paired(same.onlyBefore, same.onlyAfter, 'purpose');
  // Detect reordering only among unique pieces, since repeated ones such as END_IF cannot be told
  // apart.
  const copies = groupBy([...before, ...after], ({ content }) => content);
  const unique = same.pairs.filter(([{ content }]) => copies.get(content)!.length === 2);
  const isReordered = unique.some(([old], i) => i > 0 && old.number < unique[i - 1][0].number);
  const said = (pieces: readonly Piece[], what: string): string[] =>
    Array.from(
      groupBy(pieces, ({ noun }) => noun),
      ([noun, alike]) =>
        alike.length === 1
          ? `${noun} ${alike[0].number} is ${what}`
          : `${noun}s ${someOf(
              alike.map(({ number }) => String(number)),
              MAX_NUMBERS,
            )} are ${what}`,
    );
  return [
    ...said(
      changed.pairs.map(([, now]) => now),
      'changed',
    ),
    ...said(changed.onlyAfter, 'new'),
    ...said(changed.onlyBefore, 'removed'),
    ...(isReordered ? [`${after[0].noun}s stand in another order`] : []),
  ];
}

function paired(
  before: readonly Piece[],
  after: readonly Piece[],
  key: 'content' | 'purpose',
): { pairs: [Piece, Piece][]; onlyBefore: Piece[]; onlyAfter: Piece[] } {
  const waiting = groupBy(before, (piece) => piece[key]);
  const pairs: [Piece, Piece][] = [];
  const onlyAfter: Piece[] = [];
  for (const piece of after) {
    const old = waiting.get(piece[key])?.shift();
    if (old) pairs.push([old, piece]);
    else onlyAfter.push(piece);
  }
  const onlyBefore = [...waiting.values()].flat().sort((a, b) => a.number - b.number);
  return { pairs, onlyBefore, onlyAfter };
}
