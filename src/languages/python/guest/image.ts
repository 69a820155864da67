import type { Snapshot } from '../../../system/instance.ts';
import type { Pointer } from '../../../system/memory.ts';
import type { Hashed } from './c/hashes.ts';

/** The memory of an interpreter that the build started, and that has imported the driver. */
export interface Image {
  regions: Snapshot['regions'];
  /** Where its heap ends. What a snippet allocates beyond this is charged to it. */
  usedBytes: number;
  /** The module `_sandcamel.driver`. */
  driver: Pointer;
  hashed: Hashed;
}
