import { attempt } from '../../../../system/errno.ts';
import { type Imports, Memory, type Pointer } from '../../../../system/memory.ts';
import { watchClock } from '../../../../system/time/due.ts';
import { ADDRESSES, STATIC_DATA } from './abi.ts';
import type { Exports, Sv } from './exports.ts';

/** The heap that is set aside at the start. Memory cannot shrink, so an instance that outgrows it is not used again. */
const RESERVED_HEAP_BYTES = 14 * 1024 * 1024;
const HEAP_START = STATIC_DATA[1].end;
/** malloc marks the end of its heap there. */
const HEAP_END_MARK_BYTES = 256;
/** V8 joins longer ones lazily. */
const SHORT_STRING_BYTES = 12;

interface Region {
  start: number;
  bytes: Uint8Array;
}

/** One instance of the module, its memory, and the way back to how that memory was before any Perl ran. */
export class Machine extends Memory {
  readonly c: Exports;
  readonly #importNames: string[];
  /** What each import does, by its index. */
  #imports: Imports[string][] = [];
  readonly #pristine: Region[];
  readonly #pristineSize: number;
  readonly #stackPointer: number;

  constructor(module: WebAssembly.Module, ticks: () => number) {
    super();
    const declared = WebAssembly.Module.imports(module);
    const importObject: Record<string, Imports> = {};
    for (const [index, { module: space, name }] of declared.entries()) {
      importObject[space] ??= {};
      importObject[space][name] = (...args: never[]): unknown => this.#imports[index]?.(...args);
    }
    // Perl asks for the time so often that these imports go round the table.
    importObject.clock = { now: Date.now, has_come: watchClock(Date.now, ticks) };
    this.#importNames = declared.map(({ name }) => name);
    this.useImports({
      environ_sizes_get: (count: number): number => {
        this.setU32(count, 0);
        return 0;
      },
      heap_changed: () => this.refreshViews(),
      random_get: () => 0,
    });
    this.c = new WebAssembly.Instance(module, importObject).exports as unknown as Exports;
    this.refreshViews();
    this.c._initialize();
    this.c.free(this.c.malloc(RESERVED_HEAP_BYTES));
    const size = this.bytes.length;
    this.#pristineSize = size;
    this.#stackPointer = this.c.__stack_pointer.value;
    this.#pristine = [...STATIC_DATA, { start: size - HEAP_END_MARK_BYTES, end: size }].map(({ start, end }) => ({
      start,
      bytes: this.bytes.slice(start, end),
    }));
  }

  get hasGrown(): boolean {
    return this.bytes.length > this.#pristineSize;
  }

  /** The heap's size once it is past the reserve, below which malloc tells us nothing. */
  get heapBytes(): number {
    return this.hasGrown ? this.bytes.length - HEAP_START : 0;
  }

  /** Each snippet brings its own. */
  useImports(imports: Imports): void {
    this.#imports = this.#importNames.map((name) => imports[name] ?? (() => missing(name)));
  }

  refreshViews(): void {
    this.attach(this.c.memory);
  }

  /** Restores every byte, since a snippet can read and, through a bug in Perl, write any of them. */
  restore(): void {
    let position = 0;
    for (const { start, bytes } of this.#pristine) {
      this.c.wipe(position, start);
      this.bytes.set(bytes, start);
      position = start + bytes.length;
    }
    this.c.__stack_pointer.value = this.#stackPointer;
    this.c.jump_state.value = 0;
    this.c.signals_due_at.value = 0;
  }

  /** Most strings are short, and a view of them would cost more than all their bytes. */
  override string(address: Pointer, length?: number): string {
    const { bytes } = this;
    let text = '';
    if (length === undefined) {
      for (let at = address; at < address + SHORT_STRING_BYTES; at++) {
        if (!bytes[at]) return text;
        text += String.fromCharCode(bytes[at] ?? 0);
      }
    }
    if (length === undefined || length > SHORT_STRING_BYTES) return super.string(address, length);
    for (let at = address; at < address + length; at++) text += String.fromCharCode(bytes[at] ?? 0);
    return text;
  }

  /** The value that the word at an address points to. */
  sv(address: Pointer): Sv {
    return this.u32(address) as Sv;
  }

  /** Runs a system call the C way: when it fails, errno is set and the result is `failed`. */
  systemCall<T>(call: () => T, failed: T): T {
    return attempt(call, (errno) => {
      this.errno = errno;
      return failed;
    });
  }

  get errno(): number {
    return this.i32(ADDRESSES.errno);
  }

  set errno(value: number) {
    this.setU32(ADDRESSES.errno, value);
  }

  /** Copies a binary string to the heap, with a NUL after it. */
  allocate(binary: string): number {
    const address = this.c.malloc(binary.length + 1);
    const { bytes } = this;
    for (let index = 0; index < binary.length; index++) bytes[address + index] = binary.charCodeAt(index);
    bytes[address + binary.length] = 0;
    return address;
  }

  withString<T>(binary: string, use: (address: number) => T): T {
    const address = this.allocate(binary);
    const result = use(address);
    this.c.free(address);
    return result;
  }

  /** An array of 32-bit words on the heap. */
  allocateWords(words: readonly number[]): number {
    const address = this.c.malloc(4 * words.length);
    for (const [index, word] of words.entries()) this.setU32(address + 4 * index, word);
    return address;
  }
}

function missing(name: string): never {
  throw new Error(`Perl called ${name}, which the sandbox does not have`);
}
