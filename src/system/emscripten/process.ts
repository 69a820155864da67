import { fromBinary } from '../../capture/utf8.ts';
import { attempt, toCErrno, toLinuxErrno } from '../errno.ts';
import type { Kernel } from '../kernel.ts';
import { LINUX_ERRORS } from '../linux-errors.ts';
import type { Imports, Memory, Pointer } from '../memory.ts';

/** An `Instance` fits. */
interface GrowingMemory extends Memory {
  readonly memory: WebAssembly.Memory;
  refreshViews(): void;
}

/** A program that Emscripten built, with 64-bit arguments as BigInt. */
export interface EmscriptenProcess {
  memory: GrowingMemory;
  kernel: Kernel;
  /** Binary strings of the form `NAME=value`. The C library asks once, while its constructors run. */
  environment: readonly string[];
  /** The value that `TZ` has now. */
  timeZone(): string | undefined;
  /** For how long it has waited, which the clocks of processor time leave out. */
  sleptMs?(): number;
  /** How much of the memory is the interpreter's own, and so is not charged to the snippet. */
  unchargedBytes: number;
}

/** Emscripten numbers errors as WASI does, but for these. */
const OWN_NUMBERS = new Map([
  [toCErrno(LINUX_ERRORS.ESOCKTNOSUPPORT[0]), 137],
  [toCErrno(LINUX_ERRORS.ENOTSUP[0]), 138],
]);

/** Linux's number for an `errno` that the kernel or the C library has set. */
export function linuxErrno(errno: number): number {
  return toLinuxErrno([...OWN_NUMBERS].find(([, own]) => own === errno)?.[0] ?? errno);
}

function wrapEach(calls: Imports, wrap: (call: () => unknown) => unknown): Imports {
  const wrapped: Imports = {};
  for (const [name, call] of Object.entries(calls)) wrapped[name] = (...args) => wrap(() => call(...args));
  return wrapped;
}

/** Linux's convention: a call returns its result, 0 if it has none, or its error's number made negative. */
export function systemCalls(calls: Imports): Imports {
  const negated = (errno: number): number => -(OWN_NUMBERS.get(errno) ?? errno);
  return wrapEach(calls, (call) => attempt(call, negated) ?? 0);
}

/** WASI's convention: a call returns 0, or its error's number. */
export function wasiCalls(calls: Imports): Imports {
  return wrapEach(calls, (call) =>
    attempt(
      () => {
        call();
        return 0;
      },
      (errno) => OWN_NUMBERS.get(errno) ?? errno,
    ),
  );
}

/** Writes a binary string and its NUL, and returns the address after them. */
export function putString(memory: Memory, address: Pointer, binary: string): Pointer {
  memory.bytes.set(fromBinary(`${binary}\0`), address);
  return address + binary.length + 1;
}
