import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

/*
 * Perl resolves methods in the order that a class's "algorithm" gives. C3's is in the XS of mro, which this Perl
 * lacks, so we give it one. `lib/mro.pm` has the rest of that module.
 */

const MAX_DEPTH = 100;

function linearize(system: System, stash: Sv, known = new Map<Sv, string[]>(), depth = 0): string[] {
  const { stashes, values } = system;
  const name = stashes.name(stash) ?? values.croak("Can't linearize anonymous symbol table");
  if (depth > MAX_DEPTH) values.croak(`Recursive inheritance detected in package '${name}'`);
  const glob = values.lookUp(stash, 'ISA');
  const isa = glob && values.slot(glob, 'array');
  const parentOrders = (isa ? values.items(isa) : []).map((parent) => {
    const parentStash = stashes.find(parent);
    if (!parentStash) return [values.text(parent)];
    return known.get(parentStash) ?? linearize(system, parentStash, known, depth + 1);
  });
  const order = merge(system, name, [...parentOrders, parentOrders.map(([parent = '']) => parent)]);
  known.set(stash, order);
  return order;
}

/** Takes, again and again, the first head of a list that is in the tail of none. */
function merge({ values }: System, name: string, orders: string[][]): string[] {
  const merged = [name];
  let lists = orders;
  for (;;) {
    const heads = lists.flatMap((list) => list.slice(0, 1));
    if (heads.length === 0) return merged;
    const next = heads.find((head) => lists.every((list) => !list.includes(head, 1)));
    if (next === undefined) {
      const soFar = merged.map((done) => `\t\t${done},\n`).join('');
      return values.croak(
        `Inconsistent hierarchy during C3 merge of class '${name}':\n\tcurrent merge results [\n${soFar}\t]\n` +
          `\tmerging failed on '${heads.at(-1)}'`,
      );
    }
    merged.push(next);
    lists = lists.map((list) => (list[0] === next ? list.slice(1) : list));
  }
}

/** Perl's call for a C3 class's order. The array is kept where Perl frees it when an `@ISA` changes. */
export function resolveC3(system: System, stash: Sv): Sv {
  const { stashes, values } = system;
  const kept = stashes.keptC3Order(stash);
  if (kept) return kept;
  const names = linearize(system, stash);
  const order = values.create('array');
  for (const name of names) values.push(order, values.newString(name));
  values.makeReadOnly(order);
  stashes.keepC3Order(stash, order);
  return order;
}

export const MRO_FUNCTIONS: HostFunctions = {
  c3_order(system: System, name: Sv): string[] {
    const stash = system.stashes.find(name);
    return stash ? linearize(system, stash) : [system.values.text(name)];
  },

  uses_c3: ({ stashes }: System, name: Sv): boolean => stashes.usesC3(stashes.find(name)),

  use_c3({ stashes, values }: System, name: Sv, wanted: Sv): undefined {
    stashes.setUsesC3(stashes.findOrCreate(name), values.number(wanted) !== 0);
  },

  package_generation: ({ stashes }: System, name: Sv): number => stashes.generation(stashes.find(name)),
};
