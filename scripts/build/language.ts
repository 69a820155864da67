import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BuildTools } from '../../src/languages/types.ts';

const CACHE = '.cache';

/** Runs a language's own `build/index.ts`, if it has one. */
export async function buildLanguage(runtime: string, credit: BuildTools['credit']): Promise<void> {
  const output = join('dist', runtime);
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output, { recursive: true });
  const script = resolve('src/languages', runtime, 'build/index.ts');
  if (!existsSync(script)) return;

  const cached: BuildTools['cached'] = async (name, inputs, make) => {
    const hash = createHash('sha256');
    for (const path of inputs) hash.update(readFileSync(path));
    const folder = join(CACHE, runtime, name);
    const kept = join(folder, hash.digest('hex'));
    if (!existsSync(kept)) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      // Renamed when whole, so that an interrupted build leaves nothing that passes for it.
      writeFileSync(`${kept}.part`, await make());
      renameSync(`${kept}.part`, kept);
    }
    copyFileSync(kept, join(output, name));
  };
  const { build }: { build(tools: BuildTools): Promise<void> } = await import(script);
  await build({ output, cached, credit });
}
