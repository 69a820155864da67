import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';

const MAX_DEPTH = 100;

/** A class's name, and the string of Perl's that it was read from. */
interface Class {
  name: string;
  sv: Sv;
}

function named({ values }: Api, sv: Sv): Class {
  return { name: values.text(sv), sv };
}

/** An array of a class and its ancestors in C3 order. Perl owns it, and frees it when an `@ISA` changes. */
export function c3Order(api: Api, stash: Sv, depth = 0): Sv {
  const { arrays, orders, referents, values } = api;
  const kept = orders.keptC3(stash);
  if (kept) return kept;
  const classes = linearize(api, stash, depth);
  const order = values.create('array');
  for (const { sv } of classes) arrays.push(order, referents.copy(sv));
  values.makeReadOnly(order);
  orders.keepC3(stash, order);
  return order;
}

function linearize(api: Api, stash: Sv, depth: number): Class[] {
  const { classes, hashes, values } = api;
  const key = classes.effectiveNameKey(stash) || values.croak("Can't linearize anonymous symbol table");
  const self = named(api, hashes.asString(key));
  if (depth > MAX_DEPTH) values.croak(`Recursive inheritance detected in package '${self.name}'`);
  const glob = values.lookUp(stash, 'ISA');
  const isa = glob && values.slot(glob, 'array');
  const parentOrders = (isa ? values.items(isa) : []).map((parent) => {
    const parentStash = classes.find(parent);
    return (parentStash ? values.items(c3Order(api, parentStash, depth + 1)) : [parent]).map((sv) => named(api, sv));
  });
  return merge(api, self, [...parentOrders, parentOrders.flatMap((list) => list.slice(0, 1))]);
}

/** Takes, again and again, the first head of a list that is in the tail of none. */
function merge({ values }: Api, self: Class, orders: Class[][]): Class[] {
  const merged = [self];
  let lists = orders;
  const isInNoTail = ({ name }: Class): boolean =>
    lists.every((list) => list.findLastIndex((other) => other.name === name) < 1);
  for (;;) {
    const heads = lists.flatMap((list) => list.slice(0, 1));
    if (heads.length === 0) return merged;
    const next = heads.find(isInNoTail);
    if (next === undefined) {
      const soFar = merged.map(({ name }) => `\t\t${name},\n`).join('');
      return values.croak(
        `Inconsistent hierarchy during C3 merge of class '${self.name}':\n\tcurrent merge results [\n${soFar}\t]\n` +
          `\tmerging failed on '${heads.at(-1)?.name}'`,
      );
    }
    merged.push(next);
    lists = lists.map((list) => (list[0]?.name === next.name ? list.slice(1) : list));
  }
}
