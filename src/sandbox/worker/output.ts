import { FROM_WORKER, frame } from '../frames.ts';
import { LENGTH, LOOKS, OUTPUT_BUFFER_BYTES, viewOutputBuffer } from '../guest/output-buffer.ts';
import { STDERR, STDOUT } from '../guest/types.ts';

/** The worker's end of an isolate's output buffer. */
export class OutputDrain {
  readonly memory = new SharedArrayBuffer(OUTPUT_BUFFER_BYTES);
  readonly #buffer = viewOutputBuffer(this.memory);
  #taken = 0;

  /** A frame for what was written since the last call, if anything was. Safe while the snippet runs. */
  take(): { frame: Buffer; bytes: number } | null {
    Atomics.add(this.#buffer.header, LOOKS, 1);
    const start = this.#taken;
    const end = Math.min(this.#buffer.capacity, Atomics.load(this.#buffer.header, LENGTH));
    if (end <= start) return null;
    this.#taken = end;
    const bytes = this.#buffer.bytes.subarray(start, end);
    const streams = this.#buffer.streams.subarray(start, end);
    if (!streams.includes(STDERR)) return { frame: frame(FROM_WORKER.stdout, bytes), bytes: bytes.length };
    if (!streams.includes(STDOUT)) return { frame: frame(FROM_WORKER.stderr, bytes), bytes: bytes.length };
    return { frame: frame(FROM_WORKER.mixed, bytes, streams), bytes: bytes.length };
  }

  /** Only while the guest is not writing. */
  empty(): void {
    this.#taken = 0;
    Atomics.store(this.#buffer.header, LENGTH, 0);
  }
}
