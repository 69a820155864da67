import binaryen from 'binaryen';
import { unsigned } from '../../../system/wasm-bytes.ts';
import { call, type Edit, OP, rewritten } from './wasm/code.ts';
import { type Func, KIND, Module, type Signature } from './wasm/module.ts';

const TYPE_NAMES: Record<number, string> = { 127: 'i32', 126: 'i64', 125: 'f32', 124: 'f64' };
/** The module's own globals, in order. */
const GLOBALS = ['stack_pointer', 'asyncify_state', 'asyncify_data'];

/** Changes Ruby's module by the names of its functions. Whatever is not as a patch expects is an error. */
export class Editor {
  readonly module: Module;
  /** The functions that Ruby came with. Only their calls are redirected, so ours can call what they replace. */
  readonly ownFunctions: Func[];
  readonly publishedImports: readonly Func[];
  readonly #functions = new Map<string, number[]>();
  readonly #globals = new Map(GLOBALS.map((name, index) => [name, index]));
  readonly #replacements = new Map<number, number>();

  constructor(module: Module) {
    expect('globals', module.globals.length, GLOBALS.length);
    this.module = module;
    this.ownFunctions = module.functions.filter(({ body }) => body);
    this.publishedImports = module.functions.filter(({ body }) => !body);
    for (const [index, { name }] of module.functions.entries()) this.#name(name, index);
  }

  index(name: string): number {
    const found = this.#functions.get(name) ?? [];
    expect(`functions named ${name}`, found.length, 1);
    return found[0] as number;
  }

  func(name: string): Func {
    return this.module.functions[this.index(name)] as Func;
  }

  signature(name: string): Signature {
    return this.module.types[this.func(name).type] as Signature;
  }

  global(name: string): number {
    expect(`globals named ${name}`, Number(this.#globals.has(name)), 1);
    return this.#globals.get(name) as number;
  }

  /** Makes every call of a function, direct or through the table, go to another. */
  replace(name: string, replacement: string): void {
    expect(`the type of ${replacement}`, this.func(replacement).type, this.func(name).type);
    this.#replacements.set(this.index(name), this.index(replacement));
  }

  /** Makes one function's calls of another go elsewhere. */
  redirect(caller: string, name: string, replacement: string): void {
    expect(`the type of ${replacement}`, this.func(replacement).type, this.func(name).type);
    const [from, to] = [this.index(name), call(this.index(replacement))];
    const count = this.edit(this.func(caller), ({ op, operand }) =>
      op === OP.call && operand === from ? to : undefined,
    );
    expect(`${caller} calls ${name}`, count > 0, true);
  }

  /** Returns how many instructions were changed. */
  edit(func: Func, edit: Edit): number {
    let count = 0;
    func.body = rewritten(func.body as Uint8Array, (current, previous, beforePrevious) => {
      const replacement = edit(current, previous, beforePrevious);
      if (replacement) count++;
      return replacement;
    });
    return count;
  }

  /** Adds an import of the same type as one of Ruby's functions, and returns the name by which it is known here. */
  importLike(original: string, name = original): string {
    this.#add({ name, type: this.func(original).type, body: null }, `host.${name}`);
    return `host.${name}`;
  }

  /** Adds a copy of one of Ruby's functions, and returns its index. */
  copy(func: Func, name: string): number {
    const copy = { ...func, name };
    this.ownFunctions.push(copy);
    return this.#add(copy, name);
  }

  /** Puts a function in the table, and its place there in the global `address of NAME`. */
  publishAddress(name: string): void {
    const address = this.module.table.push(this.index(name));
    this.#globals.set(`address of ${name}`, this.module.globals.push(address) - 1);
  }

  /**
   * Adds the functions and globals of a module in the text format, by the names of its exports. It may import anything
   * that has a name here from "ruby", and "host.NAME" is a function of the guest.
   */
  link(source: string): void {
    const added = new Module(assemble(source));
    const types = added.types.map((signature) => this.module.typeOf(signature));
    const exported = (kind: number, index: number): string =>
      added.exports.find((each) => each.kind === kind && each.index === index)?.name ?? '';
    const globals = added.importedGlobals.map((name) => this.global(name));
    for (const value of added.globals) {
      const index = this.module.globals.push(value) - 1;
      this.#globals.set(exported(KIND.global, globals.length), index);
      globals.push(index);
    }
    const functions = added.functions.map(({ name, type, body }, index) => {
      const func = { name: body ? exported(KIND.function, index) : name, type: types[type] as number, body };
      if (body) return this.#add(func, func.name);
      if (name.startsWith('host.') && !this.#functions.has(name))
        return this.#add({ ...func, name: name.slice(5) }, name);
      expect(`the type of ${name}`, func.type, this.func(name).type);
      return this.index(name);
    });
    const relocate: Edit = ({ op, operand }) => {
      if (op === OP.call) return call(functions[operand] as number);
      if (op === OP.callIndirect) return [op, ...unsigned(types[operand] as number), 0];
      return op === OP.globalGet || op === OP.globalSet ? [op, ...unsigned(globals[operand] as number)] : undefined;
    };
    for (const [index, { body }] of added.functions.entries()) {
      if (body) this.edit(this.module.functions[functions[index] as number] as Func, relocate);
    }
  }

  /** Links a template for one function. It may use `NAME`, `PARAMETERS`, `RESULT` and `ARGUMENTS`, in braces. */
  linkAround(name: string, template: string, values: Record<string, number> = {}): void {
    const { parameters, results } = this.signature(name);
    const typeNames = (types: Uint8Array): string => Array.from(types, (type) => TYPE_NAMES[type]).join(' ');
    const fields: Record<string, unknown> = {
      NAME: name,
      PARAMETERS: `(param ${typeNames(parameters)})`,
      RESULT: `(result ${typeNames(results)})`,
      ARGUMENTS: Array.from(parameters, (_, index) => `(local.get ${index})`).join(' '),
      ...values,
    };
    this.link(filledIn(template, fields));
  }

  /** Exports exactly these, and the memory and every global: one that is not exported could not be restored. */
  finish(exported: readonly string[]): Uint8Array {
    const { module } = this;
    const calls = new Map([...this.#replacements].map(([from, to]) => [from, call(to)]));
    for (const func of this.ownFunctions)
      this.edit(func, ({ op, operand }) => (op === OP.call ? calls.get(operand) : undefined));
    const replaced = (index: number): number => this.#replacements.get(index) ?? index;
    module.table = module.table.map(replaced);
    expect('named globals', [...this.#globals.keys()].filter(Boolean).length, module.globals.length);
    module.exports = [
      { name: 'memory', kind: KIND.memory, index: 0 },
      ...[...this.#globals].map(([name, index]) => ({ name, kind: KIND.global, index })),
      ...exported.map((name) => ({ name, kind: KIND.function, index: replaced(this.index(name)) })),
    ];
    return module.encode();
  }

  #add(func: Func, name: string): number {
    const index = this.module.functions.push(func) - 1;
    this.#name(name, index);
    return index;
  }

  #name(name: string, index: number): void {
    this.#functions.set(name, [...(this.#functions.get(name) ?? []), index]);
  }
}

export function expect<Value>(what: string, found: Value, expected: Value): void {
  if (found !== expected) throw new Error(`${what}: expected ${expected}, found ${found}`);
}

/** Puts each value in the place of its name in braces. */
export function filledIn(template: string, fields: Record<string, unknown>): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => String(fields[name] ?? whole));
}

function assemble(source: string): Uint8Array {
  const module = binaryen.parseText(source);
  module.setFeatures(binaryen.Features.MutableGlobals | binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
  if (!module.validate()) throw new Error('our own code is not valid');
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}
