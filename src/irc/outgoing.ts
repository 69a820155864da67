import { picture } from '../capture/pictures.ts';
import { shorten } from '../capture/text.ts';

/** IRC's 512 bytes, less the CR LF that ends a line. */
const MAX_LINE_BYTES = 510;

/** The bytes left for text in a message, as others receive it: the server puts our hostmask in front. */
export function textBytes(hostmask: string, command: 'PRIVMSG' | 'NOTICE', target: string): number {
  return MAX_LINE_BYTES - Buffer.byteLength(`:${hostmask} ${command} ${target} :`);
}

/**
 * The last guard on a message's text: it cannot end the line, become a CTCP request or be cut by the server.
 * Text that is safe and fits comes back unchanged.
 */
export function guardText(text: string, maxBytes: number): string {
  return shorten(text.toWellFormed().replace(/[\0\x01\r\n]/g, picture), maxBytes);
}

export function isOneLine(line: string): boolean {
  return !/[\0\r\n]/.test(line) && Buffer.byteLength(line) <= MAX_LINE_BYTES;
}
