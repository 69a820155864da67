import { each, enumerableNames, getOwnPropertySymbols, isEnumerable, type List, list, push } from '../intrinsics.ts';

/** Finding an array's named properties makes a string of every index, which a long array cannot afford. */
const MAX_LENGTH_WITH_NAMES = 10_000;

export function keysOf(value: object): List<string | symbol> {
  return withSymbols(value, enumerableNames(value));
}

/** The keys of an array or the like, other than its indices. */
export function namedKeysOf(value: object, length: number): List<string | symbol> {
  const names = list<string>();
  if (length <= MAX_LENGTH_WITH_NAMES) {
    each(enumerableNames(value), (name) => {
      if (!isIndex(name, length)) push(names, name);
    });
  }
  return withSymbols(value, names);
}

export function isIndex(name: string, length: number): boolean {
  return `${+name >>> 0}` === name && +name < length;
}

function withSymbols(value: object, names: ArrayLike<string>): List<string | symbol> {
  const keys = list<string | symbol>();
  each(names, (name) => push(keys, name));
  each(getOwnPropertySymbols(value), (symbol) => {
    if (isEnumerable(value, symbol)) push(keys, symbol);
  });
  return keys;
}
