import { encodeUtf8 } from '../../../../../capture/utf8.ts';
import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { ByteWriter } from '../../c/xs/buffers.ts';
import { type Entry, KEY_ENCODING } from '../../c/xs/containers.ts';
import { PLACEHOLDER, UNDEF } from '../../c/xs/scalars.ts';
import type { ValueNumbers } from '../../c/xs/value-numbers.ts';
import { ITEM, KEY_IS, MAX_SHORT, RESTRICTED } from './format.ts';
import { ObjectWriter } from './object-writer.ts';
import { callBack, isSet, setting } from './perl.ts';
import { writeLength, writeScalar, writeString } from './scalars.ts';

const NO_LIMIT = -1;

/** Turns a data structure into the items of an image. Each item gets the next tag, by which later ones refer to it. */
export class Writer {
  readonly api: Api;
  readonly output: ByteWriter;
  readonly tags: ValueNumbers;
  readonly cloning: boolean;
  #objects: ObjectWriter | undefined;
  #isCanonical: boolean | undefined;
  readonly #depthLimit: number;
  readonly #hashDepthLimit: number;
  #nextTag = 0;
  #depth = 0;
  /** A container that a reference leads to is no deeper than the reference. */
  #referent: Sv = 0;

  constructor(api: Api, output: ByteWriter, tags: ValueNumbers, cloning: boolean) {
    this.api = api;
    this.output = output;
    this.tags = tags;
    this.cloning = cloning;
    this.#depthLimit = api.scalars.int(setting(api, 'recursion_limit'));
    this.#hashDepthLimit = api.scalars.int(setting(api, 'recursion_limit_hash'));
  }

  item(sv: Sv): void {
    const { api, output } = this;
    const tag = this.tags.claim(sv, this.#nextTag);
    if (tag >= 0 && sv !== UNDEF) {
      output.byte(ITEM.seen);
      output.count(tag, true);
      return;
    }
    this.#nextTag++;
    const stash = api.classes.of(sv);
    if (stash) {
      this.#objects ??= new ObjectWriter(this);
      if (this.#objects.writeByHook(sv, stash)) return;
      this.#objects.writeBlessing(stash);
    }
    if (api.magics.hasAny(sv) && this.#tied(sv)) return;
    const kind = api.referents.kindOf(sv);
    if (kind === 'SCALAR' || kind === 'LVALUE') {
      if (api.values.referent(sv)) this.#reference(sv);
      else writeScalar(api, output, sv);
    } else if (kind === 'HASH') this.#hash(sv);
    else if (kind === 'ARRAY') this.#array(sv);
    else if (kind === 'REGEXP') this.#regexp(sv);
    else if (kind === 'CODE' && isSet(api, 'Deparse')) this.#code(sv);
    else this.#unstorable(sv);
  }

  /** The object behind a tie. */
  tiedObject(object: Sv): void {
    this.item(object || this.api.values.mortal(undefined));
  }

  /** Says by how much it went deeper. */
  #descend(limit: number, isDeeper: boolean): number {
    const levels = limit !== NO_LIMIT && isDeeper ? 1 : 0;
    this.#depth += levels;
    if (limit !== NO_LIMIT && this.#depth > limit) {
      this.api.values.croak('Max. recursion depth with nested structures exceeded');
    }
    return levels;
  }

  #reference(sv: Sv): void {
    const { classes, referents, values } = this.api;
    const target = values.referent(sv);
    const stash = classes.of(target);
    const isOverloaded = stash !== 0 && classes.isOverloaded(stash);
    if (referents.isWeak(sv)) this.output.byte(isOverloaded ? ITEM.weakOverloaded : ITEM.weak);
    else this.output.byte(isOverloaded ? ITEM.overloaded : ITEM.reference);
    this.#referent = target;
    const levels = this.#descend(this.#depthLimit, true);
    this.item(target);
    this.#depth -= levels;
  }

  #array(array: Sv): void {
    const { arrays } = this.api;
    const length = arrays.length(array);
    this.output.byte(ITEM.array);
    this.output.count(length);
    const levels = this.#descend(this.#depthLimit, this.#referent !== array);
    for (let index = 0; index < length; index++) {
      const element = arrays.at(array, index);
      if (element && element !== UNDEF) this.item(element);
      else {
        this.#nextTag++;
        this.output.byte(element ? ITEM.theUndefElement : ITEM.theUndef);
      }
    }
    this.#depth -= levels;
  }

  #hash(hash: Sv): void {
    const { api, output } = this;
    const { hashes, referents } = api;
    const isRestricted = referents.isLocked(hash);
    const hasFlags = isRestricted || hashes.hasEncodedKeys(hash);
    this.#isCanonical ??= !this.cloning && isSet(api, 'canonical');
    const entries = this.#isCanonical ? this.#sorted(hashes.entries(hash)) : hashes.entries(hash);
    output.byte(hasFlags ? ITEM.flaggedHash : ITEM.hash);
    if (hasFlags) output.byte(isRestricted ? RESTRICTED : 0);
    output.count(entries.length);
    const levels = this.#descend(this.#hashDepthLimit, this.#referent !== hash);
    for (const entry of entries) {
      const key = hashes.key(entry);
      const value = hashes.value(entry);
      this.item(value === PLACEHOLDER ? UNDEF : value);
      if (hasFlags) {
        const lock = isRestricted && referents.isLocked(value) ? KEY_IS.locked : 0;
        output.byte(hashes.encoding(key) | lock | (value === PLACEHOLDER ? KEY_IS.placeholder : 0));
      }
      const text = hashes.text(key);
      output.count(text.length);
      output.copy(text);
    }
    this.#depth -= levels;
  }

  /** UTF-8 sorts as its characters do. */
  #sorted(entries: Entry[]): Entry[] {
    const { hashes, scalars } = this.api;
    const keyed = entries.map((entry) => {
      const key = hashes.key(entry);
      const text = scalars.binary(hashes.text(key));
      const isLatin1 = !(hashes.encoding(key) & KEY_ENCODING.utf8) && /[\x80-\xff]/.test(text);
      return { entry, text: isLatin1 ? encodeUtf8(text) : text };
    });
    return keyed.sort((a, b) => (a.text < b.text ? -1 : 1)).map(({ entry }) => entry);
  }

  /** Writes a tied variable, or an element of one, as the object behind it. False if it is neither. */
  #tied(sv: Sv): boolean {
    const { api, output } = this;
    const element = api.magics.tiedElement(sv);
    const [tie, kind] = [element ?? api.magics.tieOf(sv), api.referents.kindOf(sv)];
    if (!tie || kind === 'IO') return false;
    if (element) output.byte(element.key ? ITEM.tiedKey : ITEM.tiedIndex);
    else output.byte(kind === 'HASH' ? ITEM.tiedHash : kind === 'ARRAY' ? ITEM.tiedArray : ITEM.tiedScalar);
    this.tiedObject(tie.object);
    if (element?.key) this.item(element.key);
    else if (element) output.count(element.index);
    return true;
  }

  #regexp(sv: Sv): void {
    const { api, output } = this;
    for (const [index, part] of callBack(api, 'pattern_and_modifiers', api.referents.refer(sv)).entries()) {
      const text = api.scalars.span(part);
      if (index === 0) output.binary(String.fromCharCode(ITEM.regexp, Number(text.length > MAX_SHORT)));
      writeLength(output, text.length);
      output.copy(text);
    }
  }

  #code(sv: Sv): void {
    const { api, output } = this;
    const [text = UNDEF] = callBack(api, 'deparse', api.referents.refer(sv));
    if (/^$|;$/.test(api.scalars.bytes(text))) {
      api.values.croak(
        "The result of B::Deparse::coderef2text was empty - maybe you're trying to serialize an XS function?\n",
      );
    }
    output.byte(ITEM.code);
    this.#nextTag++;
    writeString(api, output, text);
  }

  #unstorable(sv: Sv): void {
    const { api, output } = this;
    if (!isSet(api, 'forgive_me')) api.values.croak(`Can't store ${api.referents.kindOf(sv)} items`);
    api.calls.warnAlways(`Can't store item ${api.referents.describe(sv)}`);
    writeString(api, output, api.scalars.newBytes(`You lost ${api.referents.describe(sv)}`));
  }
}
