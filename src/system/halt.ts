import type { Outcome } from '../sandbox/guest/types.ts';

/** Thrown to end a snippet at once. The snippet cannot catch it, and none of its clean-up code runs. */
export class Halt {
  readonly status: Outcome['status'];
  readonly message: string | null;
  readonly exitCode: number;

  constructor(status: Outcome['status'], message: string | null = null, exitCode = 0) {
    this.status = status;
    this.message = message;
    this.exitCode = exitCode;
  }
}
