import { randomInt } from 'node:crypto';

/** The longest nick that nearly every server takes. Its real limit is announced only after registration. */
const SAFE_LENGTH = 9;
const USUAL_LIMITS = [30, 16, SAFE_LENGTH];
const MIN_LENGTH = 3;
const MAX_VARIANTS = 8;

/** The nicks to try, one after another, when a server refuses the wanted one. */
export class NickVariants {
  readonly #wanted: string;
  readonly #tried: Set<string>;
  #maxLength = Number.POSITIVE_INFINITY;
  #count = 0;

  constructor(wanted: string) {
    this.#wanted = wanted;
    this.#tried = new Set([wanted]);
  }

  /** Takes the limit from the server's words where they state one. */
  shorterThan(refused: string, words: string): void {
    const stated = Number(/max\D{0,20}(\d+)/i.exec(words)?.[1]);
    const limit = [stated, ...USUAL_LIMITS].find((length) => length < refused.length) ?? refused.length - 1;
    this.#maxLength = Math.max(limit, Math.min(refused.length, MIN_LENGTH));
  }

  /** Undefined once enough have been tried. */
  next(): string | undefined {
    if (++this.#count > MAX_VARIANTS) return undefined;
    const safeLength = Math.min(this.#maxLength, SAFE_LENGTH);
    const usual = [
      this.#ending('', this.#maxLength),
      this.#ending('_', this.#maxLength),
      this.#ending('_', safeLength),
    ];
    const nick = usual.find((each) => !this.#tried.has(each)) ?? this.#ending(String(randomInt(10, 100)), safeLength);
    this.#tried.add(nick);
    return nick;
  }

  #ending(suffix: string, length: number): string {
    return this.#wanted.slice(0, length - suffix.length) + suffix;
  }
}
