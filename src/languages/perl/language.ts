import grammar from 'highlight.js/lib/languages/perl';
import type { CommandLine, LanguageFlag, LanguageRow } from '../types.ts';
import { lookups } from './chat/lookups.ts';
import { chat } from './chat/sense.ts';
import { shortenPerlError } from './errors.ts';
import type { PerlOptions } from './options.ts';
import { settings, setUp } from './settings.ts';
import { asShellLine } from './shell/detect.ts';
import { readOneLiner } from './shell/one-liner.ts';

const PRAGMAS = ['strict', 'warnings'] as const;

function readCommandLine(text: string, afterPerl: boolean, flags: readonly LanguageFlag[]): CommandLine | null {
  const code = asShellLine(text, afterPerl);
  if (code === null) return null;
  const { argv, stdin } = readOneLiner(code);
  const switches = PRAGMAS.filter((pragma) => flags.includes(pragma)).map((pragma) => `-M${pragma}`);
  return { code, argv: [...switches, ...argv], stdin };
}

export const perl: LanguageRow<'perl', PerlOptions> = {
  name: 'perl',
  aliases: ['pl'],
  runtime: 'perl',
  preload: true,
  title: 'Perl',
  version: 'Perl 5.42 (WebAssembly)',
  syntax: { name: 'perl', grammar },
  flags: ['warnings', 'strict', 'list'],
  noValue: 'undef',
  failed: 'died',
  commands: [
    {
      name: 'eval',
      describe: (prefix) =>
        `runs Perl and shows the first line printed, or else the value. Flags, which combine: ${prefix}weval warnings, ` +
        `${prefix}seval strict, ${prefix}leval list context, ${prefix}evalnl all lines, ${prefix}evalpb a paste link. ` +
        '␤ in CODE is a newline',
    },
    {
      name: 'perl',
      aliases: ['pl', 'pleval', 'perleval'],
      describe: (prefix) =>
        `the same as ${prefix}eval. Both also run a one-liner pasted from a shell, with input from echo, printf or <<<: ` +
        `${prefix}perl -lane 'print $F[1]' <<< 'a b'`,
    },
  ],
  lookups,
  chat,
  shortenError: shortenPerlError,
  commandLine: { program: 'perl', read: readCommandLine },
  settings,
  setUp,
};
