import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { Key } from '../../c/xs/containers.ts';
import { FLAG } from '../../c/xs/layout.ts';
import type { XsFunction, XsModule } from '../types.ts';
import { fieldOf, globOf, valueIn, wrap } from './objects.ts';

/* The methods that modules ask of every value that they serialise, and every sub that they install. The rest are in Perl. */

const number =
  (field: string): XsFunction =>
  (api, object) =>
    api.integerResult(fieldOf(api, field, object));

const value =
  (field: string): XsFunction =>
  (api, object) =>
    wrap(api, fieldOf(api, field, object));

const flags =
  (mask: number): XsFunction =>
  (api, object) =>
    api.integerResult(api.referents.flags(valueIn(api, object)) & mask);

const name = ({ hashes, values }: Api, key: Key): Sv => (key ? hashes.asString(key) : values.mortal(undefined));

function referent(api: Api, object: Sv): Sv {
  return wrap(api, api.values.referent(valueIn(api, object)) || api.values.croak('argument is not SvROK'));
}

function integer(api: Api, object: Sv): Sv {
  const { referents, scalars } = api;
  const sv = valueIn(api, object);
  const isPlain = (referents.flags(sv) & (FLAG.getMagic | FLAG.integer)) === FLAG.integer;
  const isExact = isPlain && Number.isSafeInteger(scalars.heldInteger(sv));
  return api.integerResult(isExact ? scalars.heldInteger(sv) : scalars.long(sv));
}

function text(api: Api, object: Sv): Sv {
  const { calls, referents, scalars, values } = api;
  const sv = valueIn(api, object);
  const hasText = referents.flags(sv) & FLAG.string || referents.kindOf(sv) === 'REGEXP';
  return hasText ? scalars.setSpan(calls.target, scalars.heldText(sv), values.isUtf8(sv)) : values.mortal(undefined);
}

/** By package. */
export const B_ACCESSORS: Record<string, XsModule> = {
  'B::SV': {
    'FLAGS(sv)': (api: Api, object: Sv): Sv => api.integerResult(api.referents.flags(valueIn(api, object))),
    'REFCNT(sv)': number('sv.refcnt'),
    'SvTYPE(sv)': flags(FLAG.type),
    'POK(sv)': flags(FLAG.string),
    'ROK(sv)': flags(FLAG.reference),
    'MAGICAL(sv)': flags(FLAG.getMagic | FLAG.setMagic | FLAG.otherMagic),
    'object_2svref(sv)': (api: Api, object: Sv): Sv => api.referents.refer(valueIn(api, object)),
  },
  'B::IV': { 'IV(sv)': integer, 'RV(sv)': referent },
  'B::NV': { 'NV(sv)': (api: Api, object: Sv): Sv => api.numberResult(api.scalars.number(valueIn(api, object))) },
  'B::PV': { 'PV(sv)': text, 'CUR(sv)': number('scalar.cur'), 'LEN(sv)': number('scalar.len'), 'RV(sv)': referent },
  'B::PVMG': { 'SvSTASH(sv)': value('scalar.stash') },
  'B::HV': {
    'NAME(hv)': (api: Api, object: Sv): Sv => name(api, api.classes.nameKey(valueIn(api, object))),
  },
  'B::GV': {
    'NAME(gv)': (api: Api, object: Sv): Sv => name(api, api.system.structs.globName(valueIn(api, object))),
    'STASH(gv)': value('gv.stash'),
  },
  'B::CV': { 'GV(cv)': globOf, 'CvFLAGS(cv)': number('cv.flags'), 'STASH(cv)': value('cv.stash') },
};
