/**
 * The simulator's inner loop, as WebAssembly text. It runs many tests in parallel, one in each
 * lane. An instruction is five words: a kernel's opcode, a target and three operands. The target
 * and operands are offsets of slots, each of which holds one term's value for every lane. A BOOL
 * takes one bit a lane; REAL and integers of up to 32 bits take four bytes, and the rest eight.
 */

export const INSTRUCTION_WORDS = 5;
export const MAX_LANES = 256;
export const BIT_SLOT_BYTES = MAX_LANES / 8;

/**
 * Two bit masks at the start of memory: the lanes whose tests are still running, and the lanes that
 * have just reached a goal.
 */
export const ACTIVE_SLOT = 0;
export const HIT_SLOT = BIT_SLOT_BYTES;

const get = (local: string): string => `(local.get $${local})`;
const advance = (local: string, bytes: number): string =>
  `(local.set $${local} (i32.add ${get(local)} (i32.const ${bytes})))`;
const load = (local: string, offset: number): string =>
  `(v128.load offset=${offset} ${get(local)})`;
const store = (local: string, offset: number, value: string): string =>
  `(v128.store offset=${offset} ${get(local)} ${value})`;

const decode = (locals: readonly string[]): string =>
  locals
    .map(
      (local, i) =>
        `(local.set $${local} (i32.add ${get('base')} (i32.load offset=${4 * (i + 1)} ${get('pc')})))`,
    )
    .join(' ');

/** Runs the body for eight lanes at a time; `steps` says how far each pointer moves. */
function eachEight(body: string, steps: Record<string, number>): string {
  const moves = Object.entries(steps).map(([local, bytes]) => advance(local, bytes));
  return `(local.set $left ${get('eights')})
    (loop $lanes ${body} ${moves.join(' ')}
      (br_if $lanes (local.tee $left (i32.sub ${get('left')} (i32.const 1)))))`;
}

type Formula = (a: string, b: string, c: string) => string;

const halves = (code: (offset: number) => string): string => `${code(0)} ${code(16)}`;
const operands = (formula: Formula, offset: number): string =>
  formula(load('a', offset), load('b', offset), load('c', offset));

const onBits = (formula: Formula): string =>
  halves((offset) => store('to', offset, operands(formula, offset)));

const onWords = (formula: Formula): string => eachEight(onBits(formula), { to: 32, a: 32, b: 32 });

function comparison(formula: Formula): string {
  const mask = (offset: number): string => `(i32x4.bitmask ${operands(formula, offset)})`;
  const byte = `(i32.or ${mask(0)} (i32.shl ${mask(16)} (i32.const 4)))`;
  return eachEight(`(i32.store8 ${get('to')} ${byte})`, { to: 1, a: 32, b: 32 });
}

function selection(): string {
  const chosen = (offset: number): string => {
    const weights = `(v128.const i32x4 ${offset === 0 ? '1 2 4 8' : '16 32 64 128'})`;
    const mask = `(i32x4.eq (v128.and (v128.load8_splat ${get('a')}) ${weights}) ${weights})`;
    return store(
      'to',
      offset,
      `(v128.bitselect ${load('b', offset)} ${load('c', offset)} ${mask})`,
    );
  };
  return eachEight(halves(chosen), { to: 32, a: 1, b: 32, c: 32 });
}

const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];
const BYTES = { i32: 4, i64: 8, f64: 8 };

type Scalar = keyof typeof BYTES;

const loadLane = (type: Scalar, local: string, lane: number): string =>
  `(${type}.load offset=${BYTES[type] * lane} ${get(local)})`;
const storeLane = (type: Scalar, lane: number, value: string): string =>
  `(${type}.store offset=${BYTES[type] * lane} ${get('to')} ${value})`;
const laneOperands = (type: Scalar, formula: Formula, lane: number): string =>
  formula(loadLane(type, 'a', lane), loadLane(type, 'b', lane), '');

/** Values of 64 bits are computed one by one, since vectors of them lack division and some comparisons. */
function onLanes(from: Scalar, formula: Formula, to = from): string {
  const body = EIGHT.map((lane) => storeLane(to, lane, laneOperands(from, formula, lane)));
  return eachEight(body.join(' '), { to: 8 * BYTES[to], a: 8 * BYTES[from], b: 8 * BYTES[from] });
}

function wideComparison(type: Scalar, formula: Formula): string {
  const byte = EIGHT.map(
    (lane) => `(i32.shl ${laneOperands(type, formula, lane)} (i32.const ${lane}))`,
  ).reduce((low, high) => `(i32.or ${low} ${high})`);
  return eachEight(`(i32.store8 ${get('to')} ${byte})`, { to: 1, a: 64, b: 64 });
}

function wideSelection(): string {
  const body = EIGHT.map((lane) => {
    const condition = `(i32.and (i32.load8_u ${get('a')}) (i32.const ${1 << lane}))`;
    const [then, otherwise] = ['b', 'c'].map((local) => loadLane('i64', local, lane));
    return storeLane('i64', lane, `(select ${then} ${otherwise} ${condition})`);
  });
  return eachEight(body.join(' '), { to: 64, a: 1, b: 64, c: 64 });
}

/** A 64-bit division that gives 0 for a divisor of 0, where WebAssembly would trap. */
const wideDivision =
  (name: string): Formula =>
  (a, b) =>
    `(if (result i64) (i64.eqz ${b}) (then (i64.const 0)) (else (${name} ${a} ${b})))`;

/**
 * Divides integers of up to 32 bits as 64-bit ones, so that dividing the most negative DINT by -1
 * does not trap.
 */
const narrowDivision =
  (name: string, extend: string): Formula =>
  (a, b) =>
    `(i32.wrap_i64 ${wideDivision(name)(`(${extend} ${a})`, `(${extend} ${b})`, '')})`;

const unary =
  (name: string): Formula =>
  (a) =>
    `(${name} ${a})`;
const binary =
  (name: string): Formula =>
  (a, b) =>
    `(${name} ${a} ${b})`;

/** The third operand, read as a plain number and not as an offset. */
const IMMEDIATE = `(i32.load offset=16 ${get('pc')})`;
const wrap =
  (shift: string): Formula =>
  (a) =>
    `(${shift} (i32x4.shl ${a} ${IMMEDIATE}) ${IMMEDIATE})`;

/**
 * The immediate operand for each Boolean gate. Every gate runs as an AND; the immediate's low 16
 * bits invert the inputs, and its high 16 bits the output.
 */
export const GATES = { and: 0, or: -1, not: -1 << 16 } as const;

/**
 * One kernel runs all gates and loops over consecutive ones, since mispredicted jumps between
 * kernels cost most of the time.
 */
function gates(): string {
  const mask = (offset: number): string => `(v128.load16_splat offset=${offset} ${get('pc')})`;
  const input = (value: string): string => `(v128.xor ${value} ${mask(16)})`;
  const body = onBits((a, b) => `(v128.xor (v128.and ${input(a)} ${input(b)}) ${mask(18)})`);
  return `(loop $gates ${body}
    ${advance('pc', 4 * INSTRUCTION_WORDS)}
    (br_if $instructions (i32.ge_u ${get('pc')} ${get('end')}))
    (br_if $instructions (i32.load ${get('pc')}))
    ${decode(['to', 'a', 'b'])}
    (br $gates))`;
}

const waiting = (offset: number): string =>
  `(v128.andnot ${load('base', ACTIVE_SLOT + offset)} ${load('to', offset)})`;
const anyLane = (bits: (offset: number) => string): string =>
  `(v128.any_true (v128.or ${halves(bits)}))`;
const newHits = (offset: number): string => `(v128.and ${waiting(offset)} ${load('a', offset)})`;

const KERNELS = {
  /** `gate` must stay first, since `gates` relies on its opcode being 0. */
  gate: gates(),
  eqBits: onBits((a, b) => `(v128.not (v128.xor ${a} ${b}))`),
  iteBits: onBits((a, b, c) => `(v128.bitselect ${b} ${c} ${a})`),
  copyWords: onWords((a) => a),
  iteWords: selection(),
  eqInt: comparison(binary('i32x4.eq')),
  ltSigned: comparison(binary('i32x4.lt_s')),
  ltUnsigned: comparison(binary('i32x4.lt_u')),
  addInt: onWords(binary('i32x4.add')),
  subInt: onWords(binary('i32x4.sub')),
  mulInt: onWords(binary('i32x4.mul')),
  divSigned: onLanes('i32', narrowDivision('i64.div_s', 'i64.extend_i32_s')),
  divUnsigned: onLanes('i32', narrowDivision('i64.div_s', 'i64.extend_i32_u')),
  modSigned: onLanes('i32', narrowDivision('i64.rem_s', 'i64.extend_i32_s')),
  modUnsigned: onLanes('i32', narrowDivision('i64.rem_s', 'i64.extend_i32_u')),
  bitAnd: onWords(binary('v128.and')),
  bitOr: onWords(binary('v128.or')),
  bitXor: onWords(binary('v128.xor')),
  wrapSigned: onWords(wrap('i32x4.shr_s')),
  wrapUnsigned: onWords(wrap('i32x4.shr_u')),
  signedToFloat: onWords(unary('f32x4.convert_i32x4_s')),
  eqFloat: comparison(binary('f32x4.eq')),
  sameFloat: comparison(
    (a, b) => `(v128.or (f32x4.eq ${a} ${b}) (v128.and (f32x4.ne ${a} ${a}) (f32x4.ne ${b} ${b})))`,
  ),
  ltFloat: comparison(binary('f32x4.lt')),
  leFloat: comparison(binary('f32x4.le')),
  addFloat: onWords(binary('f32x4.add')),
  subFloat: onWords(binary('f32x4.sub')),
  mulFloat: onWords(binary('f32x4.mul')),
  divFloat: onWords(
    (a, b) => `(v128.and (f32x4.div ${a} ${b}) (f32x4.ne ${b} (v128.const i32x4 0 0 0 0)))`,
  ),
  absFloat: onWords(unary('f32x4.abs')),
  sqrtFloat: onWords(unary('f32x4.sqrt')),
  copyWide: onLanes('i64', (a) => a),
  iteWide: wideSelection(),
  eqWide: wideComparison('i64', binary('i64.eq')),
  ltSignedWide: wideComparison('i64', binary('i64.lt_s')),
  ltUnsignedWide: wideComparison('i64', binary('i64.lt_u')),
  addWide: onLanes('i64', binary('i64.add')),
  subWide: onLanes('i64', binary('i64.sub')),
  mulWide: onLanes('i64', binary('i64.mul')),
  divUnsignedWide: onLanes('i64', wideDivision('i64.div_u')),
  modSignedWide: onLanes('i64', wideDivision('i64.rem_s')),
  modUnsignedWide: onLanes('i64', wideDivision('i64.rem_u')),
  widenSigned: onLanes('i32', unary('i64.extend_i32_s'), 'i64'),
  widenUnsigned: onLanes('i32', unary('i64.extend_i32_u'), 'i64'),
  narrow: onLanes('i64', unary('i32.wrap_i64'), 'i32'),
  eqDouble: wideComparison('f64', binary('f64.eq')),
  sameDouble: wideComparison(
    'f64',
    (a, b) => `(i32.or (f64.eq ${a} ${b}) (i32.and (f64.ne ${a} ${a}) (f64.ne ${b} ${b})))`,
  ),
  ltDouble: wideComparison('f64', binary('f64.lt')),
  leDouble: wideComparison('f64', binary('f64.le')),
  addDouble: onLanes('f64', binary('f64.add')),
  subDouble: onLanes('f64', binary('f64.sub')),
  mulDouble: onLanes('f64', binary('f64.mul')),
  /** Calls JavaScript for an operator that has no kernel. */
  fallback: `(call $fallback ${IMMEDIATE})`,
  /** Jumps over a goal's own instructions once every active lane has reached it. */
  skipIfDone: `(if (i32.eqz ${anyLane(waiting)})
    (then (local.set $pc (i32.add ${get('pc')} ${IMMEDIATE}))))`,
  /**
   * Reports the lanes in which a goal holds for the first time. The target slot holds the lanes
   * that have reached it so far.
   */
  hit: `(if ${anyLane(newHits)} (then
    ${halves((offset) => store('base', HIT_SLOT + offset, newHits(offset)))}
    ${halves((offset) => store('to', offset, `(v128.or ${load('to', offset)} ${load('base', HIT_SLOT + offset)})`))}
    (call $hit ${IMMEDIATE})))`,
} as const;

export type Kernel = keyof typeof KERNELS;

const NAMES = Object.keys(KERNELS) as Kernel[];

export const OPCODES = Object.fromEntries(NAMES.map((name, i) => [name, i])) as Record<
  Kernel,
  number
>;

/** Exports `run(pc, end, base, eights)`, which runs the instructions from `pc` up to `end`. */
export function interpreterText(): string {
  const jump = `(br_table ${NAMES.map((name) => `$${name}`).join(' ')} (i32.load ${get('pc')}))`;
  const cases = NAMES.reduce(
    (inner, name) => `(block $${name} ${inner}) ${KERNELS[name]} (br $next)`,
    jump,
  );
  return `(module
    (import "host" "memory" (memory 1))
    (import "host" "fallback" (func $fallback (param i32)))
    (import "host" "hit" (func $hit (param i32)))
    (func (export "run") (param $pc i32) (param $end i32) (param $base i32) (param $eights i32)
      (local $to i32) (local $a i32) (local $b i32) (local $c i32) (local $left i32)
      (loop $instructions
        (if (i32.ge_u ${get('pc')} ${get('end')}) (then (return)))
        ${decode(['to', 'a', 'b', 'c'])}
        (block $next ${cases})
        ${advance('pc', 4 * INSTRUCTION_WORDS)}
        (br $instructions))))`;
}
