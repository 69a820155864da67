import { each, getterOf, hasOwn, list, positionOf, push, toStringTag, uncurry } from '../intrinsics.ts';
import { addArrayItems, addBufferContents, addItems, addMapItems, addSetItems, areAllPairs } from './collections.ts';
import { keysOf, namedKeysOf } from './keys.ts';
import { kindOf, mapSize, setSize, timeOf, typedArrayLength, typedArrayName, UNBOX } from './kinds.ts';
import { errorHeading, functionHeading, labelOf } from './names.ts';
import { showPrimitive } from './primitives.ts';
import type { Entries, Internals, PromiseState, Shape } from './types.ts';

const isoDate = uncurry(Date.prototype.toISOString);
const regExpText = uncurry(RegExp.prototype.toString);
const builtInTag = uncurry(Object.prototype.toString);
const VIEW_FIELDS = ['byteLength', 'byteOffset', 'buffer'].map((name) => ({
  name,
  read: getterOf(DataView.prototype, name),
}));

export function shapeOf(value: object, isNested: boolean, internals: Internals | null): Shape {
  const kind = kindOf(value);
  switch (kind) {
    case 'Object':
      return plainShape(value);
    case 'Array':
      return arrayShape(value as unknown[]);
    case 'TypedArray':
      return typedArrayShape(value as Uint8Array);
    case 'Map':
      return collectionShape(value, kind, mapSize(value), addMapItems);
    case 'Set':
      return collectionShape(value, kind, setSize(value), addSetItems);
    case 'Map Iterator':
    case 'Set Iterator':
      return iteratorShape(value, kind, internals);
    case 'Function':
      return headed(value, kind, functionHeading(value));
    case 'Error':
      return errorShape(value, isNested);
    case 'Date':
      return literalShape(value, kind, timeOf(value) > -Infinity ? isoDate(value) : 'Invalid Date');
    case 'RegExp':
      return literalShape(value, kind, regExpText(value));
    case 'Promise':
      return braced(value, kind, (entries) => addPromiseState(entries, internals?.promiseState(value) ?? null));
    case 'WeakMap':
    case 'WeakSet':
      return braced(value, kind, (entries) => entries.add('<items unknown>'));
    case 'WeakRef':
      return braced(value, kind, null);
    case 'ArrayBuffer':
      return braced(value, kind, (entries) => addBufferContents(entries, value as ArrayBuffer));
    case 'DataView':
      return braced(value, kind, (entries) =>
        each(VIEW_FIELDS, ({ name, read }) => entries.add(`[${name}]: ${entries.show(read(value))}`)),
      );
    default:
      return boxedShape(value, kind);
  }
}

function braced(value: object, kind: string, contents: Shape['contents']): Shape {
  const label = labelOf(value, kind);
  return { label, prefix: label, brackets: '{}', contents, keys: keysOf(value) };
}

function headed(value: object, kind: string, heading: string, keys = keysOf(value)): Shape {
  return { label: labelOf(value, kind), prefix: heading, brackets: 'none', contents: null, keys };
}

function plainShape(value: object): Shape {
  const shape = braced(value, 'Object', null);
  if (shape.label !== 'Object') return shape;
  const isArguments = !(toStringTag in value) && builtInTag(value) === '[object Arguments]';
  return { ...shape, prefix: isArguments ? '[Arguments]' : '' };
}

function arrayShape(array: unknown[]): Shape {
  const { length } = array;
  const label = labelOf(array, 'Array');
  return {
    label,
    prefix: label === 'Array' ? '' : labelOf(array, 'Array', `(${length})`),
    brackets: '[]',
    contents: length === 0 ? null : (entries) => addArrayItems(entries, array),
    keys: namedKeysOf(array, length),
  };
}

function typedArrayShape(array: Uint8Array): Shape {
  const length = typedArrayLength(array);
  const kind = typedArrayName(array) as string;
  return {
    label: labelOf(array, kind),
    prefix: labelOf(array, kind, `(${length})`),
    brackets: '[]',
    contents: length === 0 ? null : (entries) => addItems(entries, length, (index) => entries.show(array[index])),
    keys: namedKeysOf(array, length),
  };
}

function collectionShape(value: object, kind: string, size: number, add: typeof addMapItems): Shape {
  const shape = braced(value, kind, size === 0 ? null : (entries) => add(entries, value));
  return { ...shape, prefix: labelOf(value, kind, `(${size})`) };
}

function iteratorShape(iterator: object, kind: string, internals: Internals | null): Shape {
  const items = internals?.iteratorItems(iterator) ?? null;
  const shape = braced(iterator, kind, (entries) => {
    if (items === null) entries.add('<items unknown>');
    else addItems(entries, items.length, (index) => entries.show(items[index]));
  });
  const entriesName = kind === 'Map Iterator' ? 'Map Entries' : 'Set Entries';
  return { ...shape, prefix: `[${items !== null && areAllPairs(items) ? entriesName : kind}]` };
}

function literalShape(value: object, kind: string, literal: string): Shape {
  const label = labelOf(value, kind);
  return headed(value, kind, label === kind ? literal : `${label} ${literal}`);
}

function boxedShape(value: object, kind: keyof typeof UNBOX): Shape {
  const primitive = UNBOX[kind](value);
  const label = labelOf(value, kind);
  const heading = `[${kind}${label === kind ? '' : ` (${label})`}: ${showPrimitive(primitive)}]`;
  return headed(value, kind, heading, namedKeysOf(value, typeof primitive === 'string' ? primitive.length : 0));
}

/** The stack is left out, so brackets show where a nested error's message ends. */
function errorShape(error: object, isNested: boolean): Shape {
  const keys = list<string | symbol>();
  each(keysOf(error), (key) => {
    if (key !== 'name' && key !== 'message' && key !== 'stack') push(keys, key);
  });
  each(['cause', 'errors'], (key) => {
    if (hasOwn(error, key) && positionOf(keys, key) < 0) push(keys, key);
  });
  return headed(error, 'Error', isNested ? `[${errorHeading(error)}]` : errorHeading(error), keys);
}

function addPromiseState(entries: Entries, promise: PromiseState | null): void {
  if (promise === null) entries.add('<unknown>');
  else if (promise.state === 'pending') entries.add('<pending>');
  else entries.add((promise.state === 'rejected' ? '<rejected> ' : '') + entries.show(promise.value));
}
