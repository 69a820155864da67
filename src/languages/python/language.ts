import grammar from 'highlight.js/lib/languages/python';
import type { LanguageRow } from '../types.ts';
import { chat } from './chat.ts';
import { shortenPythonError } from './errors.ts';
import { type PythonOptions, setUp } from './options.ts';

export const python: LanguageRow<'python', PythonOptions> = {
  name: 'python',
  aliases: ['py'],
  runtime: 'python',
  title: 'Python',
  version: 'Python 3.14 (WebAssembly)',
  syntax: { name: 'python', grammar },
  flags: [],
  noValue: 'None',
  failed: 'raised',
  commands: [
    {
      name: 'py',
      aliases: ['python'],
      describe: (prefix) =>
        'runs Python and shows the first line printed, or else the value of a last expression. ' +
        `Flags: ${prefix}pynl all lines, ${prefix}pypb a paste link. ␤ in CODE is a newline`,
    },
  ],
  chat,
  shortenError: shortenPythonError,
  setUp,
};
