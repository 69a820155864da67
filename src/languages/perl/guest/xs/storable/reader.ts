import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { type ByteReader, CutShort } from '../../c/xs/buffers.ts';
import { KEY_ENCODING } from '../../c/xs/containers.ts';
import { NO, PLACEHOLDER, UNDEF, YES } from '../../c/xs/scalars.ts';
import { ITEM, KEY_IS, RESTRICTED, VERSION } from './format.ts';
import type { Version } from './header.ts';
import { Items } from './items.ts';
import { ObjectReader } from './object-reader.ts';
import { readCode, readRegexp, readTied, readTiedElement, readVstring } from './rare-items.ts';

/** A damaged length must not take memory for more elements than the image has. */
const MAX_RESERVED_ELEMENTS = 1024;

export interface Terms {
  version: Version;
  /** A sum of `ALLOW`. */
  allowed: number;
  cloning: boolean;
  tainted: boolean;
}

/** Rebuilds a data structure from the items of an image. `stash` is the class that an item is blessed into, or 0. */
export class Reader {
  readonly api: Api;
  readonly input: ByteReader;
  readonly terms: Terms;
  readonly items: Items;
  readonly #objects: ObjectReader;

  constructor(api: Api, input: ByteReader, terms: Terms) {
    this.api = api;
    this.input = input;
    this.terms = terms;
    this.items = new Items(api);
    this.#objects = new ObjectReader(this);
  }

  /** A reference to what the image holds, or undef if the image ends early. */
  read(): Sv {
    let result = UNDEF;
    try {
      result = this.api.referents.refer(this.value());
    } catch (error) {
      if (!(error instanceof CutShort)) throw error;
    }
    this.items.release();
    return result;
  }

  /** An item outside an array, where only the real undef will do. */
  value(stash: Sv = 0): Sv {
    const sv = this.item(stash);
    return sv === PLACEHOLDER ? UNDEF : sv;
  }

  item(stash: Sv): Sv {
    const type = this.input.byte();
    if (type === ITEM.seen) return this.items.get(this.input.count(true));
    const sv = this.ofType(type, stash);
    if (this.terms.version.major < 2) this.#objects.readOldBlessing(sv);
    return sv;
  }

  ofType(type: number, stash: Sv): Sv {
    const { input, items } = this;
    const { scalars, values } = this.api;
    switch (type) {
      case ITEM.byte:
        return items.add(scalars.fromInt(input.byte() - 128), stash);
      case ITEM.networkInteger:
        return items.add(scalars.fromInt(input.count(true) | 0), stash);
      case ITEM.integer:
      case ITEM.double:
        return items.add(scalars.fromRepresentation(input.take(8), type === ITEM.double ? 'number' : 'integer'), stash);
      case ITEM.bytes:
      case ITEM.longBytes:
        return items.add(this.#string(this.length(type === ITEM.longBytes), false), stash);
      case ITEM.text:
      case ITEM.longText:
        return items.add(this.#string(this.length(type === ITEM.longText), true), stash);
      case ITEM.reference:
      case ITEM.weak:
      case ITEM.overloaded:
      case ITEM.weakOverloaded:
        return this.#reference(type, stash);
      case ITEM.array:
        return this.#array(stash);
      case ITEM.hash:
      case ITEM.flaggedHash:
        return this.#hash(type === ITEM.flaggedHash, stash);
      case ITEM.undefined:
        return items.add(values.create('null'), stash);
      case ITEM.bless:
      case ITEM.blessAgain:
        return this.#objects.readBlessed(type === ITEM.blessAgain);
      default:
        return this.#ofRareType(type, stash);
    }
  }

  length(isLong: boolean | number): number {
    return isLong ? this.input.count() : this.input.byte();
  }

  /** The next so many bytes, as a string that Perl frees at the end of the statement. */
  temporary(length: number): Sv {
    return this.api.referents.temporary(this.#string(length, false));
  }

  corrupt(type = 0): never {
    const { major, minor } = this.terms.version;
    const [theirs, ours] = [`v${major}.${minor}`, `v${VERSION.major}.${VERSION.minor}`];
    if (type > ITEM.false && minor > VERSION.minor) {
      const limit = `This Storable is ${ours} and can only handle data types up to ${ITEM.false}`;
      this.api.values.croak(`Storable binary image ${theirs} contains data of type ${type}. ${limit}`);
    }
    const current = major !== VERSION.major && minor !== VERSION.minor ? `, current is ${ours}` : '';
    return this.api.values.croak(`Corrupted storable ${this.input.source} (binary ${theirs})${current}`);
  }

  #ofRareType(type: number, stash: Sv): Sv {
    const { items } = this;
    const { referents, values } = this.api;
    switch (type) {
      case ITEM.true:
      case ITEM.false:
        return items.add(referents.copy(type === ITEM.true ? YES : NO), stash);
      case ITEM.theUndef:
      case ITEM.theYes:
      case ITEM.theNo:
        return items.add(values.retain(type === ITEM.theUndef ? UNDEF : type === ITEM.theYes ? YES : NO), stash);
      case ITEM.theUndefElement:
        items.add(values.retain(UNDEF), 0);
        return PLACEHOLDER;
      case ITEM.tiedScalar:
      case ITEM.tiedArray:
      case ITEM.tiedHash:
        return readTied(this, type === ITEM.tiedHash ? 'hash' : type === ITEM.tiedArray ? 'array' : 'null', stash);
      case ITEM.tiedKey:
      case ITEM.tiedIndex:
        return readTiedElement(this, type === ITEM.tiedKey, stash);
      case ITEM.vstring:
      case ITEM.longVstring:
        return readVstring(this, type === ITEM.longVstring, stash);
      case ITEM.hook:
        return this.#objects.readByHook();
      case ITEM.regexp:
        return readRegexp(this, stash);
      case ITEM.code:
        return readCode(this);
      case ITEM.largeObject:
        return values.croak('Invalid large object op for this 32bit system');
      default:
        return this.corrupt(type);
    }
  }

  #string(length: number, isUtf8: boolean): Sv {
    const sv = this.api.scalars.fromSpan(this.input.take(length), isUtf8);
    if (this.terms.tainted) this.api.magics.taint(sv);
    return sv;
  }

  #reference(type: number, stash: Sv): Sv {
    const { referents } = this.api;
    const sv = this.items.add(referents.createReference(), stash);
    const target = this.value();
    referents.pointAt(sv, target);
    if (type === ITEM.overloaded || type === ITEM.weakOverloaded) this.#objects.restoreOverloading(target);
    if (type === ITEM.weak || type === ITEM.weakOverloaded) referents.weaken(sv);
    return sv;
  }

  #array(stash: Sv): Sv {
    const { arrays, values } = this.api;
    const length = this.input.count();
    const array = this.items.add(values.create('array'), stash);
    arrays.reserve(array, Math.min(length, MAX_RESERVED_ELEMENTS));
    for (let index = 0; index < length; index++) {
      const sv = this.item(0);
      arrays.push(array, sv === UNDEF ? 0 : values.retain(sv === PLACEHOLDER ? UNDEF : sv));
    }
    return array;
  }

  #hash(hasFlags: boolean, stash: Sv): Sv {
    const { input } = this;
    const { hashes, referents, values } = this.api;
    const isRestricted = hasFlags && input.byte() & RESTRICTED;
    const length = input.count();
    const hash = this.items.add(values.create('hash'), stash);
    const reserved: Sv[] = [];
    for (let index = 0; index < length; index++) {
      const sv = this.value();
      const flags = hasFlags ? input.byte() : 0;
      if (isRestricted && flags & KEY_IS.locked) referents.lock(sv);
      if (flags & KEY_IS.item) hashes.put(hash, this.value(), values.retain(sv));
      else if (flags & KEY_IS.placeholder) reserved.push(this.#reservedKey(hash, flags));
      else hashes.putText(hash, input.take(input.count()), flags & KEY_IS.encoded, values.retain(sv));
    }
    if (isRestricted) referents.lock(hash);
    for (const key of reserved) hashes.delete(hash, key);
    return hash;
  }

  /** A key that is allowed but absent is present until the hash is locked, since a growing hash forgets such keys. */
  #reservedKey(hash: Sv, flags: number): Sv {
    const { hashes, referents, scalars, values } = this.api;
    const text = this.input.take(this.input.count());
    const key = referents.temporary(scalars.fromSpan(text, (flags & KEY_ENCODING.utf8) !== 0));
    hashes.put(hash, key, values.create('null'));
    return key;
  }
}
