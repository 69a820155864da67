import { decodeUtf8, encodeUtf8 } from '../../../capture/utf8.ts';
import type { Job, Outcome } from '../../../sandbox/guest/types.ts';
import { Halt } from '../../../system/halt.ts';
import type { Kernel } from '../../../system/kernel.ts';
import driver from '../driver.lua' with { type: 'text' };
import json from '../json.lua' with { type: 'text' };
import show from '../show.lua' with { type: 'text' };
import { luaImports } from './imports.ts';
import { type Ending, type Machine, State } from './state.ts';

/** Places on the stack: the driver's three functions, and then the snippet or what it gave. */
const [SHOW_ERROR, SHOW_VALUES, START_CLOCK, SNIPPET] = [1, 2, 3, 3];
const CHUNK_NAME = 'snippet';
const NO_POPEN = "'popen' not supported";

type Said = Pick<Outcome, 'status'> & Partial<Outcome>;

/** One run of the `lua` command, on a machine whose memory is pristine. No frame of ours lies under the snippet. */
export class Interpreter {
  readonly #kernel: Kernel;
  readonly #state: State;

  constructor(machine: Machine, kernel: Kernel) {
    const imports = luaImports(machine, kernel);
    const random = new DataView(kernel.services.randomBytes(8).buffer);
    // Lua seeds its hashes and `math.random` from the clock and from addresses, so both are random while it starts.
    const randomTime = (): number => 1000 * (random.getUint32(0) * 2 ** 10 + (random.getUint16(4) >> 6));
    machine.useImports({ ...imports, emscripten_date_now: randomTime });
    machine.c.malloc(random.getUint16(6));
    this.#kernel = kernel;
    this.#state = new State(machine);
    machine.useImports(imports);
    for (const [name, source] of Object.entries({ driver, show, json })) this.#require(this.#state.load(name, source));
    this.#require(this.#state.call(1));
  }

  run({ code, stdin }: Job): Outcome {
    this.#kernel.begin(stdin);
    let said: Said;
    try {
      this.#state.call(START_CLOCK);
      said = this.#evaluate(encodeUtf8(code).replace(/^#!/, '--'));
      this.#state.close();
    } catch (error) {
      said = error instanceof Halt ? error : { status: 'crashed', message: causeOf(error) };
    }
    const { status, message = null, value = null, resultJson = null, exitCode = 0 } = said;
    if (message?.endsWith(NO_POPEN)) this.#kernel.attempted.add('process');
    return { status, message, value, resultJson, exitCode, attempted: [...this.#kernel.attempted] };
  }

  #evaluate(code: string): Said {
    let ending = this.#compile(code);
    if (ending === 'ok') ending = this.#state.call(SNIPPET);
    if (ending === 'ok') ending = this.#show(SHOW_VALUES);
    if (ending === 'ok') return { status: 'ok', value: this.#textAt(2), resultJson: this.#textAt(3) };
    if (ending === 'error') ending = this.#show(SHOW_ERROR);
    return ending === 'memory' ? { status: 'memory' } : { status: 'died', message: this.#textAt(1) ?? '' };
  }

  /** As an expression if it is one, as at Lua's own prompt. */
  #compile(code: string): Ending {
    if (this.#state.load(CHUNK_NAME, `return ${code}`) === 'ok') return 'ok';
    this.#state.height = SNIPPET - 1;
    return this.#state.load(CHUNK_NAME, code);
  }

  /** Calls one of the driver's functions with the limit and all that lies above it on the stack. */
  #show(place: number): Ending {
    this.#state.insertInteger(place + 1, this.#kernel.host.outputBytes);
    return this.#state.call(place);
  }

  #textAt(place: number): string | null {
    const binary = place <= this.#state.height ? this.#state.stringAt(place) : null;
    return binary && decodeUtf8(binary);
  }

  #require(ending: Ending): void {
    if (ending !== 'ok') throw new Error(`Lua's driver failed: ${this.#state.stringAt(this.#state.height)}`);
  }
}

function causeOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  if (/call stack/.test(text)) return 'Lua ran out of C stack';
  return error instanceof WebAssembly.RuntimeError ? `Lua trapped (${text})` : text;
}
