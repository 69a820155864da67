import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { characterEntitiesHtml4 } from 'character-entities-html4';

/** Writes the table that our HTML::Entities reads. */
export function buildEntityTable(library: string): void {
  const lines = Object.entries(characterEntitiesHtml4).map(([name, text]) => `'${name}', ${text.codePointAt(0)},\n`);
  writeFileSync(join(library, 'HTML/EntityCodes.pl'), lines.join(''));
}
