import { decodeUtf8 } from '../../../capture/utf8.ts';
import type { Job, Outcome } from '../../../sandbox/guest/types.ts';
import { operatorLibrary } from '../../../system/fs/library.ts';
import { Stream } from '../../../system/fs/nodes.ts';
import { Halt } from '../../../system/halt.ts';
import type { Kernel } from '../../../system/kernel.ts';
import { wasiImports } from '../../../system/wasi.ts';
import driver from '../driver.rb' with { type: 'text' };
import turnOnWarnings from '../warnings.rb' with { type: 'text' };
import { OUT_OF_STACK } from './c/control.ts';
import type { Value } from './c/exports.ts';
import { fileImports } from './c/files.ts';
import { heapImports } from './c/heap.ts';
import type { Machine } from './c/machine.ts';
import { processImports } from './c/process.ts';
import { BusyClock, timeImports } from './c/time.ts';
import { Vm } from './c/vm.ts';
import { resultJsonOf } from './result-json.ts';

type Shown = Pick<Outcome, 'value' | 'resultJson'>;

const KB = 1024;
const MAX_CHARACTER_BYTES = 4;

/** Ruby reads these as it starts. They are gone by the time that the snippet runs. */
function tuning(memoryBytes: number): Record<string, number> {
  return {
    RUBY_THREAD_VM_STACK_SIZE: 512 * KB,
    RUBY_FIBER_VM_STACK_SIZE: 256 * KB,
    RUBY_FIBER_MACHINE_STACK_SIZE: 1024 * KB,
    // Garbage must be collected well before it reaches the snippet's limit.
    RUBY_GC_MALLOC_LIMIT: memoryBytes / 16,
    RUBY_GC_MALLOC_LIMIT_MAX: memoryBytes / 8,
    RUBY_GC_OLDMALLOC_LIMIT: memoryBytes / 8,
    RUBY_GC_OLDMALLOC_LIMIT_MAX: memoryBytes / 4,
  };
}

/** One run of `ruby -e`, on a machine whose memory is pristine. It starts Ruby, and then waits for the code. */
export class Interpreter {
  readonly kernel: Kernel;
  readonly #machine: Machine;
  readonly #vm: Vm;
  /** The text of each error that nothing caught. */
  #errors: string | null = null;

  constructor(machine: Machine, kernel: Kernel) {
    this.kernel = kernel;
    this.#machine = machine;
    this.#vm = new Vm(machine);
    const busy = new BusyClock(kernel);
    const sleep = (ms: number): void => busy.sleep(ms);
    machine.useImports({
      ...wasiImports({ memory: machine, kernel, sleep, directoryMode: () => 0o777 }),
      ...heapImports(machine, kernel.budget),
      ...fileImports(machine, kernel),
      ...timeImports(machine, kernel, busy),
      ...processImports(machine, kernel),
      error_printed: () => {
        this.#errors = decodeUtf8(this.#vm.errorText(kernel.host.outputBytes + MAX_CHARACTER_BYTES));
      },
    });
    // Our socket.rb writes here.
    kernel.devices.add('network', new Stream('device', { write: () => kernel.attempted.add('network') }));

    const variables = Object.entries(tuning(kernel.host.memoryBytes));
    for (const [name, bytes] of variables) machine.setVariable(name, String(Math.floor(bytes)));
    this.#vm.start(['ruby', '--disable-gems', ...this.#mountFolders(), '-e', '']);
    this.#vm.load('driver', driver);
    for (const [name] of variables) machine.setVariable(name, undefined);
  }

  run({ code, stdin, warnings }: Job): Outcome {
    this.kernel.begin(stdin);
    let shown: Shown | null = null;
    let halt: Halt;
    try {
      if (warnings) this.#vm.load('warnings', turnOnWarnings);
      const ending = this.#vm.runProgram(`${code}\n`);
      const inspected = ending.value === null ? ending : this.#vm.inspect(ending.value);
      if (ending.value !== null && inspected.value !== null) shown = this.#shown(ending.value, inspected.value);
      halt = new Halt('ok', null, this.#vm.cleanUp(inspected.state));
    } catch (error) {
      halt = error instanceof Halt ? error : this.#haltFor(error);
    }
    if (this.#errors !== null && (halt.status === 'ok' || halt.status === 'died'))
      halt = new Halt('died', this.#errors);
    const { status, message, exitCode } = halt;
    const { value = null, resultJson = null } = (status === 'ok' && shown) || {};
    return { status, message, exitCode, value, resultJson, attempted: [...this.kernel.attempted] };
  }

  #shown(value: Value, inspected: Value): Shown {
    const { values } = this.#vm;
    const { outputBytes } = this.kernel.host;
    // Walking a value takes memory, and one that is too long to show is hardly shorter as JSON.
    const fits = values.byteLength(inspected) <= 2 * outputBytes;
    return {
      value: decodeUtf8(values.binary(inspected, outputBytes + MAX_CHARACTER_BYTES)),
      resultJson: fits ? resultJsonOf(values, value, outputBytes) : null,
    };
  }

  /** Returns the switches that put the operator's folders in `$LOAD_PATH`. Their real paths stay unknown to the snippet. */
  #mountFolders(): string[] {
    const { services, budget } = this.kernel;
    return Array.from({ length: services.folderCount - 1 }, (_, index) => {
      this.kernel.mount(`/lib${index + 1}`, operatorLibrary(services, index + 1, budget));
      return `-I/lib${index + 1}`;
    });
  }

  #haltFor(error: unknown): Halt {
    const text = error instanceof Error ? error.message : String(error);
    if (/allocation failed|Memory\.grow/i.test(text)) return new Halt('memory');
    if (/call stack/.test(text) || this.#machine.ranOutOfStack) return new Halt('crashed', OUT_OF_STACK);
    return new Halt('crashed', error instanceof WebAssembly.RuntimeError ? `Ruby trapped (${text})` : text);
  }
}
