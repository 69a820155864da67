import type { Lookup } from '../../types.ts';

/** Each answer comes from a module in lib/Sandcamel/Lookup. */
function answeredBy(module: string): string {
  return `require Sandcamel::Lookup; Sandcamel::Lookup::run('${module}')`;
}

export const lookups: readonly Lookup[] = [
  {
    name: 'core',
    takes: 'MODULE',
    describe: () => 'says which Perl first came with a module, and any that deprecated or removed it',
    code: answeredBy('Core'),
  },
  {
    name: 'unicode',
    takes: 'CHARACTER|NAME|U+2603',
    describe: () => "gives a character's code point, name and UTF-8 bytes",
    code: answeredBy('Unicode'),
    takesAnyCharacter: true,
  },
  {
    name: 'perldoc',
    takes: 'PAGE|MODULE|-f FUNCTION|-v VARIABLE|-q WORDS',
    describe: () => "links to Perl's documentation",
    code: answeredBy('Perldoc'),
  },
];
