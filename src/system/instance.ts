import { type Imports, Memory } from './memory.ts';

const CHUNK_BYTES = 16 * 1024;

/** How an instance's memory and exported globals were at one moment. */
export interface Snapshot {
  size: number;
  /** The stretches that were not all zeros, in order. */
  regions: readonly { start: number; bytes: Uint8Array }[];
  globals: readonly (readonly [WebAssembly.Global, unknown])[];
}

export interface InstanceOptions {
  /** The interpreter's name, for the error when it calls an import that it was not given. */
  title: string;
  /** What the module imports besides functions, by name: its memory, tables, globals and tags. */
  objects?: Record<string, object>;
}

/**
 * One instance of an interpreter's module, which serves snippet after snippet. Each brings its own imports, and finds
 * the memory as it was before the first. Tables and globals that are not exported are the language's own care.
 */
export class Instance<Exports> extends Memory {
  readonly c: Exports;
  readonly memory: WebAssembly.Memory;
  readonly #title: string;
  readonly #importNames: string[];
  readonly #globals: WebAssembly.Global[];
  /** What each import does, by its index. */
  #imports: Imports[string][] = [];

  /** `startImports` serve the module's start function, if it has one. */
  constructor(module: WebAssembly.Module, { title, objects = {} }: InstanceOptions, startImports: Imports = {}) {
    super();
    const declared = WebAssembly.Module.imports(module);
    const importObject: Record<string, Record<string, unknown>> = {};
    for (const [index, { module: space, name }] of declared.entries()) {
      importObject[space] ??= {};
      importObject[space][name] = objects[name] ?? ((...args: never[]): unknown => this.#imports[index]?.(...args));
    }
    this.#title = title;
    this.#importNames = declared.map(({ name }) => name);
    this.useImports(startImports);
    const { exports } = new WebAssembly.Instance(module, importObject as WebAssembly.Imports);
    const parts = [...Object.values(exports), ...Object.values(objects)];
    this.c = exports as Exports;
    this.memory = parts.find((part) => part instanceof WebAssembly.Memory) as WebAssembly.Memory;
    this.#globals = parts.filter((part) => part instanceof WebAssembly.Global).filter(isMutable);
    this.refreshViews();
  }

  useImports(imports: Imports): void {
    this.#imports = this.#importNames.map((name) => imports[name] ?? (() => this.#missing(name)));
  }

  /** Must be called after the memory has grown. */
  refreshViews(): void {
    this.attach(this.memory);
  }

  snapshot(): Snapshot {
    this.refreshViews();
    const size = this.bytes.length;
    const regions: { start: number; bytes: Uint8Array }[] = [];
    for (let start = 0, end = 0; start < size; start = end + CHUNK_BYTES) {
      for (end = start; end < size && !this.#isZero(end); ) end += CHUNK_BYTES;
      if (end > start) regions.push({ start, bytes: this.bytes.slice(start, end) });
    }
    return { size, regions, globals: this.#globals.map((global) => [global, global.value]) };
  }

  /** Restores every byte, since through a bug in the interpreter a snippet can read and write any of them. */
  restore({ regions, globals }: Snapshot): void {
    this.refreshViews();
    let position = 0;
    for (const { start, bytes } of regions) {
      this.#wipe(position, start);
      this.bytes.set(bytes, start);
      position = start + bytes.length;
    }
    this.#wipe(position, this.bytes.length);
    for (const [global, value] of globals) global.value = value;
  }

  /** Memory cannot shrink, so an instance that has outgrown its snapshot is not worth keeping. */
  hasOutgrown({ size }: Snapshot): boolean {
    return this.memory.buffer.byteLength > size;
  }

  /** Writing zeros over a page that was never touched would make it resident, and reading it does not. */
  #wipe(start: number, end: number): void {
    for (let chunk = start; chunk < end; chunk += CHUNK_BYTES) {
      if (!this.#isZero(chunk)) this.bytes.fill(0, chunk, chunk + CHUNK_BYTES);
    }
  }

  #isZero(chunk: number): boolean {
    const words = new Int32Array(this.bytes.buffer, chunk, CHUNK_BYTES / 4);
    for (let index = 0; index < words.length; index += 4) {
      const any = (words[index] as number) | (words[index + 1] as number) | (words[index + 2] as number);
      if (any | (words[index + 3] as number)) return false;
    }
    return true;
  }

  #missing(name: string): never {
    throw new Error(`${this.#title} called ${name}, which the sandbox does not have`);
  }
}

/** JavaScript has no other way to ask. */
function isMutable(global: WebAssembly.Global): boolean {
  try {
    const { value } = global;
    global.value = value;
    return true;
  } catch {
    return false;
  }
}
