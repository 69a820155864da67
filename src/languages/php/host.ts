import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { LanguageHost } from '../types.ts';
import { patched } from './patch/index.ts';
import { RELEASE } from './release.ts';

/** A worker that runs PHP runs nothing else. */
const V8_FLAGS = [
  // Fibers need it, and only later releases of Node 24 have it on.
  '--experimental-wasm-jspi',
  // In KB; the smaller one counts. With V8's usual megabyte, PHP could recurse far less deeply than on Linux.
  '--stack-size=7168',
  '--wasm-stack-switching-stack-size=7168',
];

export const host: LanguageHost = {
  heapMb: 64,
  services({ setup, systemServices }) {
    const path = join(setup.folders[0] ?? '', RELEASE.file);
    const published = readFileSync(path);
    if (createHash('sha256').update(published).digest('hex') !== RELEASE.sha256) {
      throw new Error(`${path} is not the file of ${RELEASE.package}@${RELEASE.version}: install that package again`);
    }
    for (const flag of V8_FLAGS) setFlagsFromString(flag);
    const changed = patched(published);
    free(published);
    const module = new WebAssembly.Module(changed);
    free(changed);
    return { ...systemServices([]), module };
  },
};

/** A worker makes little garbage of its own, and so might keep these 21 MB for good. */
function free({ buffer }: Uint8Array<ArrayBuffer>): void {
  buffer.transfer(0);
}
