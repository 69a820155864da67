import type { Language, LanguageOptions } from '../languages/index.ts';

export type { Language };

export const STATUSES = ['ok', 'died', 'timeout', 'memory', 'output', 'crashed'] as const;
export type Status = (typeof STATUSES)[number];

/** What a snippet can ask for that the sandbox does not have. */
export const ATTEMPTS = ['process', 'network'] as const;
export type Attempt = (typeof ATTEMPTS)[number];

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** The most UTF-8 bytes of `code`, and of `argv` in all. */
export const MAX_CODE_BYTES = 64 * 1024;
export const MAX_STDIN_BYTES = 1024 * 1024;

export interface Request {
  language: Language;
  code: string;
  /** A snippet reads a string as text. A command line gets it as UTF-8. */
  stdin?: string | Uint8Array;
  /** The language's strict mode. A language ignores the flags that it does not have. */
  strict?: boolean;
  /** Turns its warnings on. */
  warnings?: boolean;
  /** The last statement runs in list context. */
  list?: boolean;
  /** Runs the interpreter with these arguments as a shell would, in place of `code`. There is no prelude and no value. */
  argv?: string[];
}

export interface Evaluation {
  status: Status;
  /** What was printed. An error's text is not in these three, but in `message`. */
  stdout: string;
  stderr: string;
  /** Both streams, in order of writing. */
  output: string;
  /** The value as chat shows it; null for none, and empty for an empty string that is shown bare. */
  value: string | null;
  /** The value as JSON: plain data as such, anything else as in `value`. */
  result: Json;
  /** The error's text, or one of `timed out after 5 s`, `out of memory: 128 MB`, `output limit: 1 MB`, `crashed: …`. */
  message: string | null;
  /** What `exit` was given; a snippet that calls it has the status `ok`. */
  exitCode: number;
  /** Present when the snippet tried to start a process or to use the network. */
  attempted?: Attempt[];
  /** The snippet's own wall-clock time, without waiting or start-up. */
  realTimeMs: number;
  userTimeMs: number;
  systemTimeMs: number;
  peakMemoryKb: number;
}

export interface EvaluateOptions {
  /** Who asks. The queue takes turns between owners, and bounds what one of them may have waiting. */
  owner?: string;
  /** Where it was asked, such as a channel. Only for the log. */
  where?: string;
  /** Gives up the place in the queue, or stops the snippet; `evaluate` then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Sandbox {
  /** Resolves for every snippet that ran, however it ended. Rejects with a `Refusal` when it was not run. */
  evaluate(request: Request, options?: EvaluateOptions): Promise<Evaluation>;
  /** Whether a snippet could run now, or after those ahead of it. */
  healthy(): Promise<boolean>;
  /** Refuses new requests, finishes the accepted ones, then frees everything. */
  close(): Promise<void>;
}

export const REFUSAL_REASONS = ['busy', 'too-large', 'invalid', 'unavailable'] as const;
export type RefusalReason = (typeof REFUSAL_REASONS)[number];

/** App::EvalServer's words for a language that is unknown, turned off or not installed. */
export const LANGUAGE_NOT_SUPPORTED = 'Language not supported';

/** A request that was not run. The message is one short line, fit to show to the person who asked. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly reason: RefusalReason;

  constructor(reason: RefusalReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

/** The part of a logger that the sandbox uses; pino's fits. */
export interface Log {
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export interface SandboxOptions extends LanguageOptions {
  /** Wall clock, from the snippet's start. Default: 5000. */
  timeoutMs?: number;
  /** Per snippet, its files included. Default: 128. */
  memoryMb?: number;
  /** Past it the snippet is stopped. Default: 1024. */
  outputKb?: number;
  /** How many snippets may run at once. Default: the cores available, at most 4. */
  workers?: number;
  /** The languages on offer. Default: all that are installed. */
  languages?: readonly Language[];
  /** Whether workers get ready for snippets ahead of time. Turn it off to evaluate just once. Default: true. */
  warmUp?: boolean;
  log?: Log;
}

export interface PoolStats {
  queued: number;
  running: number;
  /** Workers started in place of one that ended. */
  restarts: number;
  workerPids: number[];
}

/** A sandbox with worker processes of its own. */
export interface LocalSandbox extends Sandbox {
  stats(): PoolStats;
}
