import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { XsModule } from '../types.ts';

const MAX_NAME_BYTES = 64;
/** By the number of Perl's type, and then the class of the values that B knows by an index. */
const CLASSES = 'NULL IV NV PV INVLIST PVIV PVNV PVMG REGEXP GV PVLV AV HV CV FM IO OBJ SPECIAL'.split(' ');
const SPECIAL = CLASSES.length - 1;

const stashesByInterpreter = new WeakMap<Api, Sv[]>();

function stashOf(api: Api, index: number): Sv {
  const { classes, values } = api;
  let stashes = stashesByInterpreter.get(api);
  if (!stashes) {
    stashes = [];
    stashesByInterpreter.set(api, stashes);
  }
  stashes[index] ??= values.retain(classes.findOrCreate(values.mortal(`B::${CLASSES[index] ?? 'SV'}`)));
  return stashes[index];
}

/** B's object for a value: a blessed number, which is the value's address or the index of a special one. */
export function wrap(api: Api, address: number): Sv {
  const { classes, referents, scalars, system, values } = api;
  const special = system.structs.specialIndex(address);
  const object = scalars.fromInt(special < 0 ? address : special);
  const reference = referents.refer(object);
  values.release(object);
  classes.blessThrough(reference, stashOf(api, special < 0 ? values.type(address as Sv) : SPECIAL));
  return reference;
}

export function valueIn({ scalars, values }: Api, object: Sv): Sv {
  return scalars.int(values.referent(values.fetch(object)) || values.croak('sv is not a reference')) as Sv;
}

export function fieldOf(api: Api, name: string, object: Sv): number {
  return api.system.structs.number(name, valueIn(api, object));
}

/** What B's classes in Perl are built on. */
export const B_STRUCTS: XsModule = {
  'field(name, address = 0, index = 0)'({ scalars, system, values }: Api, name: Sv, address?: Sv, index?: Sv): Sv {
    const [start, place] = [address ? scalars.number(address) : 0, index ? scalars.number(index) : 0];
    const value = system.structs.field(scalars.bytes(name, MAX_NAME_BYTES), start, place);
    return value === null ? values.croak('No such field') : values.mortal(value);
  },

  'wrap(address)': (api: Api, address: Sv): Sv => wrap(api, api.scalars.number(address)),
};

export const B_REFERENCES: XsModule = {
  'svref_2object(sv)': (api: Api, sv: Sv): Sv =>
    wrap(api, api.values.referent(api.values.fetch(sv)) || api.values.croak('argument is not a reference')),
};

/** A sub may hold just its name until something asks for its glob. */
export function globOf(api: Api, cv: Sv): Sv {
  const { calls, classes, values } = api;
  const hasGlob = (): boolean => !fieldOf(api, 'cv.is_named', cv);
  const makeGlob = hasGlob() ? 0 : classes.method(stashOf(api, CLASSES.indexOf('CV')), values.mortal('_make_glob'));
  if (makeGlob)
    calls.run(
      makeGlob,
      () => [cv],
      'scalar',
      () => undefined,
    );
  return wrap(api, hasGlob() ? fieldOf(api, 'cv.gv', cv) : 0);
}
