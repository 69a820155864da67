import type { Sv } from '../../c/exports.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import { ALLOW, ITEM } from './format.ts';
import { callBack, isSet } from './perl.ts';
import type { Reader } from './reader.ts';

const MAX_VSTRING_BYTES = 2 ** 31 - 2;
const STRINGS: readonly number[] = [ITEM.bytes, ITEM.longBytes, ITEM.text, ITEM.longText];

type Variable = 'null' | 'array' | 'hash';

function newTied({ api, items, terms }: Reader, type: Variable, stash: Sv): Sv {
  if (!(terms.allowed & ALLOW.tie)) api.values.croak('Tying is disabled.');
  return items.add(api.values.create(type), stash);
}

/** Ties a variable to the next item. A scalar that was tied to itself has an undefined one. */
export function readTie(reader: Reader, sv: Sv): Sv {
  const { magics, referents, values } = reader.api;
  const object = reader.value();
  magics.tie(sv, referents.kindOf(sv) === 'SCALAR' && !values.isDefined(object) ? 0 : object);
  return sv;
}

export function readTied(reader: Reader, type: Variable, stash: Sv): Sv {
  return readTie(reader, newTied(reader, type, stash));
}

export function readTiedElement(reader: Reader, hasKey: boolean, stash: Sv): Sv {
  const [sv, object] = [newTied(reader, 'null', stash), reader.value()];
  const [key, index] = hasKey ? [reader.value(), 0] : [0 as const, reader.input.count()];
  reader.api.magics.tieElement(sv, { object, key, index });
  return sv;
}

export function readVstring(reader: Reader, isLong: boolean, stash: Sv): Sv {
  const { magics, scalars, values } = reader.api;
  const length = reader.length(isLong);
  if (length > MAX_VSTRING_BYTES) values.croak('vstring too large to fetch');
  const [literal, sv] = [reader.temporary(length), reader.value(stash)];
  magics.setLiteral(sv, scalars.span(literal));
  return sv;
}

export function readRegexp(reader: Reader, stash: Sv): Sv {
  const { api, input, items } = reader;
  const flags = input.byte();
  if (flags > 1) api.values.croak(`Bad op_flags ${flags} loading REGEXP`);
  const [pattern, modifiers] = [reader.temporary(reader.length(flags)), reader.temporary(input.byte())];
  const [reference = UNDEF] = callBack(api, 'make_pattern', pattern, modifiers);
  return items.add(api.values.retain(api.values.referent(reference) || reader.corrupt()), stash);
}

/** As in the real Storable, a sub loses its blessing. With `forgive_me` and without `Eval`, it comes back as its text. */
export function readCode(reader: Reader): Sv {
  const { api, input, items } = reader;
  const { values } = api;
  items.add(values.create('null'), 0);
  const [tag, type] = [items.lastTag, input.byte()];
  if (!STRINGS.includes(type)) values.croak(`Unexpected type ${type} in retrieve_code\n`);
  const text = reader.ofType(type, 0);
  if (!isSet(api, 'Eval') && !isSet(api, 'forgive_me')) {
    values.croak("Can't eval, please set $Storable::Eval to a true value");
  }
  const [code = UNDEF] = callBack(api, 'make_code', text);
  return items.replace(tag, values.referent(code) || code);
}
