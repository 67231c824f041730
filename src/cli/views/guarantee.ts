import { unobservedCaveat, weakEquivalents } from '../../report/caveats.js';
import { amount, counted, plainText } from '../../report/wording.js';
import type { Subject } from '../../semantics/subject.js';
import type { Guarantees, MutantGuarantee } from '../../study/commands/guarantee.js';
import type { FaultGuarantee } from '../../study/commands/guarantee-faults.js';
import { columns, section, share } from './table.js';

/** At most this many entries of a list are printed, unless `--all` is given. */
const MAX_LISTED = 50;

export function guaranteeLines(subject: Subject, found: Guarantees, all = false): string[] {
  const { criterion, guaranteed, escapable, undecided, details, worst } = found;
  const listed = (verdict: string, more: (one: MutantGuarantee) => string[]): string[] => {
    const own = details.filter((one) => one.verdict === verdict);
    const shown = all ? own : own.slice(0, MAX_LISTED);
    const rest = own.length - shown.length;
    return [
      ...shown
        .flatMap((one) => [`  ${one.id}  ${one.location}: ${one.change}`, ...more(one)])
        .map(plainText),
      ...(rest > 0 ? [`  and ${amount(rest)} more, which --all lists`] : []),
    ];
  };
  const why = ({ requirement, method }: MutantGuarantee): string[] => [
    `    ${requirement === null ? method : `${requirement} (${method})`}`,
  ];
  const operators = found.byOperator.map((row) => [
    row.operator,
    row.guaranteed,
    row.escapable,
    row.undecided,
  ]);
  return [
    details.length === 0
      ? 'There is no mutant to kill.'
      : `Every suite that meets ${criterion} kills ${amount(guaranteed.length)} of ${counted(details.length, 'mutant')} ` +
        `(${share(found.guaranteedRate)}); ${amount(escapable.length)} can escape, ${amount(undecided.length)} undecided.`,
    ...(worst && details.length > 0
      ? [
          `The worst such suite found kills ${amount(worst.killed)} (${share(worst.killRate)}), ` +
            `with ${counted(worst.suite.length, 'test')} and ${counted(worst.scans, 'scan')}.`,
        ]
      : []),
    ...caveatsOf(subject, found).map(plainText),
    ...section('Faulty revisions', found.faults.flatMap(faultLines).map(plainText)),
    ...section(
      'By operator',
      columns(operators, ['Operator', 'Guaranteed', 'Escapable', 'Undecided']),
    ),
    ...section(
      'Guaranteed, with the requirement that forces the kill',
      all ? listed('guaranteed', why) : [],
    ),
    ...section(
      'Escapable (--spare ID --witness FILE writes the suite)',
      listed('escapable', () => []),
    ),
    ...section('Undecided', listed('undecided', why)),
  ];
}

function faultLines({
  file,
  verdict,
  difference,
  requirement,
  method,
  witness,
}: FaultGuarantee): string[] {
  const reasons = {
    guaranteed: `No test meets this requirement without detecting it: ${requirement} (${method})`,
    escapable: `A suite of ${counted(witness?.length ?? 0, 'test')} meets the criterion and misses it.`,
    undecided: requirement === null ? method : `${requirement} (${method})`,
  };
  const caveat =
    difference === 'different' ? '' : `; its difference from the program: ${difference}`;
  return [`  ${file}: ${verdict}${caveat}`, `    ${reasons[verdict]}`];
}

function caveatsOf({ machine, runtimeWarnings }: Subject, found: Guarantees): string[] {
  const { equivalent, unobserved, unmutatedStLines: lines } = found;
  const counts = {
    overReals: found.equivalent_over_reals,
    unobserved,
    assumed: found.under_assumptions,
  };
  const weak = weakEquivalents(counts);
  return [
    equivalent > 0 &&
      `Left out: ${counted(equivalent, 'equivalent mutant')}${weak.length > 0 ? `, with ${weak.join(', ')}` : ''}.`,
    unobserved > 0 && unobservedCaveat(found, found.outputsToAdd),
    machine.assumption !== undefined && 'Only suites that keep to the assumptions count.',
    lines > 0 && `${counted(lines, 'line')} of Structured Text got no mutant; add --mutate-st.`,
    ...runtimeWarnings,
    ...found.notes,
  ].filter((line) => line !== false);
}

/**
 * A sentence that says whether a suite can meet the criterion without killing the mutant named by
 * `--spare`.
 */
export function sparingLine(
  { criterion, details, faults, witness }: Guarantees,
  id: string,
): string {
  const all = [...faults.map((fault) => ({ ...fault, id: fault.file })), ...details];
  const found = all.find((one) => one.id.toLowerCase() === id.trim().toLowerCase());
  if (!found) return `${id} is equivalent, so every suite spares it.`;
  if (witness)
    return `A suite of ${counted(witness.length, 'test')} meets ${criterion} and spares ${found.id}.`;
  if (found.verdict === 'undecided') return `${found.id} is undecided: ${found.method}.`;
  return `No suite that meets ${criterion} spares ${found.id}, because of this requirement: ${found.requirement}.`;
}
