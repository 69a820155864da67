import type { Sv } from '../c/exports.ts';
import type { Op, OpCode } from '../c/op-table.ts';
import type { Value } from '../c/values.ts';
import type { System } from '../system.ts';
import { CRYPT_OPS } from './crypt.ts';
import { DATABASE_OPS } from './databases.ts';
import { FCNTL_OPS } from './fcntl.ts';
import { FILE_OPS } from './files.ts';
import { PIPE_OPS } from './pipes.ts';
import { PROCESS_OPS } from './process.ts';
import type { Arity, OpTable, Replacement, Wrapper } from './types.ts';
import { UNAVAILABLE_OPS } from './unavailable.ts';

export const OPS: OpTable = {
  ...FILE_OPS,
  ...PROCESS_OPS,
  ...CRYPT_OPS,
  ...FCNTL_OPS,
  ...DATABASE_OPS,
  ...PIPE_OPS,
  ...UNAVAILABLE_OPS,
};

interface Patch {
  definition: Replacement | Wrapper;
  original(): Op;
}

/**
 * Our own code for some of Perl's ops. Working at this level, and not through CORE::GLOBAL, leaves parsing,
 * `CORE::flock`, a snippet's own overrides and Safe's masks as they are on Linux.
 */
export class Ops {
  readonly #code: OpCode;
  readonly #patches = new Map<number, Patch>();

  constructor(code: OpCode) {
    this.#code = code;
    for (const [type, name] of code.names().entries()) {
      const definition = Object.hasOwn(OPS, name) ? OPS[name] : undefined;
      if (definition) this.#patches.set(type, { definition, original: code.original(type) });
    }
  }

  /** Must come before Perl compiles anything. */
  install(): void {
    for (const type of this.#patches.keys()) this.#code.divert(type);
  }

  /** Runs the current op and returns the next. */
  run(system: System): Op {
    const code = this.#code;
    const { stack, values } = system;
    const op = code.current;
    const patch = this.#patches.get(code.type(op));
    if (!patch) throw new Error('an op was sent to the wrong code');
    const { definition, original } = patch;
    const args = stack.peek(this.#argumentCount(system, op, definition.arity));
    const call = { system, args, wantsList: code.wantsList(op), isSpecial: code.isSpecial(op) };

    if ('around' in definition) {
      const base = stack.height - args.length;
      let next: Op = 0;
      definition.around(call, (): Sv[] => {
        next = original();
        return stack.peek(stack.height - base);
      });
      return next;
    }

    if (definition.unless?.(call)) return original();
    const result = system.call<Value | Value[]>(() => definition.run(call), definition.failed);
    const results = !Array.isArray(result) ? [result] : call.wantsList ? result : [result[0]];
    if (definition.arity === 'list') stack.dropMark();
    stack.drop(args.length);
    stack.push(results.map((value) => values.mortal(value)));
    return code.next(op);
  }

  #argumentCount({ stack }: System, op: Op, arity: Arity): number {
    if (arity === 'list') return stack.listLength;
    return arity === 'counted' ? this.#code.argumentCount(op) : arity;
  }
}
