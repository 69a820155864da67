import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LanguageHost } from '../types.ts';
import rehearsal from './rehearsal.pl' with { type: 'text' };

export const host: LanguageHost = {
  heapMb: 48,
  quickClock: true,
  rehearsal,
  services: ({ built, setup, systemServices }) => ({
    ...systemServices([join(built, 'lib'), ...setup.folders]),
    features: setup.choices?.features ?? [],
    // Kept here, the module's optimised code outlives each isolate.
    module: new WebAssembly.Module(readFileSync(join(built, 'perl.wasm'))),
  }),
};
