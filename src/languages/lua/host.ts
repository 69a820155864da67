import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LanguageHost } from '../types.ts';

export const host: LanguageHost = {
  heapMb: 16,
  services: ({ built, systemServices }) => ({
    ...systemServices([]),
    module: new WebAssembly.Module(readFileSync(join(built, 'lua.wasm'))),
  }),
};
