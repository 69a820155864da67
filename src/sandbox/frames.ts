/** Messages between the pool and a worker: a kind, a length, and that many bytes. */

export const TO_WORKER = { job: 1, cancel: 2 } as const;
/**
 * A worker says `idle`, and then for each job `started`, any output, `done`, and `idle` again or `spent`.
 * `mixed` is output of both streams: the bytes, then `stdout` or `stderr` for each, which a guest's `Stream` equals.
 * `unreadable` may come at any time, with the reason why part of a library folder could not be read.
 */
export const FROM_WORKER = {
  stdout: 1,
  stderr: 2,
  idle: 3,
  started: 4,
  done: 5,
  spent: 6,
  mixed: 7,
  unreadable: 8,
} as const;
export const MAX_CAUSE_BYTES = 1024;

const HEADER_BYTES = 5;

/** The parts are joined, and each is copied only once, since a value can be many megabytes long. */
export function frame(kind: number, ...parts: (Uint8Array | string)[]): Buffer {
  const length = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
  const bytes = Buffer.allocUnsafe(HEADER_BYTES + length);
  let offset = bytes.writeUInt32LE(length, bytes.writeUInt8(kind));
  for (const part of parts) {
    if (typeof part === 'string') offset += bytes.write(part, offset);
    else {
      bytes.set(part, offset);
      offset += part.length;
    }
  }
  return bytes;
}

export class FrameReader {
  readonly #maxPayloadBytes: number;
  #chunks: Buffer[] = [];
  #buffered = 0;
  #needed = HEADER_BYTES;

  constructor(maxPayloadBytes: number) {
    this.#maxPayloadBytes = maxPayloadBytes;
  }

  /** Throws as soon as a frame says that it is too long. */
  push(chunk: Buffer, onFrame: (kind: number, payload: Buffer) => void): void {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    if (this.#buffered < this.#needed) return;
    let data = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    for (;;) {
      const length = data.length < HEADER_BYTES ? 0 : data.readUInt32LE(1);
      if (length > this.#maxPayloadBytes) throw new Error(`a message of ${length} bytes is too long`);
      this.#needed = HEADER_BYTES + length;
      if (data.length < this.#needed) break;
      onFrame(data.readUInt8(0), data.subarray(HEADER_BYTES, this.#needed));
      data = data.subarray(this.#needed);
    }
    this.#chunks = data.length > 0 ? [data] : [];
    this.#buffered = data.length;
  }
}
