import { type Bytes, joined, list, Reader, SECTION, sized, unsigned } from '../../../../system/wasm-bytes.ts';
import { constant, OP, rewritten } from './code.ts';

export const KIND = { function: 0, memory: 2, global: 3 };
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;
const I32 = 0x7f;

export interface Signature {
  parameters: Uint8Array;
  results: Uint8Array;
}

export interface Func {
  name: string;
  type: number;
  /** Null for an import. */
  body: Uint8Array | null;
}

export interface Export {
  name: string;
  kind: number;
  index: number;
}

/** A module's sections by their numbers, and its custom sections by their names. */
export function sectionsOf(bytes: Uint8Array): Map<number | string, Uint8Array> {
  const sections = new Map<number | string, Uint8Array>();
  const reader = new Reader(bytes.subarray(HEADER.length));
  while (!reader.done) {
    const id = reader.byte();
    const content = new Reader(reader.sized());
    sections.set(id === SECTION.custom ? content.name() : id, content.bytes.subarray(content.position));
  }
  return sections;
}

export function functionNames(nameSection: Uint8Array): Map<number, string> {
  for (const reader = new Reader(nameSection); !reader.done; ) {
    const [id, content] = [reader.byte(), new Reader(reader.sized())];
    if (id === FUNCTION_NAMES) return new Map(content.list(() => [content.unsigned(), content.name()]));
  }
  throw new Error('the module does not name its functions');
}

/**
 * A module that can be changed and written out again. Imports may be added at the end of `functions` like any others:
 * they get their proper numbers on the way out. It has one memory, one table, and only mutable 32-bit globals.
 */
export class Module {
  readonly types: Signature[];
  readonly functions: Func[];
  /** Their initial values. */
  readonly globals: number[];
  readonly importedGlobals: string[] = [];
  exports: Export[];
  /** The functions from index 1 on. */
  table: number[];
  pages: number;
  maxPages: number | null = null;
  readonly #sections: Map<number | string, Uint8Array>;

  constructor(bytes: Uint8Array, names?: ReadonlyMap<number, string>) {
    this.#sections = sectionsOf(bytes);
    this.types = this.#read(SECTION.types, (reader) => {
      reader.byte();
      return { parameters: reader.sized(), results: reader.sized() };
    });
    const imports = this.#read(SECTION.imports, (reader) => this.#readImport(reader)).flat();
    const types = this.#read(SECTION.functions, (reader) => reader.unsigned());
    const bodies = this.#read(SECTION.code, (reader) => reader.sized());
    const own = bodies.map((body, index) => ({ name: '', type: types[index] as number, body }));
    this.functions = [...imports, ...own];
    for (const [index, func] of this.functions.entries()) func.name = names?.get(index) ?? func.name;
    this.globals = this.#read(SECTION.globals, (reader) => {
      if (reader.byte() !== I32 || reader.byte() !== 1) throw new Error('a global is no mutable i32');
      return readConstant(reader);
    });
    this.exports = this.#read(SECTION.exports, (reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.unsigned(),
    }));
    this.table = this.#read(SECTION.elements, (reader) => {
      if (reader.byte() !== 0 || readConstant(reader) !== 1) throw new Error('the table does not start at 1');
      return reader.list(() => reader.unsigned());
    }).flat();
    this.pages = this.#read(SECTION.memory, (reader) => [reader.byte(), reader.unsigned()])[0]?.[1] ?? 0;
  }

  /** The number of a type, which is added if it is new. */
  typeOf(signature: Signature): number {
    const index = this.types.findIndex((other) => String(encodeType(other)) === String(encodeType(signature)));
    return index < 0 ? this.types.push(signature) - 1 : index;
  }

  encode(): Uint8Array {
    const imports = this.functions.filter(({ body }) => !body);
    const own = this.functions.filter(({ body }) => body);
    const numbers = new Map([...imports, ...own].map((func, number) => [func, number]));
    const final = this.functions.map((func) => numbers.get(func) as number);
    const renumbered = (body: Uint8Array): Uint8Array =>
      rewritten(body, ({ op, operand }) =>
        op === OP.call || op === OP.returnCall ? [op, ...unsigned(final[operand] as number)] : undefined,
      );
    const limits = (least: number, most: number | null): number[] =>
      most === null ? [0, ...unsigned(least)] : [1, ...unsigned(least), ...unsigned(most)];
    const exported = ({ name, kind, index }: Export): Uint8Array =>
      joined([text(name), [kind], unsigned(kind === KIND.function ? (final[index] as number) : index)]);
    const elements = list(this.table.map((index) => unsigned(final[index] as number)));
    const names = list([...numbers].map(([{ name }, number]) => joined([unsigned(number), text(name)])));
    const sections: [number, Bytes][] = [
      [SECTION.types, list(this.types.map(encodeType))],
      [SECTION.imports, list(imports.map(({ name, type }) => joined([text('host'), text(name), [0], unsigned(type)])))],
      [SECTION.functions, list(own.map(({ type }) => unsigned(type)))],
      [SECTION.table, list([[FUNCTION_REFERENCE, ...limits(this.table.length + 1, this.table.length + 1)]])],
      [SECTION.memory, list([limits(this.pages, this.maxPages)])],
      [SECTION.globals, list(this.globals.map((value) => [I32, 1, ...constant(value), OP.end]))],
      [SECTION.exports, list(this.exports.map(exported))],
      [SECTION.elements, list([joined([[0, ...constant(1), OP.end], elements])])],
      [SECTION.code, list(own.map(({ body }) => sized(renumbered(body as Uint8Array))))],
      [SECTION.data, this.#sections.get(SECTION.data) ?? [0]],
      [SECTION.custom, joined([text('name'), [FUNCTION_NAMES], sized(names)])],
    ];
    return joined([HEADER, ...sections.flatMap(([id, content]) => [[id], unsigned(content.length), content])]);
  }

  #read<Item>(section: number, read: (reader: Reader) => Item): Item[] {
    const content = this.#sections.get(section);
    return content ? new Reader(content).list(read) : [];
  }

  #readImport(reader: Reader): Func[] {
    const [, name, kind] = [reader.name(), reader.name(), reader.byte()];
    if (kind === KIND.function) return [{ name, type: reader.unsigned(), body: null }];
    if (kind === KIND.global) this.importedGlobals.push(name);
    // A global's type and mutability, a memory's limits without a maximum, or a table's type and such limits.
    for (let fields = kind === KIND.global || kind === KIND.memory ? 2 : 3; fields > 0; fields--) reader.unsigned();
    return [];
  }
}

function readConstant(reader: Reader): number {
  const [op, value, end] = [reader.byte(), reader.signed(), reader.byte()];
  if (op !== OP.const || end !== OP.end) throw new Error('an initial value is no constant');
  return value;
}

function encodeType({ parameters, results }: Signature): Uint8Array {
  return joined([[FUNCTION_TYPE], sized(parameters), sized(results)]);
}

function text(name: string): Uint8Array {
  return sized(Buffer.from(name));
}
