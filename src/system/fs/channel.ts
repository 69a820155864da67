import type { Budget } from '../budget.ts';
import { fail } from '../errno.ts';

const PAGE_BYTES = 4096;
/** What a chunk costs us beyond its bytes. Linux counts about as much for each of a socket's messages. */
const CHUNK_COST = 768;

interface Chunk {
  bytes: Uint8Array;
  start: number;
  end: number;
}

/** One direction of a pipe or a socket pair: what was written, and not yet read. */
export class Channel {
  /** Whether the reading end, and the writing end, have been closed or shut down. */
  readerGone = false;
  writerGone = false;
  readonly keepsMessages: boolean;
  readonly #capacity: number;
  readonly #budget: Budget;
  readonly #chunks: Chunk[] = [];
  /** The last page that was read empty. A new one costs more than a whole small transfer. */
  #spare: Uint8Array | undefined;
  #used = 0;

  /** A stream is kept in pages, as Linux keeps a pipe, so that it takes exactly as much before it is full. */
  constructor(budget: Budget, capacity: number, keepsMessages = false) {
    this.#budget = budget;
    this.#capacity = capacity;
    this.keepsMessages = keepsMessages;
  }

  get isEmpty(): boolean {
    return this.#chunks.length === 0;
  }

  get isFull(): boolean {
    return this.#used >= this.#capacity;
  }

  /** Takes what there is room for, and returns how many bytes that was; null when it is too full to take any. */
  put(bytes: Uint8Array): number | null {
    if (this.keepsMessages) {
      if (bytes.length > this.#capacity) fail('EMSGSIZE');
      return this.isFull ? null : this.#add(bytes, bytes.length);
    }
    const odd = bytes.subarray(0, bytes.length % PAGE_BYTES);
    const last = this.#chunks.at(-1);
    let done = 0;
    if (last && last.end + odd.length <= PAGE_BYTES) {
      last.bytes.set(odd, last.end);
      last.end += odd.length;
      done = odd.length;
    }
    while (done < bytes.length && !this.isFull) done += this.#add(bytes.subarray(done, done + PAGE_BYTES), PAGE_BYTES);
    return done === 0 && bytes.length > 0 ? null : done;
  }

  /** Returns how many bytes it gave. What does not fit of a message is lost. */
  take(target: Uint8Array, onlyLook = false): number {
    let done = 0;
    for (const chunk of this.#chunks.slice(0, this.keepsMessages ? 1 : undefined)) {
      const part = chunk.bytes.subarray(chunk.start, Math.min(chunk.end, chunk.start + target.length - done));
      target.set(part, done);
      done += part.length;
      if (!onlyLook) chunk.start += part.length;
      if (!onlyLook && (this.keepsMessages || chunk.start === chunk.end)) this.#dropFirst();
      if (done === target.length) break;
    }
    return done;
  }

  discard(): void {
    while (!this.isEmpty) this.#dropFirst();
  }

  #add(bytes: Uint8Array, size: number): number {
    this.#account(size, 1);
    const chunk = { bytes: this.#spare ?? new Uint8Array(size), start: 0, end: bytes.length };
    this.#spare = undefined;
    chunk.bytes.set(bytes);
    this.#chunks.push(chunk);
    return bytes.length;
  }

  #dropFirst(): void {
    const bytes = this.#chunks.shift()?.bytes;
    if (!this.keepsMessages) this.#spare = bytes;
    this.#account(bytes?.length ?? 0, -1);
  }

  #account(size: number, sign: 1 | -1): void {
    this.#used += sign * (this.keepsMessages ? size + CHUNK_COST : size);
    this.#budget.charge(sign * (size + CHUNK_COST));
  }
}
