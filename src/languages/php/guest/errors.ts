import { decodeUtf8 } from '../../../capture/utf8.ts';
import type { Pointer } from '../../../system/memory.ts';
import type { Engine } from './c/engine.ts';

/** The types of error that end a script. */
const FATAL_TITLES: Record<number, string> = {
  1: 'Fatal error',
  4: 'Parse error',
  16: 'Fatal error',
  64: 'Fatal error',
  256: 'Fatal error',
  4096: 'Recoverable fatal error',
};
const TYPE_MASK = 0x7fff;
const FAILED = 255;
/** The second is for 4 GB and more, which a PHP with 64-bit sizes would hold against its limit. */
const OUT_OF_MEMORY = /^(Allowed memory size of \d+ bytes exhausted|Possible integer overflow in memory allocation)/;
const E_ERROR = 1;

type ShowError = (type: number, file: Pointer, line: number, message: Pointer) => unknown;

/** Stands between PHP and the function that shows its errors. The first fatal one is kept, rather than printed. */
export class Errors {
  fatal: { status: 'died'; message: string } | { status: 'memory' } | null = null;
  /** Set while PHP reads code whose warnings it has already shown. */
  isRepeating = false;
  readonly #engine: Engine;
  readonly #show: ShowError;
  readonly #usualMemoryLimit: number;
  readonly #maxBytes: number;

  constructor(engine: Engine, show: ShowError, maxBytes: number) {
    this.#engine = engine;
    this.#show = show;
    this.#usualMemoryLimit = engine.memoryLimit;
    this.#maxBytes = maxBytes;
  }

  report(type: number, file: Pointer, line: number, message: Pointer): void {
    const engine = this.#engine;
    const title = FATAL_TITLES[type & TYPE_MASK];
    const show = (): unknown => this.#show(type, file, line, message);
    if (!title || this.fatal) {
      if (title || !this.isRepeating) show();
      return;
    }
    const text = engine.text(message, this.#maxBytes);
    const where = `in ${file ? engine.text(file) : 'Unknown'} on line ${line}`;
    const isMemory = (type & TYPE_MASK) === E_ERROR && OUT_OF_MEMORY.test(text);
    try {
      // The reply names our limit, so PHP must say if it was another that was reached.
      if (isMemory && engine.memoryLimit !== this.#usualMemoryLimit) show();
      else engine.quietly(show);
    } finally {
      // The SOAP extension turns some fatal errors into exceptions.
      if (engine.exitStatus === FAILED) {
        this.fatal = isMemory
          ? { status: 'memory' }
          : { status: 'died', message: decodeUtf8(`${title}: ${text} ${where}`) };
      }
    }
  }
}
