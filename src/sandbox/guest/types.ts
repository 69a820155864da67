import type { Attempt, Request } from '../types.ts';

/** A request as it enters an isolate. */
export interface Job extends Omit<Request, 'stdin'> {
  stdin: Uint8Array;
  /** It was given as a string, and is that string's UTF-8. */
  stdinIsText?: boolean;
}

/** How a snippet ended, as far as the isolate can tell. Time and output limits are judged outside it. */
export interface Outcome {
  status: 'ok' | 'died' | 'memory' | 'crashed';
  value: string | null;
  /** JSON text, so that a deep value is never copied recursively; null means "the same as `value`". */
  resultJson: string | null;
  /** The error's text for `died`, the cause for `crashed`. */
  message: string | null;
  exitCode: number;
  attempted?: Attempt[];
}

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

/** All that a guest can do to the world. It is made inside the isolate, so none of it is an object of the host. */
export interface Host {
  readonly memoryBytes: number;
  /** The most output, and the longest value or message that is worth making. */
  readonly outputBytes: number;
  /** Past the output limit the worker stops the snippet, so this may never return. */
  write(stream: Stream, bytes: Uint8Array): void;
  /** Blocks without using the CPU. `Infinity` waits for the deadline. */
  sleep(ms: number): void;
  /** Monotonic milliseconds, with a fraction. */
  now(): number;
  /** Changes every few milliseconds while a snippet runs, unless the worker is held up. It costs far less than a clock. */
  ticks(): number;
}

/** An unhandled rejection's reason: the text that describes it if it was an object, else the primitive itself. */
export interface Rejection {
  text: string | null;
  primitive: unknown;
}

/** What a language's bundle gives the worker. */
export interface Guest {
  /** Null means "not finished": the worker then calls `resume` until that gives an outcome. */
  run(job: Job): Outcome | null;
  /**
   * One turn of an event loop. Each turn is a call of its own into the isolate, since only the end of a call runs the
   * microtasks and reveals an unhandled rejection: that call throws it, and the worker hands it to the next turn.
   */
  resume?(rejection: Rejection | null): Outcome | null;
  /** Gets ready for a snippet, and says whether it can take one. Without this, a guest serves just one snippet. */
  prepare?(): boolean;
}

export type FolderEntry = readonly [name: string, isDirectory: boolean];

/** What `src/system` needs beyond `Host`. Folders have the numbers of their places in the list that `host.ts` gave. */
export interface SystemServices {
  folderCount: number;
  list(folder: number, path: string): readonly FolderEntry[];
  /** Null for what cannot be read. */
  read(folder: number, path: string): Uint8Array | null;
  /** May give fewer than were asked for. */
  randomBytes(count: number): Uint8Array;
}
