import type { Host, Stream } from '../../../sandbox/guest/types.ts';
import { startsPair } from './inspect/primitives.ts';
import { Bytes, charCodeAt } from './intrinsics.ts';

export type Print = (stream: Stream, text: string) => void;

const CHUNK_BYTES = 16 * 1024;
const REPLACEMENT_CHARACTER = 0xfffd;

/** Writes text as UTF-8 through one small buffer, so that printing needs no memory in proportion to the text. */
export function createPrint(host: Host): Print {
  const buffer = new ArrayBuffer(CHUNK_BYTES + 4);
  const bytes = new Bytes(buffer);

  return (stream, text) => {
    for (let index = 0; index < text.length; ) {
      let size = 0;
      for (; index < text.length && size < CHUNK_BYTES; index++) {
        let code = charCodeAt(text, index);
        if (code < 0x80) {
          bytes[size++] = code;
          continue;
        }
        if (startsPair(text, index)) code = 0x10000 + ((code & 0x3ff) << 10) + (charCodeAt(text, ++index) & 0x3ff);
        else if (code >> 11 === 0x1b) code = REPLACEMENT_CHARACTER;
        const trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        bytes[size++] = (0xff80 >> trailing) | (code >> (6 * trailing));
        for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) bytes[size++] = 0x80 | ((code >> shift) & 0x3f);
      }
      host.write(stream, new Bytes(buffer, 0, size));
    }
  };
}
