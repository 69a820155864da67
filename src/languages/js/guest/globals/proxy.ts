import { construct, defineBuiltIn, realm, setPrototypeOf, weakTable } from '../intrinsics.ts';
import { asBuiltIn } from './built-in.ts';

/** Both are null once the proxy is revoked. */
export interface ProxyParts {
  target: object | null;
  handler: object | null;
}

const NativeProxy = Proxy;
const { revocable } = Proxy;
const proxies = weakTable<ProxyParts>();

export function proxyParts(value: object): ProxyParts | undefined {
  return proxies.get(value);
}

/** A constructor that is `original` in all but what `new` does. */
export function withConstruct<Constructor extends object>(
  original: Constructor,
  make: (args: unknown[], newTarget: NewableFunction) => object,
): Constructor {
  const handler = { construct: (_: unknown, args: unknown[], newTarget: NewableFunction) => make(args, newTarget) };
  return new NativeProxy(original, setPrototypeOf(handler, null));
}

/** Remembers what each proxy is made of, so that it can be shown without running its traps. */
export function trackProxies(): void {
  const tracking = withConstruct(NativeProxy, (args) => {
    const proxy = construct(NativeProxy, args);
    proxies.set(proxy, { target: args[0] as object, handler: args[1] as object });
    return proxy;
  });
  const trackingRevocable = (target: object, handler: object): object => {
    const { proxy, revoke } = revocable(target, handler);
    proxies.set(proxy, { target, handler });
    return {
      proxy,
      revoke: asBuiltIn('', () => {
        proxies.set(proxy, { target: null, handler: null });
        revoke();
      }),
    };
  };
  defineBuiltIn(NativeProxy, 'revocable', asBuiltIn('revocable', trackingRevocable));
  defineBuiltIn(realm, 'Proxy', tracking);
}
