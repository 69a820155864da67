import grammar from 'highlight.js/lib/languages/php';
import type { LanguageRow } from '../types.ts';
import { findPackage } from './package.ts';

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
  setUp() {
    const found = findPackage();
    return { folders: 'folder' in found ? [found.folder] : [] };
  },
};
