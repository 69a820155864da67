import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';

// Loaded on first use: a run without an env file should not wait for it.
const require = createRequire(import.meta.url);
const dotenv = (): typeof import('dotenv') => require('dotenv');

const QUOTED = /^("(?:\\"|[^"])*"|'[^']*')\s*(?:#.*)?$/s;
/** What word processors make of quotes. */
const CURLY_QUOTED = /^[“„‘](.*)[”“’]\s*(?:#.*)?$/;
const COMMENT = /\s#/;
/** Among channels a `#` is taken for a comment only when a space follows it. */
const COMMENT_AMONG_CHANNELS = /\s#+(\s|$)/;

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Reads UTF-8, UTF-16 or Windows-1252, and drops a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some releases of Node 20 and 22 decode this as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/**
 * As `decodeText`, but a line at a time, so that one line from an old editor does not garble the others. `foreignLines`
 * are the numbers of those that look like neither UTF-8 nor a Western language.
 */
export function decodeEnvFile(bytes: Buffer): { content: string; foreignLines: number[] } {
  if (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes)) return { content: decodeText(bytes), foreignLines: [] };
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const bytesOf = (line: string): Buffer => Buffer.from(line, 'latin1');
  const isForeign = (line: string): boolean => /^[^#].*[\x80-\xff]{4}/.test(line.trim()) && !isUtf8(bytesOf(line));
  return {
    content: lines.map((line) => decodeText(bytesOf(line))).join('\n'),
    foreignLines: lines.flatMap((line, index) => (isForeign(line) ? [index + 1] : [])),
  };
}

export interface EnvLine {
  number: number;
  text: string;
  /** Undefined when the line is no assignment. */
  name: string | undefined;
  /** All that follows the `=`, which is what Docker's `--env-file` passes on. */
  raw: string;
}

/** The lines that are neither blank nor comments. dotenv sees one at a time, so a stray quote swallows no others. */
export function envLines(content: string): EnvLine[] {
  return content
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, text: line.trim() }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'))
    .map((line) => ({
      ...line,
      name: Object.keys(dotenv().parse(line.text))[0],
      raw: line.text.replace(/^.*?[=:]/, ''),
    }));
}

export interface CleanValue {
  text: string;
  /** What was dropped from the end of an unquoted value. */
  comment: string;
}

/** Takes quotes and a comment off a value. Unlike dotenv alone, it keeps the `#` of `#perl` and `ab#cd`. */
export function cleanValue(raw: string, holdsChannels: boolean): CleanValue {
  const value = raw.trim();
  const quoted = QUOTED.exec(value)?.[1];
  if (quoted !== undefined) return { text: dotenv().parse(`VALUE=${quoted}`).VALUE ?? '', comment: '' };
  const curlyQuoted = CURLY_QUOTED.exec(value)?.[1];
  if (curlyQuoted !== undefined) return { text: curlyQuoted, comment: '' };
  if (/^["']./.test(value)) throw new Error('a quote is not closed at the end: put quotes round the whole value');

  const onlyComment = /^#+\s+[^#\s]/.test(value);
  const end = onlyComment ? 0 : value.search(holdsChannels ? COMMENT_AMONG_CHANNELS : COMMENT);
  if (end < 0) return { text: value, comment: '' };
  return { text: value.slice(0, end).trim(), comment: value.slice(end).trim() };
}
