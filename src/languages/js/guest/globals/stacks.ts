import { apply, define, each, toText, uncurry } from '../intrinsics.ts';

const NativeError = Error;
const errorText = uncurry(Error.prototype.toString);
const filter = uncurry(Array.prototype.filter) as <Item>(items: Item[], keep: (item: Item) => boolean) => Item[];

/** Keeps our own frames out of `error.stack`, and away from a snippet's `Error.prepareStackTrace`. */
export function hideOurFrames(): void {
  let custom: unknown;
  let isInCustom = false;

  function prepareStackTrace(error: Error, sites: NodeJS.CallSite[]): unknown {
    // The snippet is the only code that is run by `eval`.
    const own = filter(sites, (site) => site.isEval());
    if (typeof custom === 'function' && !isInCustom) {
      // The snippet's function may call the one that it replaced, which is this one.
      isInCustom = true;
      try {
        return apply(custom, NativeError, [error, own]);
      } finally {
        isInCustom = false;
      }
    }
    let stack = errorText(error);
    each(own, (site) => {
      stack += `\n    at ${describe(site)}`;
    });
    return stack;
  }

  define(NativeError, 'prepareStackTrace', {
    get: () => prepareStackTrace,
    set(value: unknown): void {
      custom = value;
    },
  });
}

function describe(site: NodeJS.CallSite): string {
  const place = `snippet:${site.getLineNumber()}:${site.getColumnNumber()}`;
  const name = site.getFunctionName();
  return !name || name === 'eval' ? place : `${site.isConstructor() ? 'new ' : ''}${toText(name)} (${place})`;
}
