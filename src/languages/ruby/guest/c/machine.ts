import { fromBinary } from '../../../../capture/utf8.ts';
import { attempt } from '../../../../system/errno.ts';
import { Instance, type Snapshot } from '../../../../system/instance.ts';
import type { Pointer } from '../../../../system/memory.ts';
import type { Exports } from './exports.ts';

const MAX_CONSTANTS = 256;

/** One instance of Ruby's module, and the way back to how it was before any Ruby ran. */
export class Machine extends Instance<Exports> {
  readonly #pristine: Snapshot;
  readonly #constants = new Map<string, Pointer>();

  constructor(module: WebAssembly.Module) {
    super(module, { title: 'Ruby' });
    this.#pristine = this.snapshot();
  }

  get hasGrown(): boolean {
    return this.hasOutgrown(this.#pristine);
  }

  get ranOutOfStack(): boolean {
    return this.c.stack_pointer.value < this.c.stack_end.value;
  }

  reset(): void {
    this.restore(this.#pristine);
    this.#constants.clear();
  }

  /** Runs a system call the C way: when it fails, errno is set and the result is `failed`. */
  systemCall<T>(call: () => T, failed: T): T {
    return attempt(call, (errno) => {
      this.setU32(this.c.rb_errno_ptr(), errno);
      return failed;
    });
  }

  /** Copies a binary string to the heap, with a NUL after it. */
  allocate(binary: string): Pointer {
    const address = this.c.malloc(binary.length + 1);
    this.bytes.set(fromBinary(`${binary}\0`), address);
    return address;
  }

  /** A string that C never frees. Forgetting one only means that it is allocated again, at the snippet's cost. */
  constant(binary: string): Pointer {
    if (this.#constants.size >= MAX_CONSTANTS) this.#constants.clear();
    const address = this.#constants.get(binary) ?? this.allocate(binary);
    this.#constants.set(binary, address);
    return address;
  }

  withString<T>(binary: string, use: (address: Pointer) => T): T {
    const address = this.allocate(binary);
    const result = use(address);
    this.c.free(address);
    return result;
  }

  /** An array of 32-bit words on the heap. */
  allocateWords(words: readonly number[]): Pointer {
    const address = this.c.malloc(4 * words.length);
    for (const [index, word] of words.entries()) this.setU32(address + 4 * index, word);
    return address;
  }

  getVariable(name: string): string | undefined {
    const value = this.withString(name, this.c.getenv);
    return value ? this.string(value) : undefined;
  }

  setVariable(name: string, value: string | undefined): void {
    this.withString(name, (key) =>
      value === undefined ? this.c.unsetenv(key) : this.withString(value, (text) => this.c.setenv(key, text, 1)),
    );
  }
}
