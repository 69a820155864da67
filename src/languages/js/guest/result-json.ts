import { proxyParts } from './globals/proxy.ts';
import {
  arrayPrototype,
  enumerableNames,
  getPrototypeOf,
  hasOwn,
  isArray,
  isFiniteNumber,
  isObject,
  objectPrototype,
  toJson,
  uncurry,
} from './intrinsics.ts';
import { TextBuilder } from './text-builder.ts';

const MAX_DEPTH = 64;

/** Far quicker than fetching each member's descriptor. */
const lookupGetter = uncurry(Reflect.get(objectPrototype, '__lookupGetter__') as (key: PropertyKey) => unknown);

/**
 * Plain data as JSON text, with anything else inside it as the string that `show` gives. Null when the value itself is
 * not plain data, or is cyclic, too deep or too long. No getter, trap or `toJSON` is called.
 */
export function resultJsonOf(root: unknown, maxLength: number, show: (value: unknown) => string): string | null {
  const json = new TextBuilder();

  function write(value: unknown, depth: number): boolean {
    if (!isPlain(value)) return writeScalar(show(value));
    if (!isObject(value)) return writeScalar(value ?? null);
    if (depth >= MAX_DEPTH) return false;
    const names = isArray(value) ? null : enumerableNames(value);
    const count = names ? names.length : (value.length as number);
    if (json.length + 2 * count > maxLength) return false;
    json.add(names ? '{' : '[');
    for (let index = 0; index < count; index++) {
      const name = names?.[index];
      if (index > 0) json.add(',');
      if (name !== undefined) {
        if (!writeScalar(name)) return false;
        json.add(':');
      }
      if (!write(memberOf(value, name ?? index), depth + 1)) return false;
    }
    json.add(names ? '}' : ']');
    return json.length <= maxLength;
  }

  function writeScalar(value: unknown): boolean {
    if (typeof value === 'string' && value.length > maxLength) return false;
    json.add(typeof value === 'number' ? `${value}` : toJson(value));
    return json.length <= maxLength;
  }

  return isPlain(root) && write(root, 0) ? json.text : null;
}

function isPlain(value: unknown): boolean {
  if (typeof value === 'number') return isFiniteNumber(value);
  if (typeof value === 'bigint' || typeof value === 'symbol' || typeof value === 'function') return false;
  if (!isObject(value)) return true;
  if (proxyParts(value)) return false;
  const prototype = getPrototypeOf(value);
  return prototype === null || prototype === (isArray(value) ? arrayPrototype : objectPrototype);
}

function memberOf(value: Record<PropertyKey, unknown>, key: PropertyKey): unknown {
  if (!hasOwn(value, key)) return undefined;
  return lookupGetter(value, key) ? '[Getter]' : value[key];
}
