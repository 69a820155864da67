import { type Character, perlText, readTable } from './database.ts';

interface Alias {
  codepoint: string;
  alias: string;
  type: string;
}

interface Range {
  name: string;
  low: number;
  high: number;
}

/** How UnicodeData labels a range, and what its characters are called before their number. */
const RANGE_NAMES: [label: RegExp, name: string][] = [
  [/^<CJK Ideograph.*, Last>$/, 'CJK UNIFIED IDEOGRAPH'],
  // Unicode names these like the other Tangut ideographs, but Perl does not.
  [/^<Tangut Ideograph Supplement, Last>$/, 'TANGUT IDEOGRAPH SUPPLEMENT'],
  [/^<Tangut Ideograph.*, Last>$/, 'TANGUT IDEOGRAPH'],
];

/** The files behind `\N{NAME}` and charnames, in the form that Perl's `_charnames` reads. */
export function nameTables(characters: Character[]): Record<string, string> {
  return { Name: perlText(nameEntries(characters)), NameRanges: numberedRanges(characters).map(rangeEntry).join('') };
}

function isNumbered({ name, codepoint }: Character): boolean {
  return name.endsWith(`-${codepoint}`);
}

function entry(codepoints: string[], name: string): string {
  return `${codepoints.map((codepoint) => codepoint.padStart(5, '0')).join(' ')}\n${name}\n`;
}

/** A character's first entry is the name that `viacode` gives: its latest correction, if it has one. */
function nameEntries(characters: Character[]): string[] {
  const aliasesOf = Map.groupBy(readTable<Alias>('NameAliases'), ({ codepoint }) => codepoint);
  const officialNames = new Set(characters.map(({ name }) => name));
  const singles = characters.flatMap((character) => {
    const aliases = (...types: string[]): string[] =>
      (aliasesOf.get(character.codepoint) ?? []).filter(({ type }) => types.includes(type)).map(({ alias }) => alias);
    const oldControlName = character.name === '<control>' ? character['unicode1.0Name'] : undefined;
    const names = new Set([
      ...aliases('correction').reverse(),
      ...(character.name.startsWith('<') || isNumbered(character) ? [] : [character.name]),
      ...aliases('control', 'figment', 'alternate'),
      ...(oldControlName && !officialNames.has(oldControlName) ? [oldControlName] : []),
      ...aliases('abbreviation'),
    ]);
    return [...names].map((name) => entry([character.codepoint], name));
  });
  const sequences = readTable<{ name: string; codepointSequence: string[] }>('NamedSequences');
  return [...singles, ...sequences.map(({ name, codepointSequence }) => entry(codepointSequence, name))];
}

/** The runs of characters whose name ends in their own number. */
function numberedRanges(characters: Character[]): Range[] {
  const ranges: Range[] = [];
  let previous = 0;
  for (const character of characters) {
    const code = Number.parseInt(character.codepoint, 16);
    const rangeName = RANGE_NAMES.find(([label]) => label.test(character.name))?.[1];
    if (rangeName) ranges.push({ name: rangeName, low: previous, high: code });
    if (isNumbered(character)) {
      const name = character.name.slice(0, character.name.lastIndexOf('-'));
      const last = ranges.at(-1);
      if (last?.name === name && last.high === code - 1) last.high = code;
      else ranges.push({ name, low: code, high: code });
    }
    previous = code;
  }
  return ranges;
}

function rangeEntry({ name, low, high }: Range): string {
  // Perl reads the `\z` of a pattern as a newline that must be there.
  const legal = [...new Set(`${name}-0123456789ABCDEF\n`)].sort().join('');
  return `+{ name => '${name}', low => ${low}, high => ${high}, legal => '${legal}' },\n`;
}
