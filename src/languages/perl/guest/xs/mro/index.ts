import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { Algorithm } from '../../c/xs/orders.ts';
import { NO, YES } from '../../c/xs/scalars.ts';
import type { XsModule } from '../types.ts';
import { c3Order } from './c3.ts';
import { nextMethod } from './next-method.ts';

const MAX_NAME_BYTES = 256;
const UNIVERSAL = 'UNIVERSAL';

function algorithmNamed({ scalars, values }: Api, type: Sv): Algorithm {
  const name = scalars.bytes(type, MAX_NAME_BYTES);
  if (name === 'dfs' || name === 'c3') return name;
  return values.croak(`Invalid mro name: '${values.text(type, MAX_NAME_BYTES)}'`);
}

/** The array takes over the caller's hold on the items. */
function arrayOf({ arrays, referents, values }: Api, items: readonly Sv[]): Sv {
  const array = referents.temporary(values.create('array'));
  for (const item of items) arrays.push(array, item);
  return referents.refer(array);
}

export const MRO: XsModule = {
  'get_linear_isa(classname [, type ]) $;$'(api: Api, name: Sv, type?: Sv): Sv {
    const { classes, orders, referents } = api;
    const stash = classes.find(name);
    if (!stash) return arrayOf(api, [referents.copy(name)]);
    if (!type) return referents.refer(orders.current(stash));
    return referents.refer(algorithmNamed(api, type) === 'c3' ? c3Order(api, stash) : orders.depthFirst(stash));
  },

  'set_mro(classname, type) $$'(api: Api, name: Sv, type: Sv): Sv[] {
    const { classes, orders, values } = api;
    const stash = classes.findOrCreate(name) || values.croak(`Cannot create class: '${values.text(name)}'!`);
    orders.setAlgorithm(stash, algorithmNamed(api, type));
    return [];
  },

  'get_mro(classname) $'(api: Api, name: Sv): Sv {
    const stash = api.classes.find(name);
    return api.bytesResult(stash ? api.orders.algorithm(stash) : 'dfs');
  },

  'get_isarev(classname) $'(api: Api, name: Sv): Sv {
    const { hashes, orders, values } = api;
    const descendants = hashes.get(orders.descendants, name);
    const entries = descendants ? hashes.entries(descendants) : [];
    const names = entries.map((entry) => values.retain(hashes.asString(hashes.key(entry))));
    return arrayOf(api, names);
  },

  'is_universal(classname) $'({ hashes, orders, scalars, values }: Api, name: Sv): Sv {
    const descendants = hashes.get(orders.descendants, name);
    const isBelow = descendants && values.lookUp(descendants, UNIVERSAL);
    const text = scalars.span(name);
    return isBelow || scalars.equals(text, UNIVERSAL) ? YES : NO;
  },

  'invalidate_all_method_caches() '({ orders }: Api): Sv[] {
    orders.invalidateAllCaches();
    return [];
  },

  'get_pkg_gen(classname) $'(api: Api, name: Sv): Sv {
    const stash = api.classes.find(name);
    return api.integerResult(stash && api.orders.generation(stash));
  },

  '_nextcan(self, throw_nomethod)': nextMethod,
};
