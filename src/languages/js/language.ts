import grammar from 'highlight.js/lib/languages/javascript';
import type { LanguageRow } from '../types.ts';

/** What V8 says when it meets a character that can start no token, or a string that went on too far. */
const BAD_TOKEN =
  /^SyntaxError: (?:Invalid or unexpected token|Unexpected (?:identifier|number)|missing \) after argument list|Missing \} in template)/;

export const javascript: LanguageRow<'js'> = {
  name: 'js',
  aliases: ['javascript'],
  runtime: 'js',
  preload: true,
  title: 'JavaScript',
  version: 'JavaScript (V8)',
  syntax: { name: 'javascript', grammar },
  flags: ['strict'],
  noValue: 'undefined',
  failed: 'threw',
  commands: [
    {
      name: 'js',
      aliases: ['jseval', 'javascript'],
      describe: (prefix) =>
        'runs JavaScript and shows the first line printed, or else the value; await works. ' +
        `Flags: ${prefix}sjs strict mode, ${prefix}jsnl all lines, ${prefix}jspb a paste link`,
    },
  ],
  chat: {
    ownsWord: (word, rest) => rest.match(/(?<=\b(?:break|continue) +)\w+/g)?.includes(word) ?? false,
    // Every special space is a space in JavaScript.
    stumblesOn: (message, { character, isQuoted }) => !isQuoted && /\S/.test(character) && BAD_TOKEN.test(message),
  },
};
