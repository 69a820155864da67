import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildTools } from '../../types.ts';
import { buildLibrary } from './library.ts';
import { PACKAGE, PACKAGE_FILES } from './package.ts';

export async function build({ output, cached, credit }: BuildTools): Promise<void> {
  buildLibrary(join(output, 'lib'));
  credit(PACKAGE);
  copyFileSync(join(PACKAGE_FILES, 'NOTICE'), join(output, 'NOTICE'));

  const sources = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(ts|wat)$/.test(name),
  );
  const inputs = [...sources.sort(), '../guest/c/abi.ts', '../../../system/wasm-bytes.ts'].map((name) =>
    join(import.meta.dirname, name),
  );
  await cached('ruby.wasm', [...inputs, join(PACKAGE_FILES, 'ruby.wasm')], async () =>
    (await import('./rewrite.ts')).rewrite(),
  );
}
