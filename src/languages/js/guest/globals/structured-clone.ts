import { inspect } from '../inspect/index.ts';
import { isDetached, isError, type Kind, kindOf, timeOf, typedArrayName, UNBOX } from '../inspect/kinds.ts';
import { define, defineBuiltIn, hasOwn, isObject, realm } from '../intrinsics.ts';
import { requireArgument } from './built-in.ts';
import { DOMException } from './dom-exception.ts';
import { proxyParts } from './proxy.ts';

type Copies = Map<object, object>;

/** Objects whose state is not in their properties. */
const NATIVE_TAG = /^(Intl\.|URL(SearchParams)?$)/;
const ERROR_TYPES = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

export function structuredClone(...args: unknown[]): unknown {
  const value = requireArgument('structuredClone', args);
  const transfers = [...((args[1] as { transfer?: Iterable<unknown> } | undefined)?.transfer ?? [])];
  for (const [index, buffer] of transfers.entries()) {
    const isBuffer = isObject(buffer) && kindOf(buffer) === 'ArrayBuffer';
    if (!isBuffer || isDetached(buffer) || transfers.indexOf(buffer) < index) throw refusal(buffer, 'transferred');
  }
  const copy = clone(value, new Map());
  for (const buffer of transfers as ArrayBuffer[]) buffer.transfer(0);
  return copy;
}

function clone(value: unknown, copies: Copies): unknown {
  if (typeof value === 'symbol') throw refusal(value);
  if (!isObject(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  if (proxyParts(value)) throw refusal(value);
  const kind = kindOf(value);
  const copy = emptyCopy(value, kind, copies);
  copies.set(value, copy);
  fill(copy, value, kind, (inner) => clone(inner, copies));
  return copy;
}

/** The copy without the members that could refer back to it. */
function emptyCopy(value: object, kind: Kind, copies: Copies): object {
  switch (kind) {
    case 'Object':
      if (value instanceof Iterator || value === realm || NATIVE_TAG.test(`${Reflect.get(value, Symbol.toStringTag)}`))
        throw refusal(value);
      return {};
    case 'Array':
      return new Array((value as unknown[]).length);
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
    case 'Date':
      return new Date(timeOf(value));
    case 'RegExp':
      return new RegExp(value as RegExp);
    case 'Error':
      return isError(value) ? errorCopy(value) : {};
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
      return Object(UNBOX[kind](value));
    case 'ArrayBuffer':
      if (isDetached(value)) throw refusal(value);
      return new Uint8Array(value as ArrayBuffer).slice().buffer;
    case 'TypedArray':
    case 'DataView': {
      const { buffer, byteOffset, byteLength, length } = value as Uint8Array;
      const View = realm[typedArrayName(value) ?? kind] as Uint8ArrayConstructor;
      return new View(clone(buffer, copies) as ArrayBuffer, byteOffset, kind === 'DataView' ? byteLength : length);
    }
    default:
      throw refusal(value);
  }
}

declare const Iterator: NewableFunction;

function errorCopy(error: Error): Error {
  if (error instanceof DOMException) return new DOMException(error.message, error.name);
  const Type = ERROR_TYPES.find(({ name }) => name === error.name) ?? Error;
  const copy = new Type(hasOwn(error, 'message') ? error.message : undefined);
  copy.stack = error.stack;
  return copy;
}

function fill(copy: object, value: object, kind: Kind, cloneMember: (member: unknown) => unknown): void {
  if (copy instanceof Map) {
    for (const [key, item] of [...(value as typeof copy)]) copy.set(cloneMember(key), cloneMember(item));
  } else if (copy instanceof Set) {
    for (const item of [...(value as typeof copy)]) copy.add(cloneMember(item));
  } else if (copy instanceof Error) {
    if (hasOwn(value, 'cause')) defineBuiltIn(copy, 'cause', cloneMember((value as Error).cause));
  } else if (kind === 'Object' || kind === 'Array' || kind === 'Error') {
    for (const [key, item] of Object.entries(value)) {
      define(copy, key, { value: cloneMember(item), writable: true, configurable: true, enumerable: true });
    }
  }
}

function refusal(value: unknown, verb = 'cloned'): DOMException {
  const shown = inspect(value, { depth: -1, showProxy: false, maxLength: 100, internals: null });
  return new DOMException(`${shown} could not be ${verb}.`, 'DataCloneError');
}
