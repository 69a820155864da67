import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';
import { XS_FUNCTIONS } from './table.ts';

/** Defines the functions that stand in for a module's C half, as XSLoader would. */
export function loadModule({ calls }: Api, module: string): void {
  for (const [index, { module: owner, name, prototype }] of XS_FUNCTIONS.entries()) {
    if (owner === module) calls.define(name, prototype, index);
  }
}

export function runModuleFunction(api: Api, sub: Sv): void {
  const { calls, values } = api;
  const { least, most, usage, run } = XS_FUNCTIONS[calls.numberOf(sub)] ?? values.croak('Not a function of a module');
  const mark = calls.popMark();
  const count = calls.countAbove(mark);
  if (count < least || count > most) values.croak(`Usage: ${usage}`);
  // Most calls are spared a list of their arguments.
  if (count === 1) calls.replaceAbove(mark, run(api, calls.argument(mark, 0)));
  else if (count === 2) calls.replaceAbove(mark, run(api, calls.argument(mark, 0), calls.argument(mark, 1)));
  else calls.replaceAbove(mark, run(api, ...calls.allAbove(mark)));
}
