const CAPACITY = 64 * 1024;
const HEADER_WORDS = 3;

export const OUTPUT_BUFFER_BYTES = 4 * HEADER_WORDS + 2 * CAPACITY;
/** The header's words: how many bytes are in the buffer, one for sleeping on, and how often the worker has looked. */
export const LENGTH = 0;
export const NEVER_CHANGES = 1;
export const LOOKS = 2;

export interface OutputBuffer {
  header: Int32Array;
  bytes: Uint8Array;
  /** The stream of each byte. */
  streams: Uint8Array;
  capacity: number;
}

/** Output goes through memory that both threads see, so the worker can send it on while the snippet is busy. */
export function viewOutputBuffer(memory: SharedArrayBuffer): OutputBuffer {
  return {
    header: new Int32Array(memory, 0, HEADER_WORDS),
    bytes: new Uint8Array(memory, 4 * HEADER_WORDS, CAPACITY),
    streams: new Uint8Array(memory, 4 * HEADER_WORDS + CAPACITY, CAPACITY),
    capacity: CAPACITY,
  };
}
