import type { Sv } from '../c/exports.ts';
import type { Value } from '../c/values.ts';
import type { System } from '../system.ts';
import { B_FUNCTIONS } from './b.ts';
import { DRIVER_FUNCTIONS } from './driver.ts';
import { MODULE_FUNCTIONS } from './modules.ts';
import { SYSTEM_FUNCTIONS } from './system.ts';
import type { HostFunctions } from './types.ts';

const TABLE: HostFunctions = {
  ...DRIVER_FUNCTIONS,
  ...MODULE_FUNCTIONS,
  ...B_FUNCTIONS,
  ...SYSTEM_FUNCTIONS,
};
const FUNCTIONS = Object.values(TABLE);

export function defineHostFunctions({ subs }: System): void {
  for (const [index, name] of Object.keys(TABLE).entries()) {
    subs.define(name.includes('::') ? name : `Sandcamel::Host::${name}`, index);
  }
}

export function runHostFunction(system: System, sub: Sv): void {
  const { subs, values, stack } = system;
  const run = FUNCTIONS[subs.numberOf(sub)] ?? values.croak('Not a host function');
  const args = stack.peek(stack.listLength).map((sv) => values.fetch(sv));
  const result = system.call<Value | Value[]>(() => run(system, ...args), undefined);
  stack.dropMark();
  stack.drop(args.length);
  stack.push((Array.isArray(result) ? result : [result]).map((value) => values.mortal(value)));
}
