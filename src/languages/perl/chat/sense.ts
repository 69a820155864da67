import type { ChatSense, Suspect } from '../../types.ts';
import { endsInList } from './last-statement.ts';

const QUOTE_OPERATOR = /^(?:q[qwrx]?|m|s|y|tr)$/;
const COMPUTED_JUMP = /\b(?:next|last|redo|goto)\s*\(?\s*(?:\$|"[^"]*\$)/;

/** Statements that are words alone, and whose error is the answer that was asked for. */
const WORDS_THAT_FAIL =
  /^(?:die(?:\s+\w+)?|(?:use|no|require)\s+(?:[A-Z]\w*|v\d[\d.]*)(?:\s+'?[\w.]+'?)?|(?:use|require)\s+\w+|(?:goto|next|last|redo)(?:\s+\w+)?)$/;
const OWN_FUNCTIONS = /^(?:eval\s+(?:[{"'$]|q[q\W]|<<)|time$)/;

const UNRECOGNIZED = /^Unrecognized character \\x(?:\{(\w+)\}|(\w\w))/m;
const UNCLOSED_STRING =
  /^Can't find string terminator ('"'|"'")|^syntax error .* near ".*"[^"“]*”|shell syntax error: unclosed/m;
const UNKNOWN_PROGRAM = /^I am not a shell and do not run (.+); I only run perl$/;

function ownsWord(word: string, rest: string): boolean {
  if (QUOTE_OPERATOR.test(word)) return rest.includes(':');
  if (!/^\w+$/.test(word)) return false;
  const jump = new RegExp(String.raw`\b(?:next|last|redo|goto)\b[\s("']*${word}\b`);
  return jump.test(rest) || COMPUTED_JUMP.test(rest);
}

function stumblesOn(message: string, { character, isQuoted }: Suspect): boolean {
  const [, codePoint, firstByte] = UNRECOGNIZED.exec(message) ?? [];
  if (codePoint) return Number.parseInt(codePoint, 16) === character.codePointAt(0);
  // A one-liner has no `use utf8`.
  if (firstByte) return Number.parseInt(firstByte, 16) === new TextEncoder().encode(character)[0];
  if (UNKNOWN_PROGRAM.exec(message)?.[1]?.includes(character)) return true;
  return !isQuoted && UNCLOSED_STRING.test(message) && /[\p{Pi}\p{Pf}]/u.test(character);
}

export const chat: ChatSense = {
  ownsWord,
  isSurelyCode: (text) => WORDS_THAT_FAIL.test(text) || OWN_FUNCTIONS.test(text),
  // `perl5.10 -e …` is a one-liner, so that word needs its colon.
  otherVersion: /^[wsl]*(?:eval(?:5[\d.]*t?|blead|y?all)(?:nl|pb)*(?::|\s|$)|perl5\.[\d.]+t?:)/i,
  stumblesOn,
  endsInList,
};
