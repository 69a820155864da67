import { decodeUtf8, encodeUtf8 } from '../../../capture/utf8.ts';
import type { Job, Outcome } from '../../../sandbox/guest/types.ts';
import { Halt } from '../../../system/halt.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Pointer } from '../../../system/memory.ts';
import json from '../json.php' with { type: 'text' };
import requestTime from '../request-time.php' with { type: 'text' };
import shorten from '../shorten.php' with { type: 'text' };
import { Engine, POSITION } from './c/engine.ts';
import { Fibers } from './c/fibers.ts';
import type { Machine } from './c/machine.ts';
import { returnLastExpression } from './c/syntax.ts';
import { Errors } from './errors.ts';
import { onOneLine } from './one-line.ts';
import type { Started } from './start.ts';
import { connect } from './system.ts';

/** As `php -r` calls it. */
const CODE_NAME = 'Command line code';
const OPENING_TAG = /^(#!.*\n)?\s*<\?(php\b|=)/i;

type Said = Pick<Outcome, 'status'> & Partial<Outcome>;

/** The rest of one run of `php -r`, from the point where it compiles its code. */
export class Interpreter {
  readonly #machine: Machine;
  readonly #kernel: Kernel;
  readonly #engine: Engine;
  readonly #errors: Errors;
  readonly #fibers: Fibers;
  #shown: Pick<Outcome, 'value' | 'resultJson'> | null = null;

  constructor(machine: Machine, kernel: Kernel, { snapshot, ownBytes, showError }: Started) {
    machine.restore(snapshot);
    this.#machine = machine;
    this.#kernel = kernel;
    this.#engine = new Engine(machine);
    this.#errors = new Errors(this.#engine, machine.functionAt(showError), kernel.host.outputBytes);
    this.#fibers = new Fibers(machine);
    connect(machine, kernel, ownBytes, this.#fibers.imports);
    machine.hooks.onError = (type, file, line, message) => this.#errors.report(type, file, line, message);
  }

  get leftStacks(): boolean {
    return this.#fibers.holdsStacks;
  }

  async run({ code, stdin }: Job): Promise<Outcome> {
    this.#kernel.begin(stdin);
    let said: Said;
    try {
      await Promise.race([this.#runToEnd(encodeUtf8(code)), this.#fibers.failure]);
      said = this.#errors.fatal ?? { status: 'ok', ...this.#shown, exitCode: this.#engine.exitStatus & 0xff };
    } catch (error) {
      said = error instanceof Halt ? error : { status: 'crashed', message: this.#causeOf(error) };
    }
    const { status, message = null, value = null, resultJson = null, exitCode = 0 } = said;
    return { status, message, value, resultJson, exitCode, attempted: [...this.#kernel.attempted] };
  }

  async #runToEnd(code: string): Promise<void> {
    const machine = this.#machine;
    const { stack } = machine;
    try {
      await this.#evaluate(code);
      await this.#engine.handleException();
    } catch (thrown) {
      if (!machine.isBailout(thrown)) throw thrown;
      machine.stack = stack;
    }
    await machine.start(machine.c.php_request_shutdown, 0);
  }

  async #evaluate(code: string): Promise<void> {
    const engine = this.#engine;
    await this.#runOwn(requestTime);
    const compiled = await this.#compileForgivingly(code);
    if (!compiled || engine.hasException) return;
    const value = await engine.execute(compiled);
    if (engine.hasException || engine.isUndefined(value)) return;
    await this.#show(value);
    await this.#machine.start(this.#machine.c.zval_ptr_dtor, value);
  }

  /** If a last semicolon does not mend a parse error, that error is the one of the code as it was given. */
  async #compileForgivingly(code: string): Promise<Pointer> {
    let compiled = await this.#compile(code, false);
    for (const addsSemicolon of [true, false]) {
      if (compiled || !this.#engine.hasParseError) break;
      this.#machine.c.zend_clear_exception();
      this.#errors.isRepeating = true;
      compiled = await this.#compile(code, addsSemicolon);
      this.#errors.isRepeating = false;
    }
    return compiled;
  }

  async #compile(code: string, addsSemicolon: boolean): Promise<Pointer> {
    const machine = this.#machine;
    const afterParsing = machine.addressOf('zend_ast_process');
    machine.setU32(afterParsing, machine.pointerTo('onParsed'));
    machine.hooks.onParsed = (root) => {
      machine.setU32(afterParsing, 0);
      this.#errors.isRepeating = false;
      returnLastExpression(machine, root, addsSemicolon);
    };
    const isFile = OPENING_TAG.test(code);
    const source = `${isFile ? code.trimStart() : code}${addsSemicolon ? '\n;' : ''}`;
    try {
      return await this.#engine.compile(source, CODE_NAME, isFile ? POSITION.file : POSITION.code);
    } finally {
      machine.setU32(afterParsing, 0);
    }
  }

  async #show(value: Pointer): Promise<void> {
    const engine = this.#engine;
    const limit = this.#kernel.host.outputBytes;
    const shortened = await engine.call(await this.#runOwn(shorten), value, limit);
    // Much of it may be indentation.
    const room = 2 * limit;
    const exported = await engine.exported(shortened, room);
    await this.#machine.start(this.#machine.c.zval_ptr_dtor, shortened);
    const text = engine.stringIn(await engine.call(await this.#runOwn(json), value, limit));
    const line = `${decodeUtf8(onOneLine(exported))}${exported.length < room ? '' : '…'}`;
    this.#shown = { value: line, resultJson: text && decodeUtf8(text) };
  }

  async #runOwn(source: string): Promise<Pointer> {
    return this.#engine.execute(await this.#engine.compile(source, CODE_NAME, POSITION.file));
  }

  #causeOf(error: unknown): string {
    const text = error instanceof Error ? error.message : String(error);
    const { pointer, limit } = this.#machine.stack;
    if (pointer < limit || /call stack/.test(text)) return 'PHP ran out of C stack';
    return error instanceof WebAssembly.RuntimeError ? `PHP trapped (${text})` : text;
  }
}
