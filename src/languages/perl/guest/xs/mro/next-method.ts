import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { SubName } from '../../c/xs/classes.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import { c3Order } from './c3.ts';

const ANONYMOUS = '__ANON__';

/** The named sub that called `next::method`, which is itself the innermost. */
function enclosingMethod({ calls, classes, hashes, scalars, values }: Api): SubName {
  let named = 0;
  const method = calls.findInCallers((sub) => {
    const found = classes.subName(sub);
    if (!found) return null;
    return scalars.equals(hashes.text(found.name), ANONYMOUS) || named++ === 0 ? null : found;
  });
  return method ?? values.croak('next::method/next::can/maybe::next::method must be used in method context');
}

function search(api: Api, stash: Sv, method: SubName): Sv {
  const { classes, hashes, values } = api;
  const after = classes.name(method.stash);
  const order = values.items(c3Order(api, stash));
  const position = order.findIndex((name) => values.text(name) === after);
  for (const name of position < 0 ? [] : order.slice(position + 1)) {
    const candidate = classes.find(name);
    const code = candidate && classes.ownMethod(candidate, hashes.asString(method.name));
    if (code) return code;
  }
  return UNDEF;
}

/** The method of the same name as the one that asks, in the next of the invocant's classes that has one. */
export function nextMethod(api: Api, invocant: Sv, mustExist: Sv): Sv | Sv[] {
  const { classes, hashes, orders, referents, scalars, values } = api;
  const object = values.referent(values.fetch(invocant));
  const stash = (object && classes.of(object)) || classes.findOrCreate(invocant);
  if (!classes.nameKey(stash)) values.croak("Can't use anonymous symbol table for method lookup");
  const method = enclosingMethod(api);
  const key = classes.fullName(method);
  let next = hashes.get(orders.nextMethods(stash), key);
  if (!next) {
    next = search(api, stash, method);
    hashes.put(orders.nextMethods(stash), classes.fullName(method), values.retain(next));
  }
  if (next !== UNDEF) return referents.refer(next);
  if (!scalars.int(mustExist)) return [];
  const name = values.text(hashes.asString(method.name));
  return values.croak(`No next::method '${name}' found for ${classes.name(stash)}`);
}
