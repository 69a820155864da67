/** What both the writer and the reader ask of Perl. */
import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';

/** A class's method, or 0. */
export function method({ classes, scalars }: Api, stash: Sv, name: string): Sv {
  return classes.method(stash, scalars.newBytes(name));
}

/** One of the module's package variables. */
export function setting(api: Api, name: string): Sv {
  return api.variable(`Storable::${name}`);
}

export function isSet(api: Api, name: string): boolean {
  return api.scalars.isTrue(setting(api, name));
}

/** Calls a sub of Sandcamel::Storable::Callbacks, and gives temporary copies of its results. */
export function callBack({ calls, referents, scalars }: Api, name: string, ...args: Sv[]): Sv[] {
  const makeArguments = (): Sv[] => [scalars.newBytes(name), ...args];
  const copy = (results: Sv[]): Sv[] => results.map((sv) => referents.copy(sv));
  const copies = calls.run(scalars.newBytes('Storable::_call_back'), makeArguments, 'list', copy);
  return copies.map((sv) => referents.temporary(sv));
}
