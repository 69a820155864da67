import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildTools } from '../../types.ts';

export async function build({ cached, credit }: BuildTools): Promise<void> {
  const published = fileURLToPath(import.meta.resolve('wasmoon/dist/glue.wasm'));
  credit('wasmoon');
  await cached('lua.wasm', [published, join(import.meta.dirname, 'error-numbers.ts')], async () =>
    (await import('./error-numbers.ts')).reportErrorNumbers(readFileSync(published)),
  );
}
