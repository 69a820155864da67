import {
  getPrototypeOf,
  getterOf,
  inheritedBy,
  isArray,
  objectPrototype,
  promisePrototype,
  toStringTag,
  typedArrayPrototype,
  uncurry,
} from '../intrinsics.ts';

export type Kind =
  | 'Object'
  | 'Function'
  | 'Array'
  | 'TypedArray'
  | 'Error'
  | 'Promise'
  | 'Map Iterator'
  | 'Set Iterator'
  | (typeof BRANDS)[number]['kind'];

type Method<Result> = (self: unknown) => Result;
const method = uncurry as <Result>(unbound: (...args: never[]) => Result) => Method<Result>;

export const typedArrayName = getterOf<string | undefined>(typedArrayPrototype, toStringTag);
export const typedArrayLength = getterOf<number>(typedArrayPrototype, 'length');
export const bufferLength = getterOf<number>(ArrayBuffer.prototype, 'byteLength');
export const isDetached = getterOf<boolean>(ArrayBuffer.prototype, 'detached');
export const mapSize = getterOf<number>(Map.prototype, 'size');
export const setSize = getterOf<number>(Set.prototype, 'size');
export const timeOf = method(Date.prototype.getTime);
export const mapIteratorPrototype = getPrototypeOf(new Map().keys()) as Iterator<unknown>;
export const setIteratorPrototype = getPrototypeOf(new Set().keys()) as Iterator<unknown>;
export const { isError } = Error as unknown as { isError(value: unknown): value is Error };
const errorPrototype = Error.prototype;

export const UNBOX = {
  Number: method(Number.prototype.valueOf),
  String: method(String.prototype.valueOf),
  Boolean: method(Boolean.prototype.valueOf),
  BigInt: method(BigInt.prototype.valueOf),
  Symbol: method(Symbol.prototype.valueOf),
};

/** Each probe throws unless the object really is of that kind, whatever it claims. */
const BRANDS = [
  { kind: 'Map', prototype: Map.prototype, probe: mapSize },
  { kind: 'Set', prototype: Set.prototype, probe: setSize },
  { kind: 'Date', prototype: Date.prototype, probe: timeOf },
  { kind: 'RegExp', prototype: RegExp.prototype, probe: getterOf(RegExp.prototype, 'source') },
  { kind: 'ArrayBuffer', prototype: ArrayBuffer.prototype, probe: bufferLength },
  { kind: 'DataView', prototype: DataView.prototype, probe: getterOf(DataView.prototype, 'buffer') },
  { kind: 'WeakMap', prototype: WeakMap.prototype, probe: method(WeakMap.prototype.has) },
  { kind: 'WeakSet', prototype: WeakSet.prototype, probe: method(WeakSet.prototype.has) },
  { kind: 'WeakRef', prototype: WeakRef.prototype, probe: method(WeakRef.prototype.deref) },
  { kind: 'Number', prototype: Number.prototype, probe: UNBOX.Number },
  { kind: 'String', prototype: String.prototype, probe: UNBOX.String },
  { kind: 'Boolean', prototype: Boolean.prototype, probe: UNBOX.Boolean },
  { kind: 'BigInt', prototype: BigInt.prototype, probe: UNBOX.BigInt },
  { kind: 'Symbol', prototype: Symbol.prototype, probe: UNBOX.Symbol },
] as const;

export function kindOf(value: object): Kind {
  if (typeof value === 'function') return 'Function';
  if (isArray(value)) return 'Array';
  if (typedArrayName(value) !== undefined) return 'TypedArray';
  const prototype = getPrototypeOf(value);
  if (prototype === objectPrototype) return 'Object';
  if (isError(value) || inheritedBy(errorPrototype, value)) return 'Error';
  if (inheritedBy(promisePrototype, value)) return 'Promise';
  if (prototype === mapIteratorPrototype) return 'Map Iterator';
  if (prototype === setIteratorPrototype) return 'Set Iterator';
  for (let index = 0; index < BRANDS.length; index++) {
    const brand = BRANDS[index] as (typeof BRANDS)[number];
    if ((prototype === null || inheritedBy(brand.prototype, value)) && passes(brand.probe, value)) return brand.kind;
  }
  return 'Object';
}

function passes(probe: Method<unknown>, value: object): boolean {
  try {
    probe(value);
    return true;
  } catch {
    return false;
  }
}
