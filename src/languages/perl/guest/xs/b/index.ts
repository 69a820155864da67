import type { XsModule } from '../types.ts';
import { B_ACCESSORS } from './accessors.ts';
import { B_REFERENCES, B_STRUCTS } from './objects.ts';
import { B_QUOTING } from './quoting.ts';

/** By package. */
export const B_MODULES: Record<string, XsModule> = {
  B: { ...B_REFERENCES, ...B_QUOTING },
  ...B_ACCESSORS,
  'Sandcamel::B::Values': B_STRUCTS,
};
