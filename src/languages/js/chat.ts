import type { ChatSense } from '../types.ts';

/** What V8 says when it meets a character that can start no token, or a string that went on too far. */
const BAD_TOKEN =
  /^SyntaxError: (?:Invalid or unexpected token|Unexpected (?:identifier|number)|missing \) after argument list|Missing \} in template)/;

const NO_NETWORK_GLOBAL = /^ReferenceError: (?:fetch|XMLHttpRequest|WebSocket|EventSource) is not defined/;
const NO_MODULES = /^(?:ReferenceError: require is not defined|Error: Not supported|SyntaxError: .*\bimport\b)/;
const FIRST_MODULE = /\b(?:require|import|from)\s*\(?\s*["'`](?:node:)?([^"'`/]+)/;

function lacked(code: string, message: string): 'process' | 'network' | undefined {
  if (NO_NETWORK_GLOBAL.test(message)) return 'network';
  const module = NO_MODULES.test(message) ? (FIRST_MODULE.exec(code)?.[1] ?? '') : '';
  if (/^(?:child_process|cluster)$/.test(module)) return 'process';
  return /^(?:net|tls|dgram|dns|https?|http2)$/.test(module) ? 'network' : undefined;
}

export const chat: ChatSense = {
  ownsWord: (word, rest) => rest.match(/(?<=\b(?:break|continue) +)\w+/g)?.includes(word) ?? false,
  // Every special space is a space in JavaScript.
  stumblesOn: (message, { character, isQuoted }) => !isQuoted && /\S/.test(character) && BAD_TOKEN.test(message),
  lacked,
};
