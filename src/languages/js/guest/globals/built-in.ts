import { define, each, enumerableNames, NativeTypeError, uncurry } from '../intrinsics.ts';

type Callable = (...args: never[]) => unknown;
const bind = uncurry(Function.prototype.bind);

/** V8 quotes a function's source in some error messages. A bound function has none. */
export function asBuiltIn(name: string, implementation: Callable): Callable {
  const bound = bind(implementation, undefined);
  define(bound, 'name', { value: name });
  return bound;
}

export function addFunctions(target: object, functions: Record<string, Callable>): void {
  each(enumerableNames(functions), (name) => {
    const value = asBuiltIn(name, functions[name] as Callable);
    define(target, name, { value, writable: true, configurable: true, enumerable: true });
  });
}

export function requireArgument(name: string, args: unknown[]): unknown {
  if (args.length === 0) throw new NativeTypeError(`${name} needs an argument`);
  return args[0];
}
