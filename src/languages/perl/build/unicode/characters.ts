import { type Character, perlText, readTable } from './database.ts';

type Ranged = { range: [first: string, last?: string] } & Partial<Record<'script' | 'block' | 'whole', string>>;

const FIELDS = `codepoint category canonicalCombiningClass bidirectionalCategory characterDecompositionMapping
  decimalDigitValue digitValue numericValue mirrored unicode1.0Name isoComment upper lower title`.split(/\s+/);

/** The files that `Sandcamel::CharacterData` reads. */
export function characterTables(characters: Character[]): Record<string, string> {
  const listed = new Set(characters.filter(({ numericValue }) => numericValue).map(({ codepoint }) => codepoint));
  const hanNumbers = readTable<Ranged>('extracted/DerivedNumericValues').filter(({ range }) => !listed.has(range[0]));
  const wholeRanges = characters.flatMap(({ name, codepoint }, index): Ranged[] =>
    name.endsWith(', First>') ? [{ range: [codepoint, characters[index + 1]?.codepoint] }] : [],
  );
  return {
    Characters: perlText(['', ...characters.map((character) => FIELDS.map((field) => character[field]).join(';'))]),
    CharacterRanges: rangeTable(wholeRanges, () => ''),
    HanNumbers: rangeTable(hanNumbers, ({ whole }) => whole),
    Blocks: rangeTable(readTable('Blocks'), ({ block }) => block),
    // Unicode::UCD writes Old_Italic as Old_italic.
    Scripts: rangeTable(readTable('Scripts'), ({ script }) =>
      script?.replace(/(?<=.).+/, (rest) => rest.toLowerCase()),
    ),
  };
}

/** Lines of `first;last;value` in order, with neighbours of one value joined. */
function rangeTable(rows: Ranged[], read: (row: Ranged) => string | undefined): string {
  const ranges = rows.map((row) => {
    const [first, last = first] = row.range;
    return { first: Number.parseInt(first, 16), last: Number.parseInt(last, 16), value: read(row) };
  });
  const joined: typeof ranges = [];
  for (const range of ranges.sort((a, b) => a.first - b.first)) {
    const previous = joined.at(-1);
    if (range.value && previous?.value === range.value && previous.last + 1 === range.first) previous.last = range.last;
    else joined.push(range);
  }
  return perlText(joined.map(({ first, last, value }) => `${first};${last};${value}`));
}
