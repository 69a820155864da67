import { encodeUtf8 } from '../../../capture/utf8.ts';
import type { Outcome } from '../../../sandbox/guest/types.ts';
import { operatorLibrary } from '../../../system/fs/library.ts';
import { Halt } from '../../../system/halt.ts';
import type { Kernel } from '../../../system/kernel.ts';
import { wasiImports } from '../../../system/wasi.ts';
import type { Sv } from './c/exports.ts';
import { libcImports } from './c/libc.ts';
import type { Machine } from './c/machine.ts';
import { callerImports } from './hooks/caller.ts';
import { interpreterImports } from './hooks/interpreter.ts';
import { perlioImports } from './hooks/perlio.ts';
import { syntaxImports } from './hooks/syntax.ts';
import { uncaughtErrorImports } from './hooks/uncaught-error.ts';
import { defineHostFunctions, runHostFunction } from './host-functions/index.ts';
import type { Ops } from './ops/index.ts';
import { System } from './system.ts';
import { runModuleFunction } from './xs/index.ts';
import { c3Order } from './xs/mro/c3.ts';

/** What Perl dies with, instead of calling malloc, when a size does not fit 32 bits. */
const IMPOSSIBLE_SIZE = /^(Out of memory (during|in) |panic: (memory wrap|string extend)).* at .* line \d+/;

/** One run of the `perl` command, on a machine whose memory is pristine. It takes the steps of perl's own `main`. */
export class Interpreter {
  readonly system: System;
  /** Where the operator's folders are seen. Their real paths stay unknown to the snippet. */
  readonly #folders: string[] = [];
  #compiled = false;

  constructor(machine: Machine, ops: Ops, kernel: Kernel) {
    const system = new System(machine, kernel);
    this.system = system;
    for (let folder = 1; folder < kernel.services.folderCount; folder++) {
      this.#folders.push(`/lib${folder}`);
      kernel.mount(`/lib${folder}`, operatorLibrary(kernel.services, folder, kernel.budget));
    }
    machine.useImports({
      ...wasiImports({
        memory: machine,
        kernel,
        sleep: (ms) => system.signals.sleep(ms),
        directoryMode: () => 0o777,
      }),
      ...libcImports(machine, kernel),
      ...perlioImports(system),
      ...interpreterImports(system),
      ...callerImports(system),
      ...syntaxImports(system),
      ...uncaughtErrorImports(system),
      run_op: () => ops.run(system),
      run_xs: (sub: Sv) => runHostFunction(system, sub),
      run_module_function: (sub: Sv) => runModuleFunction(system.api, sub),
      resolve_c3: (stash: Sv) => c3Order(system.api, stash),
      clean_up: () => system.scopes.cleanUp(),
      xs_init: () => this.#finishSetUp(),
      // zeroperl_init would go on to these two. We want it only to construct the interpreter.
      perl_parse: () => 0,
      perl_run: () => 0,
    });
    ops.install();
    system.state.construct();
  }

  compile(args: readonly string[]): void {
    this.#compiled = this.system.state.parse(['perl', ...args].map(encodeUtf8));
  }

  /** Runs what was compiled, or these arguments, and then `END` blocks and global destruction. */
  run(args?: readonly string[]): Outcome {
    const { originals, state, report } = this.system;
    this.system.startedAt = Date.now();
    let halt: Halt;
    try {
      if (args) this.compile(args);
      if (this.#compiled) originals.original_perl_run();
      state.destruct();
      halt = new Halt('ok', null, state.status);
    } catch (error) {
      halt = error instanceof Halt ? error : haltFor(error, this.system);
    }
    if (halt.status === 'ok' && report.died) {
      halt = new Halt(IMPOSSIBLE_SIZE.test(report.errors ?? '') ? 'memory' : 'died', report.errors);
    }
    const { status, message, exitCode } = halt;
    const { value, resultJson } = status === 'ok' ? report : { value: null, resultJson: null };
    return { status, message, exitCode, value, resultJson, attempted: [...this.system.kernel.attempted] };
  }

  #finishSetUp(): void {
    const { originals, state, values, signals } = this.system;
    originals.original_xs_init();
    state.osName = 'linux';
    defineHostFunctions(this.system);
    signals.createHandlers();
    for (const path of this.#folders) values.push(values.variable('@', 'INC'), values.newString(path));
  }
}

function haltFor(error: unknown, { state }: System): Halt {
  const text = error instanceof Error ? error.message : String(error);
  if (/allocation failed/i.test(text)) return new Halt('memory');
  if (/call stack/.test(text) || state.ranOutOfStack) return new Halt('crashed', 'Perl ran out of C stack');
  return new Halt('crashed', error instanceof WebAssembly.RuntimeError ? `Perl trapped (${text})` : text);
}
