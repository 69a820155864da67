import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packedFiles } from './packed-files.ts';

const OUR_FILES = join(import.meta.dirname, '../lib');
/** It is in `$LOAD_PATH` from the start, and empty. */
const SITE = 'site_ruby';
const GEM_FILE = /^\/gems\/[^/]+\/gems\/([^/]+)-[\d.]+\/lib(\/.+)/;
const GEM_SPECIFICATION = /^\/gems\/.*\/([^/]+)-[\d.]+\.gemspec$/;
/** Tools for a terminal or a project, which a snippet has no use for. */
const LEFT_OUT = /^(bundler|irb|rdoc|reline|readline|repl_type_completor|typeprof|syntax_suggest)$/;

/** Writes what snippets see as /usr/local/lib/ruby. The bundled gems go where `require` finds them without RubyGems. */
export function buildLibrary(folder: string): void {
  for (const [path, content] of packedFiles('/usr/local/lib/ruby')) {
    const place = placeOf(path);
    if (place === null) continue;
    const destination = join(folder, place);
    mkdirSync(dirname(destination), { recursive: true });
    writeFileSync(destination, content);
  }
  cpSync(OUR_FILES, join(folder, SITE), { recursive: true });
}

/** Null for a file that is left out. */
function placeOf(path: string): string | null {
  const [, gem = '', inGem] = GEM_FILE.exec(path) ?? GEM_SPECIFICATION.exec(path) ?? [];
  const name = gem || path.split('/')[2]?.replace(/\.rb$/, '');
  if (LEFT_OUT.test(name ?? '') || (!gem && path.startsWith('/gems/'))) return null;
  return inGem ? `${SITE}${inGem}` : path;
}
