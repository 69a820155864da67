import { statSync } from 'node:fs';
import grammar from 'highlight.js/lib/languages/ruby';
import type { LanguageRow, Setup } from '../types.ts';
import { shortenRubyError } from './errors.ts';
import type { RubyOptions } from './options.ts';

function setUp({ rubyLibDirs = [] }: RubyOptions): Setup {
  const bad = rubyLibDirs.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (bad !== undefined) throw new RangeError(`rubyLibDirs: ${bad} is not a folder`);
  return { folders: rubyLibDirs };
}

export const ruby: LanguageRow<'ruby', RubyOptions> = {
  name: 'ruby',
  aliases: ['rb'],
  runtime: 'ruby',
  overheadMb: 256,
  title: 'Ruby',
  version: 'Ruby 4.0 (WebAssembly)',
  syntax: { name: 'ruby', grammar },
  flags: ['warnings'],
  noValue: 'nil',
  failed: 'raised',
  commands: [
    {
      name: 'rb',
      aliases: ['ruby'],
      describe: (prefix) =>
        'runs Ruby and shows the first line printed, or else the value. ' +
        `Flags: ${prefix}wrb warnings, ${prefix}rbnl all lines, ${prefix}rbpb a paste link`,
    },
  ],
  chat: { quoted: /%[qQwWir]?(?:\([^)]*\)|\[[^\]]*\]|\{[^}]*\})|`[^`]*`|\/[^\s/]{1,99}\/|#.*/ },
  shortenError: shortenRubyError,
  setUp,
};
