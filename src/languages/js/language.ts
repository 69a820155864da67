import grammar from 'highlight.js/lib/languages/javascript';
import type { LanguageRow } from '../types.ts';
import { chat } from './chat.ts';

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
  chat,
};
