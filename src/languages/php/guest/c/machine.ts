import { putString } from '../../../../system/emscripten/process.ts';
import { Instance } from '../../../../system/instance.ts';
import type { Pointer } from '../../../../system/memory.ts';
import {
  CALLBACKS,
  type Callback,
  type Exports,
  HOOK_IMPORT,
  HOOKS,
  type Hook,
  type Hooks,
  type VARIABLES,
} from './interface.ts';

type CFunction = (...args: number[]) => Pointer;

/** JavaScript Promise Integration, which gives WebAssembly code stacks that can wait. */
const { Suspending, promising } = WebAssembly as unknown as {
  Suspending: new (wait: (from: Pointer, to: Pointer) => Promise<number>) => object;
  promising(func: CFunction): (...args: number[]) => Promise<Pointer>;
};

/** A function that calls no other may use up to 128 bytes below the stack pointer without moving it. */
const UNCHECKED_STACK_BYTES = 256;

export interface Stack {
  pointer: Pointer;
  limit: Pointer;
}

export function stackAt(start: Pointer, bytes: number): Stack {
  return { pointer: (start + bytes) & ~15, limit: start + UNCHECKED_STACK_BYTES };
}

/** PHP's instance, with its hooks, its variables and its C stack. */
export class Machine extends Instance<Exports> {
  hooks: Partial<Hooks> = {};
  /** C's `swapcontext`. The calling stack goes on when the promise is fulfilled. */
  swapContext: (from: Pointer, to: Pointer) => Promise<number> = () => Promise.resolve(-1);

  constructor(module: WebAssembly.Module) {
    const objects = {
      [HOOK_IMPORT]: (index: number, ...args: number[]): unknown => this.hooks[HOOKS[index] as Hook]?.(...args),
      swapcontext: new Suspending((from, to) => this.swapContext(from, to)),
    };
    super(module, { title: 'PHP', objects });
    for (const name of Object.keys(CALLBACKS) as Callback[]) {
      this.c.__indirect_function_table.set(this.pointerTo(name), Reflect.get(this.c, name));
    }
  }

  get stack(): Stack {
    return { pointer: this.c.__stack_pointer.value, limit: this.c.stack_limit.value };
  }

  set stack({ pointer, limit }: Stack) {
    this.c.__stack_pointer.value = pointer;
    this.c.stack_limit.value = limit;
  }

  addressOf(variable: (typeof VARIABLES)[number]): Pointer {
    return this.c[variable].value;
  }

  pointerTo(callback: Callback): Pointer {
    return this.c.__indirect_function_table.length - Object.keys(CALLBACKS).length + HOOKS.indexOf(callback);
  }

  functionAt(pointer: Pointer): CFunction {
    return this.c.__indirect_function_table.get(pointer) as CFunction;
  }

  /** Calls a function on a V8 stack of its own, from which PHP can switch to a fiber. */
  start(func: CFunction, ...args: number[]): Promise<Pointer> {
    return promising(func)(...args);
  }

  /** A C string that is never freed. */
  newString(binary: string): Pointer {
    const address = this.c.malloc(binary.length + 1);
    putString(this, address, binary);
    return address;
  }

  setErrno(errno: number): void {
    this.setU32(this.c.__errno_location(), errno);
  }

  /** Whether this is how PHP leaves all that it is doing after a fatal error. */
  isBailout(thrown: unknown): boolean {
    return thrown instanceof WebAssembly.Exception && thrown.is(this.c.__c_longjmp);
  }
}
