import { encodeUtf8 } from '../../../../capture/utf8.ts';
import type { Pointer } from '../../../../system/memory.ts';
import { Control, type Paused } from './control.ts';
import type { ProtectedFunction, Value } from './exports.ts';
import type { Machine } from './machine.ts';
import { SPECIAL, Values } from './values.ts';

/** How a call into Ruby ended: with a value, or else with the state that `cleanUp` needs. */
export type Ending = { value: Value; state: 0 } | { value: null; state: number };

/** The steps of ruby's own `main`, one at a time. The collector runs only within those that run the snippet's code. */
export class Vm {
  readonly values: Values;
  readonly #machine: Machine;
  readonly #control: Control;
  #paused: Paused | null = null;
  /** Whether the snippet has left the collector on. */
  #collects = true;
  #evalArguments: Pointer = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#control = new Control(machine);
    this.values = new Values(machine);
  }

  /** Goes as far as the parsing of `-e`, which must be among the arguments. */
  start(args: readonly string[]): void {
    const machine = this.#machine;
    const { c } = machine;
    const { values } = this;
    this.#control.run(c.ruby_init);
    this.#control.run(c.gc_disable);
    const errors = values.newString('');
    this.#root(errors);
    c.error_text.value = errors;
    const words = machine.allocateWords([...args.map((argument) => machine.allocate(argument)), 0]);
    this.#paused = this.#control.runToPause(() => c.ruby_options(args.length, words));
    if (!this.#paused) throw new Error(`Ruby did not start: ${this.errorText()}`);
    const nothing = values.newString('');
    this.#root(nothing);
    this.#evalArguments = machine.allocateWords([nothing, values.constant('TOPLEVEL_BINDING')]);
  }

  /** Runs code of ours, before the program. Ruby leaves a file named `<internal:…>` out of backtraces. */
  load(name: string, source: string): void {
    const { values } = this;
    const call = (receiver: Value, method: string, args: Value[]): Value => {
      const { value } = this.#protect(
        'rb_funcallv',
        receiver,
        values.id(method),
        args.length,
        this.#machine.allocateWords(args),
      );
      if (value === null) throw new Error(`Ruby could not run ${name}`);
      return value;
    };
    const compiler = values.classNamed('RubyVM::InstructionSequence');
    call(
      call(compiler, 'compile', [values.newString(encodeUtf8(source)), values.newString(`<internal:${name}>`)]),
      'eval',
      [],
    );
  }

  /** Compiles and runs the program. If it does not compile, that has been reported, and its state is 0 with no value. */
  runProgram(source: string): Ending {
    const paused = this.#paused as Paused;
    this.values.setString(paused.source, encodeUtf8(source));
    const { value: program } = this.#collecting(() => ({ value: paused.resume(), state: 0 }));
    if (program === null || !this.values.isObject(program)) return { value: null, state: 0 };
    this.#machine.c.main_program.value = program;
    return this.#collecting(() => this.#protect('rb_f_eval', 2, this.#evalArguments, SPECIAL.nil));
  }

  /** As `p` would show it, but an object without `inspect` is no error. */
  inspect(value: Value): Ending {
    const method = this.values.id('inspect');
    const shown = this.#collecting(() => this.#protect('rb_check_funcall', value, method, 0, 0));
    if (shown.value === null) return shown;
    if (shown.value === SPECIAL.undefined) return { value: this.#machine.c.rb_any_to_s(value), state: 0 };
    return this.#collecting(() => this.#protect('rb_obj_as_string', shown.value));
  }

  /** Runs `at_exit` blocks and finalizers, reports the error if there is one, and returns the exit code. */
  cleanUp(state: number): number {
    if (this.#collects) this.#machine.c.rb_gc_enable();
    return this.#control.run(() => this.#machine.c.ruby_cleanup(state));
  }

  /** What Ruby has reported of uncaught errors so far, as a binary string. */
  errorText(maxBytes?: number): string {
    return this.values.binary(this.#machine.c.error_text.value as Value, maxBytes);
  }

  #protect(name: ProtectedFunction, ...args: number[]): Ending {
    const machine = this.#machine;
    const { c } = machine;
    const words = machine.allocateWords([args.length, c[`address of ${name}`].value, ...args]);
    const result = machine.allocateWords([0]);
    const value = this.#control.run(() => c.rb_protect(c['address of call_with_words'].value, words, result));
    const state = machine.u32(result);
    return state === 0 ? { value, state } : { value: null, state };
  }

  /** Makes a call with the collector on, and keeps its value for good. */
  #collecting(call: () => Ending): Ending {
    const { c } = this.#machine;
    const root = this.#root(SPECIAL.nil);
    if (this.#collects) c.rb_gc_enable();
    const ending = call();
    this.#machine.setU32(root, ending.value ?? SPECIAL.nil);
    // This finishes a collection that is under way, which any allocation would otherwise go on with.
    this.#collects = this.#control.run(c.gc_disable) === SPECIAL.false;
    return ending;
  }

  /** A word whose value the collector keeps. */
  #root(value: Value): Pointer {
    const word = this.#machine.allocateWords([value]);
    this.#machine.c.rb_gc_register_address(word);
    return word;
  }
}
