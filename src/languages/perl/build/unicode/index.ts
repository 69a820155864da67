import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { characterTables } from './characters.ts';
import { type Character, readTable } from './database.ts';
import { nameTables } from './names.ts';

/** Adds to Perl's library the Unicode tables that zeroperl leaves out. */
export function buildUnicodeTables(library: string): void {
  const characters = readTable<Character>('UnicodeData');
  const folder = join(library, 'unicore');
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries({ ...nameTables(characters), ...characterTables(characters) })) {
    writeFileSync(join(folder, `${name}.pl`), text);
  }
}
