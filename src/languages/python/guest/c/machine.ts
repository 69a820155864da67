import { fromBinary } from '../../../../capture/utf8.ts';
import { putString } from '../../../../system/emscripten/process.ts';
import { Halt } from '../../../../system/halt.ts';
import { Instance } from '../../../../system/instance.ts';
import type { Pointer } from '../../../../system/memory.ts';
import { ARITIES, METHOD } from './abi.ts';
import type { Exports, VARIABLES } from './exports.ts';

const CONSTANT_NONE = 0;

/** What JavaScript can hand to Python: None, a float, or a tuple. */
export type Plain = undefined | number | readonly Plain[];

/** The interpreter's instance, with the little of its C API that we need. A `Pointer` to an object is a `PyObject *`. */
export class Machine extends Instance<Exports> {
  /** The index of `host_function` in the table, which is the same in every instance. */
  readonly #hostFunction: number;

  constructor(module: WebAssembly.Module) {
    super(module, { title: 'Python' });
    this.#hostFunction = this.c.__indirect_function_table.grow(1, this.c.host_function);
  }

  addressOf(variable: (typeof VARIABLES)[number]): Pointer {
    return this.c[variable].value as Pointer;
  }

  get errno(): number {
    return this.i32(this.c.__errno_location());
  }

  set errno(number: number) {
    this.setU32(this.c.__errno_location(), number);
  }

  /** Takes C's number for the error. Returns NULL, as a function that raises does. */
  raiseOsError(errno: number): Pointer {
    this.errno = errno;
    return this.c.PyErr_SetFromErrno(this.u32(this.addressOf('PyExc_OSError')));
  }

  callPointer(pointer: number, ...args: number[]): number {
    return (this.c.__indirect_function_table.get(pointer) as (...args: number[]) => number)(...args);
  }

  allocate(size: number): Pointer {
    const address = this.c.malloc(size);
    if (!address) throw new Halt('memory');
    return address;
  }

  /** A C string for the time of one call. */
  withString<Result>(binary: string, use: (text: Pointer) => Result): Result {
    const text = this.allocate(binary.length + 1);
    putString(this, text, binary);
    const result = use(text);
    this.c.free(text);
    return result;
  }

  getenv(name: string): string | undefined {
    const value = this.withString(name, this.c.getenv);
    return value ? this.string(value) : undefined;
  }

  module(name: string): Pointer {
    return this.withString(name, this.c.PyImport_AddModule);
  }

  attribute(object: Pointer, name: string): Pointer {
    return this.withString(name, (text) => this.c.PyObject_GetAttrString(object, text));
  }

  isNone(object: Pointer): boolean {
    return object === this.addressOf('_Py_NoneStruct');
  }

  /** Takes over the references to the items. */
  tuple(items: readonly Pointer[]): Pointer {
    const tuple = this.c.PyTuple_New(items.length);
    for (const [index, item] of items.entries()) this.c.PyTuple_SetItem(tuple, index, item);
    return tuple;
  }

  /** The references are borrowed. */
  itemsOf(tuple: Pointer): Pointer[] {
    return Array.from({ length: this.c.PyTuple_Size(tuple) }, (_, index) => this.c.PyTuple_GetItem(tuple, index));
  }

  toObject(value: Plain): Pointer {
    if (value === undefined) return this.c.Py_GetConstant(CONSTANT_NONE);
    if (typeof value === 'number') return this.c.PyFloat_FromDouble(value);
    return this.tuple(value.map((item) => this.toObject(item)));
  }

  toBytes(binary: string): Pointer {
    const object = this.c.PyBytes_FromStringAndSize(0, binary.length);
    const data = this.c.PyBytes_AsString(object);
    this.bytes.set(fromBinary(binary), data);
    return object;
  }

  /** A view, which the next call into the module may spoil. Null if the object is not `bytes`. */
  bytesOf(object: Pointer): Uint8Array | null {
    const length = this.isNone(object) ? -1 : this.c.PyBytes_Size(object);
    return length < 0 ? null : this.slice(this.c.PyBytes_AsString(object), length);
  }

  /** Takes over the references to the arguments. Returns NULL if it raised. */
  call(callable: Pointer, args: readonly Pointer[]): Pointer {
    const tuple = this.tuple(args);
    const result = this.c.PyObject_CallObject(callable, tuple);
    this.c.Py_DecRef(tuple);
    return result;
  }

  /** Adds a built-in function to a module. Its calls come to the import `host_function`, with `number` as `self`. */
  addHostFunction(module: Pointer, name: string, number: number): void {
    const method = this.allocate(METHOD.bytes + name.length + 1);
    this.bytes.fill(0, method, method + METHOD.bytes);
    putString(this, method + METHOD.bytes, name);
    this.setU32(method + METHOD.name, method + METHOD.bytes);
    this.setU32(method + METHOD.function, this.#hostFunction);
    this.bytes[ARITIES.start + this.#hostFunction] = 2;
    this.setU32(method + METHOD.flags, METHOD.takesTuple);
    const callable = this.c.PyCFunction_NewEx(method, this.c.PyLong_FromLong(number), 0);
    this.c.PyObject_SetAttrString(module, method + METHOD.bytes, callable);
  }
}
