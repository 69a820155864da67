import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import type { LanguageHost } from '../types.ts';
import rehearsal from './rehearsal.py' with { type: 'text' };

export const host: LanguageHost = {
  heapMb: 64,
  rehearsal,
  services: ({ built, setup, systemServices }) => ({
    ...systemServices([join(built, 'usr'), ...setup.folders]),
    // Kept here, the module's optimised code outlives each isolate.
    module: new WebAssembly.Module(readFileSync(join(built, 'python.wasm'))),
    image: deserialize(readFileSync(join(built, 'image.bin'))),
  }),
};
