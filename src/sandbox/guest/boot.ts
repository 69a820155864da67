import { LENGTH, LOOKS, NEVER_CHANGES, viewOutputBuffer } from './output-buffer.ts';
import type { Guest, Host, Job, Outcome, Rejection, Stream } from './types.ts';

/**
 * A call to the worker costs some tens of microseconds. This many writes each make one, and so outlive even a crash that
 * follows at once. Later ones wait for the worker's next look at the buffer.
 */
const PROMPT_WRITES = 64;

/** A guest without an event loop is resumed only when its `run` threw, which is a fault of ours. */
const GUEST_THREW: Outcome = {
  status: 'crashed',
  message: 'the sandbox failed',
  value: null,
  resultJson: null,
  exitCode: 0,
};

/** Copied into the isolate. Its functions arrive as functions of the isolate, which copy what they take and give. */
export interface Bridge {
  memoryBytes: number;
  outputBytes: number;
  output: SharedArrayBuffer;
  /** Sends what is in the buffer, and empties it. */
  flush(): void;
  now(): number;
  /** isolated-vm's own clock, which needs no call to the worker. It gives seconds and nanoseconds. */
  clock: { hrtime(): [number, number] } | null;
}

export interface Calls {
  prepare(first: boolean): boolean;
  run(job: Job): Outcome | null;
  resume(rejection: Rejection | null): Outcome | null;
}

// Taken before any snippet can replace them.
const { load, store, wait } = Atomics;
const { apply } = Reflect;
const lengthOf = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), 'length')
  ?.get as () => number;

/** Milliseconds that go on from `startMs`, and so do not tell how long the host has been up. */
function keptBy(clock: NonNullable<Bridge['clock']>, startMs: number): () => number {
  const [firstSeconds, firstNanoseconds] = clock.hrtime();
  return () => {
    const time = clock.hrtime();
    return startMs + 1e3 * (time[0] - firstSeconds) + (time[1] - firstNanoseconds) / 1e6;
  };
}

/** Makes a bundle's entry point, which the worker calls once in a new isolate. */
export function booting<Services>(
  createGuest: (host: Host, services: Services) => Guest,
): (bridge: Bridge, services: Services) => Calls {
  return ({ memoryBytes, outputBytes, output, flush, now: workerNow, clock }, services) => {
    const now = clock ? keptBy(clock, workerNow()) : workerNow;
    const { header, bytes, streams, capacity } = viewOutputBuffer(output);
    let writes = 0;

    function write(stream: Stream, written: Uint8Array): void {
      const count: number = apply(lengthOf, written, []);
      let length = load(header, LENGTH);
      for (let index = 0; index < count; index++) {
        if (length === capacity) {
          store(header, LENGTH, length);
          flush();
          length = 0;
        }
        bytes[length] = written[index] as number;
        streams[length++] = stream;
      }
      store(header, LENGTH, length);
      if (writes++ < PROMPT_WRITES) flush();
    }

    function sleep(ms: number): void {
      wait(header, NEVER_CHANGES, 0, ms);
    }

    const ticks = (): number => header[LOOKS] as number;
    const guest = createGuest({ memoryBytes, outputBytes, write, sleep, now, ticks }, services);
    // Looked up now: later, a method that the guest lacks could be one that a snippet put on `Object.prototype`.
    const prepare = guest.prepare?.bind(guest);
    const resume = guest.resume?.bind(guest);
    return {
      prepare: (first) => prepare?.() ?? first,
      run(job: Job): Outcome | null {
        writes = 0;
        return guest.run(job);
      },
      resume: (rejection) => (resume ? resume(rejection) : GUEST_THREW),
    };
  };
}
