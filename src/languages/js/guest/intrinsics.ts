/**
 * Built-ins as they were before the snippet ran. A snippet shares our realm and may replace any global or method, so
 * code that reports on it uses only these: no method calls on built-in objects, no `for…of`, spread or `await`.
 */

const { bind, call } = Function.prototype;

export const uncurry = bind.bind(call) as <This, Args extends unknown[], Result>(
  method: (this: This, ...args: Args) => Result,
) => (self: This, ...args: Args) => Result;

export const { apply, construct, deleteProperty, getPrototypeOf } = Reflect;
export const { getOwnPropertySymbols, hasOwn, is: sameValue, keys: enumerableNames, setPrototypeOf } = Object;
export const { isArray } = Array;
export const { stringify: toJson } = JSON;
export const { min } = Math;
export const { isFinite: isFiniteNumber, parseFloat: parseNumber, parseInt: parseInteger } = Number;
export const { toStringTag } = Symbol;
export const realm = globalThis as Record<PropertyKey, unknown>;
export const toText = String;
export const toNumber = Number;
export const Bytes = Uint8Array;
export const NativeTypeError = TypeError;
export const objectPrototype = Object.prototype;
export const arrayPrototype = Array.prototype;
export const promisePrototype = Promise.prototype;
export const typedArrayPrototype = getPrototypeOf(Uint8Array.prototype) as object;

const { defineProperty, getOwnPropertyDescriptor } = Reflect;

export const charCodeAt = uncurry(String.prototype.charCodeAt);
export const endsWith = uncurry(String.prototype.endsWith);
export const indexOf = uncurry(String.prototype.indexOf);
export const padStart = uncurry(String.prototype.padStart);
export const slice = uncurry(String.prototype.slice);
export const toUpperCase = uncurry(String.prototype.toUpperCase);
export const toFixed = uncurry(Number.prototype.toFixed);
export const toRadix = uncurry(Number.prototype.toString);
export const inheritedBy = uncurry(Object.prototype.isPrototypeOf) as (prototype: object, value: unknown) => boolean;
export const isEnumerable = uncurry(Object.prototype.propertyIsEnumerable);
const then = uncurry(Promise.prototype.then);
export const sourceOf = uncurry(Function.prototype.toString) as (value: object) => string;
const exec = uncurry(RegExp.prototype.exec);

export function matches(pattern: RegExp, text: string): boolean {
  return exec(pattern, text) !== null;
}

export function contains(text: string, part: string): boolean {
  return indexOf(text, part) >= 0;
}

export function replaceText(text: string, from: string, to: string): string {
  let replaced = '';
  let start = 0;
  for (let found = indexOf(text, from); found >= 0; found = indexOf(text, from, start)) {
    replaced += slice(text, start, found) + to;
    start = found + from.length;
  }
  return replaced + slice(text, start);
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** An array with no prototype, so no setter or method of the snippet's applies to it. */
export interface List<Item> {
  length: number;
  [index: number]: Item;
}

export function list<Item>(): List<Item> {
  return setPrototypeOf([], null);
}

export function push<Item>(items: List<Item>, item: Item): void {
  items[items.length] = item;
}

export function each<Item>(items: ArrayLike<Item>, visit: (item: Item, index: number) => void): void {
  for (let index = 0; index < items.length; index++) visit(items[index] as Item, index);
}

export function positionOf<Item>(items: ArrayLike<Item>, item: Item): number {
  for (let index = 0; index < items.length; index++) if (items[index] === item) return index;
  return -1;
}

export function joined(items: ArrayLike<string>, separator: string): string {
  let text = '';
  each(items, (item, index) => {
    text += index === 0 ? item : separator + item;
  });
  return text;
}

export function dictionary<Value>(): Record<PropertyKey, Value> {
  return setPrototypeOf({}, null);
}

export type WeakTable<Value> = Pick<WeakMap<object, Value>, 'get' | 'set'>;
const NativeWeakMap = WeakMap;
const weakMapMethods = { __proto__: null, get: WeakMap.prototype.get, set: WeakMap.prototype.set };

export function weakTable<Value>(): WeakTable<Value> {
  return setPrototypeOf(new NativeWeakMap(), weakMapMethods);
}

export function descriptorOf(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(target, key);
  return descriptor && setPrototypeOf(descriptor, null);
}

export function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  defineProperty(target, key, setPrototypeOf(descriptor, null));
}

/** Defines a property the way built-ins are: replaceable, but not enumerable. */
export function defineBuiltIn(target: object, key: PropertyKey, value: unknown): void {
  define(target, key, { value, writable: true, configurable: true, enumerable: false });
}

export function getterOf<Result>(prototype: object, key: PropertyKey): (self: unknown) => Result {
  return uncurry(descriptorOf(prototype, key)?.get as (this: unknown) => Result);
}

type Reaction = (value: unknown) => void;

export function whenSettled(promise: object, fulfilled: Reaction, rejected?: Reaction): void {
  // With no constructor to look up, `then` cannot be diverted through `Symbol.species`.
  const isShielded = !hasOwn(promise, 'constructor');
  if (isShielded) defineBuiltIn(promise, 'constructor', undefined);
  try {
    then(promise, fulfilled, rejected);
  } finally {
    if (isShielded) deleteProperty(promise, 'constructor');
  }
}
