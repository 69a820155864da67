import type { LanguageRow } from '../../types.ts';
import { chat } from '../chat/sense.ts';
import { shortenPerlError } from '../errors.ts';
import { perl } from '../language.ts';

export const deparse: LanguageRow<'deparse'> = {
  name: 'deparse',
  aliases: [],
  runtime: 'perl',
  kind: 'tool',
  preload: true,
  title: 'Deparse',
  version: perl.version,
  syntax: perl.syntax,
  flags: [],
  noValue: 'no code',
  failed: 'failed',
  commands: [
    {
      name: 'deparse',
      describe: () =>
        'shows how Perl reads CODE, without running it, as B::Deparse does with -p and -q. ' +
        "'???' stands for a constant that nothing uses: put print before it to see it",
    },
  ],
  chat,
  shortenError: shortenPerlError,
};
