import { fail } from '../../../system/errno.ts';
import type { SignalHandling } from '../../../system/fs/pipes.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Machine } from './c/machine.ts';

const SIGNALS = { PIPE: 13, ALRM: 14 };

/** The one timer of `signal.alarm` and `signal.setitimer`, and the waits that it interrupts. */
export class Alarm implements SignalHandling {
  /** For how long the snippet has waited in all. */
  sleptMs = 0;
  readonly #machine: Machine;
  readonly #kernel: Kernel;
  #dueMs = Number.POSITIVE_INFINITY;
  #intervalMs = 0;

  constructor(machine: Machine, kernel: Kernel) {
    this.#machine = machine;
    this.#kernel = kernel;
  }

  /** The seconds until it rings, which are 0 if it is not set, and those between later rings. */
  get(): [number, number] {
    const leftMs = Math.max(this.#dueMs - Date.now(), 0.001);
    return Number.isFinite(leftMs) ? [leftMs / 1000, this.#intervalMs / 1000] : [0, 0];
  }

  set(seconds: number, intervalSeconds: number): void {
    if (!(seconds >= 0 && intervalSeconds >= 0)) fail('EINVAL');
    this.#dueMs = seconds > 0 ? Date.now() + 1000 * seconds : Number.POSITIVE_INFINITY;
    this.#intervalMs = 1000 * intervalSeconds;
    // While this is on, the interpreter calls `ringIfDue` every 50 instructions that may take a signal.
    this.#machine.setU32(this.#machine.addressOf('Py_EMSCRIPTEN_SIGNAL_HANDLING'), Number(seconds > 0));
  }

  ringIfDue(): boolean {
    if (Date.now() < this.#dueMs) return false;
    this.set(this.#intervalMs / 1000, this.#intervalMs / 1000);
    this.raise('ALRM');
    return true;
  }

  sleep(ms: number): void {
    const untilDue = Math.max(0, this.#dueMs - Date.now());
    this.#kernel.host.sleep(Math.min(ms, untilDue));
    this.sleptMs += Math.min(ms, untilDue);
    if (untilDue >= ms) return;
    this.#dueMs = 0;
    this.ringIfDue();
    fail('EINTR');
  }

  raise(name: keyof typeof SIGNALS): void {
    this.#machine.c.raise(SIGNALS[name]);
  }
}
