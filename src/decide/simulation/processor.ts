import compileText from 'watr/compile';
import { InternalError } from '../../core/support/errors.js';
import { wasm } from '../../core/support/webassembly.js';
import { interpreterText } from './kernels.js';

type Run = (pc: number, end: number, base: number, eights: number) => void;

/** The JavaScript callbacks that the WebAssembly kernels use. */
export interface Host {
  fallback(index: number): void;
  hit(goal: number): void;
}

const PAGE_BYTES = 65_536;
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

function viewsOf(buffer: ArrayBuffer): Views {
  return {
    int32: new Int32Array(buffer),
    uint32: new Uint32Array(buffer),
    float32: new Float32Array(buffer),
    float64: new Float64Array(buffer),
    int64: new BigInt64Array(buffer),
    uint64: new BigUint64Array(buffer),
  };
}

export interface Views {
  readonly int32: Int32Array;
  readonly uint32: Uint32Array;
  readonly float32: Float32Array;
  readonly float64: Float64Array;
  readonly int64: BigInt64Array;
  readonly uint64: BigUint64Array;
}

/**
 * The WebAssembly kernels and their memory. Each thread has only one, since each memory reserves
 * gigabytes of address space.
 */
export class Processor {
  private static instance: Processor | undefined;
  private readonly memory = new wasm.Memory({ initial: 16 });
  private readonly hosts: Host[] = [];
  private top = 0;
  /** Replaced whenever the memory grows. */
  views = viewsOf(this.memory.buffer);
  readonly run: Run;

  private constructor() {
    const host = {
      memory: this.memory,
      fallback: (index: number) => this.hosts.at(-1)!.fallback(index),
      hit: (goal: number) => this.hosts.at(-1)!.hit(goal),
    };
    const module = new wasm.Module(compileText(interpreterText()));
    this.run = new wasm.Instance<{ run: Run }>(module, { host }).exports.run;
  }

  static shared(): Processor {
    return (this.instance ??= new Processor());
  }

  /**
   * Reserves `bytes` of memory for the duration of `use`. Reservations form a stack, so a callback
   * may start another simulation.
   */
  lend<T>(bytes: number, hostAt: (base: number) => Host & T, use: (host: T) => void): void {
    const base = this.top;
    const top = base + Math.ceil(bytes / 64) * 64;
    if (top > MAX_BYTES) throw new InternalError('the simulation needs more than 2 GiB');
    const missing = top - this.memory.buffer.byteLength;
    if (missing > 0) {
      this.memory.grow(Math.ceil(missing / PAGE_BYTES));
      this.views = viewsOf(this.memory.buffer);
    }
    const host = hostAt(base);
    this.top = top;
    this.hosts.push(host);
    try {
      use(host);
    } finally {
      this.hosts.pop();
      this.top = base;
    }
  }
}
