import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packedFiles } from './packed-files.ts';

const OUR_FILES = join(import.meta.dirname, '../lib');
/** The first folder in `$LOAD_PATH` that Ruby's own library is not in. */
const SITE = 'site_ruby';
const GEM_FILE = /^\/gems\/[^/]+\/gems\/([^/]+)-[\d.]+\/lib(\/.+)/;
/** Tools for a terminal or a project, which a snippet has no use for. */
const LEFT_OUT = /^(bundler|irb|rdoc|reline|readline|repl_type_completor|typeprof|syntax_suggest)$/;

/** Writes what snippets see as /usr/local/lib/ruby. The bundled gems go where `require` finds them without RubyGems. */
export function buildLibrary(folder: string): void {
  for (const [path, content] of packedFiles('/usr/local/lib/ruby')) {
    const [, gem, inGem] = GEM_FILE.exec(path) ?? [];
    if (gem ? LEFT_OUT.test(gem) : path.startsWith('/gems/')) continue;
    if (LEFT_OUT.test(path.split('/')[2]?.replace(/\.rb$/, '') ?? '')) continue;
    const destination = join(folder, gem ? `${SITE}${inGem}` : path);
    mkdirSync(dirname(destination), { recursive: true });
    writeFileSync(destination, content);
  }
  cpSync(OUR_FILES, join(folder, SITE), { recursive: true });
}
