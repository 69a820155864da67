import { type Bytes, joined, list, Reader, SECTION, sized, unsigned } from '../../../system/wasm-bytes.ts';

export const KIND = { function: 0, global: 3 };
export const [I32, I64] = [0x7f, 0x7e];
const HEADER_BYTES = 8;
const FUNCTION_TYPE = 0x60;

export interface Signature {
  parameters: Bytes;
  results: Bytes;
}

interface Export {
  kind: number;
  index: number;
}

/**
 * PHP's module, open for changes. No function or global ever gets another number, so most of the code is copied as it
 * is. That matters, since this runs whenever a worker starts.
 */
export class Module {
  readonly sections = new Map<number, Bytes>();
  readonly types: Signature[];
  /** It imports nothing but functions. */
  readonly imports: { name: string; type: number }[];
  readonly exports: Map<string, Export>;
  /** The functions that follow the imports. */
  readonly functions: { type: number; body: Uint8Array }[];
  readonly #header: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#header = bytes.subarray(0, HEADER_BYTES);
    for (const reader = new Reader(bytes.subarray(HEADER_BYTES)); !reader.done; ) {
      this.sections.set(reader.byte(), reader.sized());
    }
    this.types = this.read(SECTION.types).list((reader) => {
      reader.byte();
      return { parameters: reader.sized(), results: reader.sized() };
    });
    this.imports = this.read(SECTION.imports).list((reader) => {
      const [, name, , type] = [reader.name(), reader.name(), reader.byte(), reader.unsigned()];
      return { name, type };
    });
    this.exports = new Map(
      this.read(SECTION.exports).list((reader) => [reader.name(), { kind: reader.byte(), index: reader.unsigned() }]),
    );
    const code = this.read(SECTION.code);
    code.unsigned();
    this.functions = this.read(SECTION.functions).list((reader) => ({ type: reader.unsigned(), body: code.sized() }));
  }

  read(section: number): Reader {
    return new Reader(this.sections.get(section) as Uint8Array);
  }

  indexOf(name: string): number {
    const index = this.exports.get(name)?.index;
    if (index === undefined) throw new Error(`PHP does not export ${name}`);
    return index;
  }

  /** By its number or its exported name. */
  function(which: number | string): { type: number; body: Uint8Array } {
    const index = typeof which === 'number' ? which : this.indexOf(which);
    return this.functions[index - this.imports.length] as { type: number; body: Uint8Array };
  }

  /** Returns its number. */
  addType(parameters: Bytes, results: Bytes): number {
    return this.types.push({ parameters, results }) - 1;
  }

  /** Returns its number. */
  addFunction(type: number, body: Uint8Array): number {
    return this.imports.length + this.functions.push({ type, body }) - 1;
  }

  /** Adds an encoded item to a section that is kept as bytes, and returns its number. */
  append(section: number, item: Bytes): number {
    const reader = this.read(section);
    const count = reader.unsigned();
    this.sections.set(section, joined([unsigned(count + 1), reader.bytes.subarray(reader.position), item]));
    return count;
  }

  encode(): Uint8Array<ArrayBuffer> {
    const text = (name: string): Bytes => sized(Buffer.from(name));
    const encoded: Record<number, Bytes[]> = {
      [SECTION.types]: [
        list(this.types.map((type) => joined([[FUNCTION_TYPE], sized(type.parameters), sized(type.results)]))),
      ],
      [SECTION.imports]: [
        list(this.imports.map(({ name, type }) => joined([text('env'), text(name), [KIND.function], unsigned(type)]))),
      ],
      [SECTION.functions]: [list(this.functions.map(({ type }) => unsigned(type)))],
      [SECTION.exports]: [
        list([...this.exports].map(([name, { kind, index }]) => joined([text(name), [kind], unsigned(index)]))),
      ],
      [SECTION.code]: [
        unsigned(this.functions.length),
        ...this.functions.flatMap(({ body }) => [unsigned(body.length), body]),
      ],
    };
    const sections = [...this.sections].flatMap(([id, content]) => {
      const parts = encoded[id] ?? [content];
      return [[id], unsigned(parts.reduce((sum, { length }) => sum + length, 0)), ...parts];
    });
    return joined([this.#header, ...sections]) as Uint8Array<ArrayBuffer>;
  }
}
