import { CUSTOM_INSPECT } from '../inspect/index.ts';
import { contains, define, defineBuiltIn, deleteProperty, descriptorOf, each, realm } from '../intrinsics.ts';

/** The bundler turns each `require` into a call that runs the library the first time. */
declare function require(name: string): unknown;

interface Encoding {
  TextEncoder: typeof TextEncoder;
  TextDecoder: typeof TextDecoder;
}
interface Urls {
  URL: typeof URL;
  URLSearchParams: typeof URLSearchParams;
}
type Show = (value: unknown) => string;

const URL_FIELDS = 'href origin protocol username password host hostname port pathname search searchParams hash';

let encoding: Encoding | undefined;
let urls: Urls | undefined;

export function loadEncoding(): Encoding {
  // The library would use these globals if it found them, and they are our own getters.
  encoding ??= withGlobals({ TextEncoder: undefined, TextDecoder: undefined }, () => {
    const library = require('@exodus/bytes/encoding.js') as Encoding;
    showFields(library.TextEncoder, 'TextEncoder', 'encoding');
    showFields(library.TextDecoder, 'TextDecoder', 'encoding fatal ignoreBOM');
    return library;
  });
  return encoding;
}

function loadUrls(): Urls {
  const { TextEncoder, TextDecoder } = loadEncoding();
  // The library reads these two getters as it loads, for a type check that a URL never needs.
  const standIn = {
    prototype: {
      get byteLength() {
        return 0;
      },
      get growable() {
        return false;
      },
    },
  };
  urls ??= withGlobals({ TextEncoder, TextDecoder, SharedArrayBuffer: standIn }, () => {
    const library = require('whatwg-url') as Urls;
    showFields(library.URL, 'URL', URL_FIELDS);
    defineBuiltIn(library.URLSearchParams.prototype, CUSTOM_INSPECT, showSearchParams);
    return library;
  });
  return urls;
}

const LAZY_GLOBALS = [
  { name: 'TextEncoder', load: () => loadEncoding().TextEncoder },
  { name: 'TextDecoder', load: () => loadEncoding().TextDecoder },
  { name: 'URL', load: () => loadUrls().URL },
  { name: 'URLSearchParams', load: () => loadUrls().URLSearchParams },
];

/** These take many times longer to load than all the rest, so only a snippet that uses them pays. */
export function addLibraries(): void {
  each(LAZY_GLOBALS, ({ name, load }) => {
    define(realm, name, { get: load, set: (value) => defineBuiltIn(realm, name, value), configurable: true });
  });
}

/** Loading before the snippet runs is safe from whatever it does to the built-ins. */
export function loadLibrariesNamedIn(code: string): void {
  each(LAZY_GLOBALS, ({ name, load }) => {
    if (contains(code, name)) defineBuiltIn(realm, name, load());
  });
}

function withGlobals<Result>(globals: Record<string, unknown>, load: () => Result): Result {
  const saved = Object.keys(globals).map((name) => ({ name, descriptor: descriptorOf(realm, name) }));
  for (const { name } of saved) defineBuiltIn(realm, name, globals[name]);
  try {
    return load();
  } finally {
    for (const { name, descriptor } of saved) {
      if (descriptor) define(realm, name, descriptor);
      else deleteProperty(realm, name);
    }
  }
}

/** These classes keep their state out of sight, behind getters. */
function showFields(type: NewableFunction, name: string, fields: string): void {
  define(type, 'name', { value: name });
  defineBuiltIn(
    type.prototype,
    CUSTOM_INSPECT,
    function (this: Record<string, unknown>, depth: number, _: unknown, show: Show) {
      if (depth < 0) return `[${name}]`;
      return `${name} { ${fields
        .split(' ')
        .map((field) => `${field}: ${show(this[field])}`)
        .join(', ')} }`;
    },
  );
}

function showSearchParams(this: URLSearchParams, _depth: number, _options: unknown, show: Show): string {
  const pairs = Array.from(this, ([key, value]) => `${show(key)} => ${show(value)}`);
  return `URLSearchParams {${pairs.length > 0 ? ` ${pairs.join(', ')} ` : ''}}`;
}
