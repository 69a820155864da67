import type { XsModule } from '../types.ts';
import { B_CV, B_GV, B_REFERENCES, B_STRUCTS, B_SV } from './objects.ts';
import { B_QUOTING } from './quoting.ts';

/** By package. */
export const B_MODULES: Record<string, XsModule> = {
  B: { ...B_REFERENCES, ...B_QUOTING },
  'B::CV': B_CV,
  'B::GV': B_GV,
  'B::SV': B_SV,
  'Sandcamel::B::Values': B_STRUCTS,
};
