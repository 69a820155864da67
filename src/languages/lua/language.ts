import grammar from 'highlight.js/lib/languages/lua';
import type { LanguageRow } from '../types.ts';

export const lua: LanguageRow<'lua'> = {
  name: 'lua',
  aliases: [],
  runtime: 'lua',
  title: 'Lua',
  version: 'Lua 5.4',
  syntax: { name: 'lua', grammar },
  flags: [],
  noValue: 'nil',
  failed: 'failed',
  commands: [
    {
      name: 'lua',
      describe: (prefix) =>
        'runs Lua and shows the first line printed, or else the value of an expression or of return. ' +
        `Flags: ${prefix}luanl all lines, ${prefix}luapb a paste link`,
    },
  ],
  chat: { quoted: /(?:--)?\[(=*)\[[\s\S]*?\]\1\]|--.*/ },
};
