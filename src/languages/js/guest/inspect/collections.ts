import {
  Bytes,
  descriptorOf,
  enumerableNames,
  hasOwn,
  isArray,
  type List,
  list,
  min,
  push,
  uncurry,
} from '../intrinsics.ts';
import { isIndex } from './keys.ts';
import { bufferLength, isDetached, mapIteratorPrototype, mapSize, setIteratorPrototype, setSize } from './kinds.ts';
import { hex, more } from './primitives.ts';
import type { Entries } from './types.ts';

const MAX_ITEMS = 100;
/** A longer run of holes means a sparse array, whose keys are quicker to list than to search for. */
const MAX_HOLES_SCANNED = 10_000;

type Step = (iterator: object) => IteratorResult<unknown>;
export const nextInMap = uncurry(mapIteratorPrototype.next) as Step;
export const nextInSet = uncurry(setIteratorPrototype.next) as Step;
const mapEntries = uncurry(Map.prototype.entries) as (map: object) => object;
const setValues = uncurry(Set.prototype.values) as (set: object) => object;

export function addItems(entries: Entries, count: number, showItem: (index: number) => string): void {
  let index = 0;
  for (; index < min(count, MAX_ITEMS) && !entries.isFull(); index++) entries.add(showItem(index));
  if (index < count) entries.add(more(count - index, 'item'));
}

export function addArrayItems(entries: Entries, array: unknown[]): void {
  const { length } = array;
  let index = 0;
  for (let shown = 0; index < length && shown < MAX_ITEMS && !entries.isFull(); shown++) {
    const holes = nextPresent(array, index, length) - index;
    if (holes === 0) entries.add(entries.showProperty(descriptorOf(array, index)));
    else entries.add(`<${holes} empty item${holes === 1 ? '' : 's'}>`);
    index += holes || 1;
  }
  if (index < length) entries.add(more(length - index, 'item'));
}

function nextPresent(array: unknown[], from: number, length: number): number {
  const end = min(length, from + MAX_HOLES_SCANNED);
  for (let index = from; index < end; index++) if (hasOwn(array, index)) return index;
  if (end === length) return length;
  const names = enumerableNames(array);
  for (let position = 0; position < names.length; position++) {
    const name = names[position] as string;
    if (isIndex(name, length) && +name >= end) return +name;
  }
  return length;
}

export function addMapItems(entries: Entries, map: object): void {
  const iterator = mapEntries(map);
  addItems(entries, mapSize(map), () => {
    const pair = nextInMap(iterator).value as unknown[] | undefined;
    return `${entries.show(pair?.[0])} => ${entries.show(pair?.[1])}`;
  });
}

export function addSetItems(entries: Entries, set: object): void {
  const iterator = setValues(set);
  addItems(entries, setSize(set), () => entries.show(nextInSet(iterator).value));
}

export function addBufferContents(entries: Entries, buffer: ArrayBuffer): void {
  const length = bufferLength(buffer);
  if (isDetached(buffer)) entries.add('(detached)');
  else {
    const bytes = new Bytes(buffer);
    let shown = '';
    for (let index = 0; index < min(length, MAX_ITEMS); index++) shown += (index ? ' ' : '') + hex(bytes[index] ?? 0);
    entries.add(`[Uint8Contents]: <${shown}${length > MAX_ITEMS ? ` ${more(length - MAX_ITEMS, 'byte')}` : ''}>`);
  }
  entries.add(`[byteLength]: ${length}`);
}

export function drain(iterator: object, next: Step): List<unknown> {
  const items = list<unknown>();
  for (let step = next(iterator); !step.done; step = next(iterator)) push(items, step.value);
  return items;
}

export function pairsOf(map: object): List<unknown[]> {
  return drain(mapEntries(map), nextInMap) as List<unknown[]>;
}

export function membersOf(set: object): List<unknown> {
  return drain(setValues(set), nextInSet);
}

export function areAllPairs(items: List<unknown>): boolean {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isArray(item) || item.length !== 2) return false;
  }
  return items.length > 0;
}
