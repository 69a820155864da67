import { ADDRESSES } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';

const PERL_EXIT_DESTRUCT_END = 2;

/** The interpreter's own variables. */
export class State {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** With WASI's numbers. */
  get errno(): number {
    return this.#machine.errno;
  }

  set errno(number: number) {
    this.#machine.errno = number;
  }

  /** `$?` */
  get status(): number {
    return this.#machine.i32(ADDRESSES.PL_statusvalue);
  }

  set status(value: number) {
    this.#machine.setU32(ADDRESSES.PL_statusvalue, value);
  }

  get compilingStash(): Sv {
    return this.#machine.sv(ADDRESSES.PL_curstash);
  }

  get ranOutOfStack(): boolean {
    return this.#machine.c.__stack_pointer.value < 0;
  }

  /** From this time on, Perl asks us to deliver signals between statements and in loops. Until then it watches the clock. */
  set signalsDueAt(ms: number) {
    const isWatching = Number.isFinite(ms);
    if (isWatching) this.#machine.c.signals_due_at.value = ms;
    this.#machine.setU32(ADDRESSES.PL_sig_pending, Number(isWatching));
  }

  set osName(name: string) {
    this.#machine.setU32(ADDRESSES.PL_osname, this.#machine.allocate(name));
  }

  /** Makes the interpreter, with `END` blocks left for `destruct` to run. */
  construct(): void {
    const machine = this.#machine;
    // Without a variable, this C library's locale is C.UTF-8, where Linux's is C. The snippet does not get to see it.
    const environment = machine.allocateWords([machine.allocate('LC_ALL=C'), 0]);
    machine.setU32(ADDRESSES.environ, environment);
    machine.c.zeroperl_init();
    machine.setU32(environment, 0);
    machine.bytes[ADDRESSES.PL_exit_flags] = machine.u8(ADDRESSES.PL_exit_flags) | PERL_EXIT_DESTRUCT_END;
  }

  /** Takes a command line of binary strings, and says whether its program compiled. */
  parse(args: readonly string[]): boolean {
    const machine = this.#machine;
    const argv = machine.allocateWords([...args.map((argument) => machine.allocate(argument)), 0]);
    return machine.c.original_perl_parse(args.length, argv, machine.u32(ADDRESSES.environ)) === 0;
  }

  destruct(): void {
    this.#machine.c.perl_destruct();
  }

  /** Under `-T`, dies if the statement has read a tainted value. */
  checkTaint(operation: string): void {
    const machine = this.#machine;
    if (machine.u8(ADDRESSES.PL_tainting)) machine.withString(operation, (name) => machine.c.taint_proper(0, name));
  }

  /** As `warn` does without a handler: to the tie of STDERR, if it has one. */
  writeToStderr(message: Sv): void {
    this.#machine.c.write_to_stderr(message);
  }

  /** Leaves every scope, and goes on to the `END` blocks. */
  exit(): never {
    return this.#machine.c.my_exit_jump();
  }

  /** Perl's own code calls the handler, from the one slot that its table of signals has. */
  runSignalHandler(handler: Sv, name: string, nameValue: Sv): void {
    const machine = this.#machine;
    machine.setU32(machine.u32(ADDRESSES.PL_psig_ptr), handler);
    machine.setU32(machine.u32(ADDRESSES.PL_psig_name), nameValue);
    const firstName = machine.u32(ADDRESSES.PL_sig_name);
    const text = machine.allocate(name);
    machine.setU32(ADDRESSES.PL_sig_name, text);
    try {
      machine.c.run_signal_handler(0);
    } finally {
      machine.setU32(ADDRESSES.PL_sig_name, firstName);
    }
    machine.c.free(text);
  }
}
