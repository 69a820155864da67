import grammar from 'highlight.js/lib/languages/php';
import type { LanguageRow } from '../types.ts';
import { findPackage } from './package.ts';

/** It adds nothing to the error's first line. */
const EMPTY_TRACE = /\nStack trace:\n#0 \{main\}\n *thrown in .*$/;

export const php: LanguageRow<'php'> = {
  name: 'php',
  aliases: [],
  runtime: 'php',
  overheadMb: 320,
  missing() {
    const found = findPackage();
    return 'advice' in found ? found.advice : null;
  },
  title: 'PHP',
  version: 'PHP 8.5',
  syntax: { name: 'php', grammar },
  flags: [],
  noValue: 'NULL',
  failed: 'failed',
  commands: [
    {
      name: 'php',
      describe: (prefix) =>
        'runs PHP and shows the first line printed, or else the value of an expression or of return. ' +
        `Flags: ${prefix}phpnl all lines, ${prefix}phppb a paste link`,
    },
  ],
  shortenError: (lines) => lines.join('\n').replace(EMPTY_TRACE, '').split('\n'),
  setUp() {
    const found = findPackage();
    return { folders: 'folder' in found ? [found.folder] : [] };
  },
};
