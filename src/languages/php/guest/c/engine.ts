import { putString } from '../../../../system/emscripten/process.ts';
import type { Pointer } from '../../../../system/memory.ts';
import { TYPES, ZVAL } from './layout.ts';
import type { Machine } from './machine.ts';

const EXECUTOR = { exitStatus: 312, exceptionHandler: 552, exception: 728 };
const CORE = { displayErrors: 10, memoryLimit: 32 };
const STRING = { references: 0, kind: 4, hash: 8, length: 16, text: 20 };
const NOT_COLLECTABLE = 16;
const OBJECT = { class: 16 };
const OP_ARRAY = { count: 60, ops: 64 };
const OP = { first: 4, bytes: 28 };
const DISPLAY = { off: 0, stderr: 2 };
const E_ERROR = 1;

/** Whether source starts as a file does, or as code. */
export const POSITION = { file: 0, code: 2 };

/** The Zend Engine's structures and calls. A "value" is the address of a zval. */
export class Engine {
  readonly #machine: Machine;
  readonly #executor: Pointer;
  readonly #core: Pointer;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#executor = machine.addressOf('executor_globals');
    this.#core = machine.addressOf('core_globals');
  }

  get exitStatus(): number {
    return this.#machine.i32(this.#executor + EXECUTOR.exitStatus);
  }

  get memoryLimit(): number {
    return Number(this.#machine.view.getBigInt64(this.#core + CORE.memoryLimit, true));
  }

  /** It may also be the mark that `exit` throws. */
  get hasException(): boolean {
    return this.#exception !== 0;
  }

  get hasParseError(): boolean {
    const machine = this.#machine;
    const parseError = machine.u32(machine.addressOf('zend_ce_parse_error'));
    return this.hasException && machine.u32(this.#exception + OBJECT.class) === parseError;
  }

  get #exception(): Pointer {
    return this.#machine.u32(this.#executor + EXECUTOR.exception);
  }

  /** Gives a pending exception to the snippet's handler, or else makes it a fatal error. */
  async handleException(): Promise<void> {
    const machine = this.#machine;
    if (this.hasException && !this.isUndefined(this.#executor + EXECUTOR.exceptionHandler)) {
      await machine.start(machine.c.zend_user_exception_handler);
    }
    if (this.hasException) await machine.start(machine.c.zend_exception_error, this.#exception, E_ERROR);
  }

  /** Keeps the errors of `action` off stderr, unless the snippet has chosen to have them elsewhere. */
  quietly(action: () => void): void {
    const setting = this.#core + CORE.displayErrors;
    const isOnStderr = this.#machine.u8(setting) === DISPLAY.stderr;
    if (isOnStderr) this.#machine.view.setUint8(setting, DISPLAY.off);
    try {
      action();
    } finally {
      if (isOnStderr) this.#machine.view.setUint8(setting, DISPLAY.stderr);
    }
  }

  /** Gives an op array, or 0 after a parse error. */
  compile(source: string, name: string, position: number): Promise<Pointer> {
    const machine = this.#machine;
    const compile = machine.functionAt(machine.u32(machine.addressOf('zend_compile_string')));
    return machine.start(compile, this.#newString(source), machine.newString(name), position);
  }

  /** Gives what the code returns, which is undefined if it runs to its end. */
  async execute(opArray: Pointer): Promise<Pointer> {
    const machine = this.#machine;
    const lastOp = machine.u32(opArray + OP_ARRAY.ops) + (machine.u32(opArray + OP_ARRAY.count) - 1) * OP.bytes;
    machine.setU32(machine.u32(lastOp + OP.first) + ZVAL.type, TYPES.undefined);
    const value = this.#newValues(1);
    await machine.start(machine.c.zend_execute, opArray, value);
    return value;
  }

  /** Calls a closure with a value and a number. */
  async call(closure: Pointer, value: Pointer, number: number): Promise<Pointer> {
    const machine = this.#machine;
    const [result, args] = [this.#newValues(1), this.#newValues(2)];
    machine.bytes.copyWithin(args, value, value + ZVAL.bytes);
    machine.setU64(args + ZVAL.bytes, number);
    machine.setU32(args + ZVAL.bytes + ZVAL.type, TYPES.integer);
    await machine.start(machine.c._call_user_function_impl, 0, closure, result, 2, args, 0);
    return result;
  }

  /** What `var_export` gives, up to this many bytes. */
  async exported(value: Pointer, maxBytes: number): Promise<string> {
    const machine = this.#machine;
    const buffer = this.#newValues(1);
    await machine.start(machine.c.php_var_export_ex, value, 1, buffer);
    return this.text(machine.u32(buffer), maxBytes);
  }

  isUndefined(value: Pointer): boolean {
    return this.#machine.u8(value + ZVAL.type) === TYPES.undefined;
  }

  /** Null for a value that is no string. */
  stringIn(value: Pointer): string | null {
    return this.#machine.u8(value + ZVAL.type) === TYPES.string ? this.text(this.#machine.u32(value)) : null;
  }

  /** The bytes of a zend_string. */
  text(string: Pointer, maxBytes = Number.POSITIVE_INFINITY): string {
    return this.#machine.string(string + STRING.text, Math.min(this.#machine.u32(string + STRING.length), maxBytes));
  }

  #newValues(count: number): Pointer {
    const address = this.#machine.c.malloc(count * ZVAL.bytes);
    this.#machine.slice(address, count * ZVAL.bytes).fill(0);
    return address;
  }

  #newString(binary: string): Pointer {
    const machine = this.#machine;
    const string = machine.c._emalloc(STRING.text + binary.length + 1);
    machine.setU32(string + STRING.references, 1);
    machine.setU32(string + STRING.kind, TYPES.string | NOT_COLLECTABLE);
    machine.setU64(string + STRING.hash, 0);
    machine.setU32(string + STRING.length, binary.length);
    putString(machine, string + STRING.text, binary);
    return string;
  }
}
