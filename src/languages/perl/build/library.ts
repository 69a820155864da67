import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildEntityTable } from './entities.ts';
import { buildUnicodeTables } from './unicode/index.ts';
import { builtInFiles, type Zeroperl } from './zeroperl.ts';

const OUR_MODULES = join(import.meta.dirname, '../lib');
/** zeroperl carries ExifTool, which is no part of Perl. */
const NOT_PERL = /(^|\/)(Image\/|File\/RandomAccess\.pm$)/;

/** Writes the library that snippets see: zeroperl's two folders as one, and our modules over it. */
export function buildLibrary(zeroperl: Zeroperl, folder: string): void {
  for (const [name, content] of builtInFiles(zeroperl)) {
    if (NOT_PERL.test(name)) continue;
    const file = name.replace(/^wasm32-wasi\//, '');
    // A module of ours may only add to the one that it replaces, which it finds as Sandcamel::Stock::NAME.
    const path = join(folder, existsSync(join(OUR_MODULES, file)) ? 'Sandcamel/Stock' : '', file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  cpSync(OUR_MODULES, folder, { recursive: true });
  buildUnicodeTables(folder);
  buildEntityTable(folder);
}
