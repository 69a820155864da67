import { createSandbox as createPool } from './sandbox/pool.ts';
import type { LocalSandbox, SandboxOptions } from './sandbox/types.ts';

export type {
  Attempt,
  EvaluateOptions,
  Evaluation,
  Json,
  Language,
  LocalSandbox,
  Log,
  PoolStats,
  RefusalReason,
  Request,
  Sandbox,
  SandboxOptions,
  Status,
} from './sandbox/types.ts';
export { MAX_CODE_BYTES, MAX_STDIN_BYTES, Refusal } from './sandbox/types.ts';

/** Starts the workers. They keep the process alive until `close`. */
export function createSandbox(options?: SandboxOptions): LocalSandbox {
  // Not a re-export, whose declarations would bring in the pool's, and with them a need for Node's types.
  return createPool(options);
}
