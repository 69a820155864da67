import { CALLBACKS, HOOK_IMPORT, HOOKS, type Hook, REPLACED } from '../guest/c/interface.ts';
import { bodyOf, call, constant, local, OP } from './code.ts';
import { I32, KIND, type Module, type Signature } from './module.ts';

const MAX_ARGUMENTS = 5;

/**
 * Sends the calls of some functions to the guest, and adds the guest's callbacks. A new import would give every function
 * another number, so these take over one that served only a debugging aid.
 */
export function addHooks(module: Module): void {
  const hookImport = module.imports.findIndex(({ name }) => name === 'js_wasm_trace');
  const hookType = module.addType(Array(1 + MAX_ARGUMENTS).fill(I32), [I32]);
  module.imports[hookImport] = { name: HOOK_IMPORT, type: hookType };
  module.function('wasm_trace').body = bodyOf([OP.unreachable]);

  function forwarding(hook: string, type: number): Uint8Array {
    const { parameters, results } = module.types[type] as Signature;
    const args = Array.from({ length: MAX_ARGUMENTS }, (_, index) =>
      index < parameters.length ? local(index) : constant(0),
    );
    return bodyOf(
      constant(HOOKS.indexOf(hook as Hook)),
      ...args,
      call(hookImport),
      results.length > 0 ? [] : [OP.drop],
    );
  }

  for (const [name, index] of Object.entries(REPLACED)) {
    const func = module.function(index ?? name);
    func.body = forwarding(name, func.type);
  }
  for (const [name, model] of Object.entries(CALLBACKS)) {
    const { type } = module.function(model);
    module.exports.set(name, { kind: KIND.function, index: module.addFunction(type, forwarding(name, type)) });
  }
}
