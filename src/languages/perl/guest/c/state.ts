import { ADDRESSES } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';

const PHASES = { start: 1, check: 2, init: 3, run: 4 };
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

  get isInEval(): boolean {
    return this.#machine.u8(ADDRESSES.PL_in_eval) !== 0;
  }

  get compilingStash(): Sv {
    return this.#machine.sv(ADDRESSES.PL_curstash);
  }

  get ranOutOfStack(): boolean {
    return this.#machine.c.__stack_pointer.value < 0;
  }

  /** While it is set, Perl asks us to deliver signals between statements and in loops. */
  set signalIsPending(pending: boolean) {
    this.#machine.setU32(ADDRESSES.PL_sig_pending, Number(pending));
  }

  set osName(name: string) {
    this.#machine.setU32(ADDRESSES.PL_osname, this.#machine.allocate(name));
  }

  /** Makes the interpreter, with `END` blocks left for `destruct` to run. */
  construct(): void {
    const machine = this.#machine;
    machine.c.zeroperl_init();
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

  /** Perl takes what it compiles next for its main program: it is not too late for CHECK and INIT blocks. */
  beginCompiling(): void {
    this.#machine.setU32(ADDRESSES.PL_main_start, 0);
    this.#machine.setU32(ADDRESSES.PL_phase, PHASES.start);
  }

  /** Runs the CHECK and INIT blocks. */
  beginRunning(): void {
    const machine = this.#machine;
    const queues = [
      [PHASES.check, ADDRESSES.PL_checkav],
      [PHASES.init, ADDRESSES.PL_initav],
    ] as const;
    for (const [phase, queue] of queues) {
      machine.setU32(ADDRESSES.PL_phase, phase);
      if (machine.sv(queue)) machine.c.call_list(machine.u32(ADDRESSES.PL_scopestack_ix), machine.sv(queue));
    }
    // Any op will do: the program has started, so Perl only asks whether there is one.
    machine.setU32(ADDRESSES.PL_main_start, machine.u32(ADDRESSES.PL_op));
    machine.setU32(ADDRESSES.PL_phase, PHASES.run);
  }

  /** Perl's own code calls the handler, from the one slot that its table of signals has. */
  runSignalHandler(handler: Sv, name: string, nameValue: Sv): void {
    const machine = this.#machine;
    machine.setU32(machine.u32(ADDRESSES.PL_psig_ptr), handler);
    machine.setU32(machine.u32(ADDRESSES.PL_psig_name), nameValue);
    const firstName = machine.u32(ADDRESSES.PL_sig_name);
    machine.withString(name, (text) => {
      machine.setU32(ADDRESSES.PL_sig_name, text);
      try {
        machine.c.run_signal_handler(0);
      } finally {
        machine.setU32(ADDRESSES.PL_sig_name, firstName);
      }
    });
  }
}
