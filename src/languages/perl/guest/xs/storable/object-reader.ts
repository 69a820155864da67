import type { Sv } from '../../c/exports.ts';
import { CutShort } from '../../c/xs/buffers.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import { ALLOW, CLONING, HOOK, KINDS, LONG_CLASS } from './format.ts';
import { callBack, method } from './perl.ts';
import { readTie } from './rare-items.ts';
import type { Reader } from './reader.ts';

const MAX_NAME_BYTES = 2 ** 31 - 1;
const TYPE_OF_KIND = ['null', 'array', 'hash'] as const;
/** In the format of Storable 0.6, an item is followed by its class, and then by an end mark. */
const OLD = { class: 0x62, longClass: 0x42, end: 0x58 };

interface Class {
  name: Sv;
  /** 0 if nothing is to be blessed. */
  stash: Sv;
  hooks?: { attach: Sv; thaw: Sv };
}

/** Reads what is particular to objects: their classes, and what their hooks wrote. */
export class ObjectReader {
  readonly #reader: Reader;
  readonly #classes: Class[] = [];

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  readBlessed(isKnown: boolean): Sv {
    const { api, input } = this.#reader;
    const first = input.byte();
    const { name, stash } = this.#class(isKnown, first & LONG_CLASS ? input.count() : first);
    const sv = this.#reader.item(stash);
    if (api.referents.kindOf(sv) === 'SCALAR') this.#warnOfExploit(name, sv);
    return sv;
  }

  readOldBlessing(sv: Sv): void {
    const { api, input } = this.#reader;
    for (let mark = input.byte(); mark !== OLD.end; mark = input.byte()) {
      if (mark !== OLD.class && mark !== OLD.longClass) throw new CutShort();
      const { stash } = this.#class(false, this.#reader.length(mark === OLD.longClass));
      if (stash) api.classes.bless(sv, stash);
    }
  }

  /** Loads the class of an object that was overloaded, if that is needed. */
  restoreOverloading(object: Sv): void {
    const { api, terms } = this.#reader;
    const { classes, values } = api;
    const stash = classes.of(object);
    if (!(terms.allowed & ALLOW.bless) || (stash && classes.isOverloaded(stash))) return;
    const [failure, name] = [`Cannot restore overloading on ${api.referents.describe(object)}`, classes.name(stash)];
    if (!stash) values.croak(`${failure} (package <unknown>)`);
    callBack(api, 'load_class', values.mortal(name));
    if (!classes.isOverloaded(stash)) values.croak(`${failure} (package ${name}) (even after a "require ${name};")`);
  }

  readByHook(): Sv {
    const reader = this.#reader;
    const { api, input, items } = reader;
    let flags = input.byte();
    const isTied = (flags & HOOK.kind) === KINDS.tied;
    const type = TYPE_OF_KIND[isTied ? input.byte() - KINDS.firstTied : flags & HOOK.kind] ?? reader.corrupt();
    const sv = items.add(api.values.create(type), 0);
    const tag = items.lastTag;
    for (; flags & HOOK.moreItems; flags = input.byte()) reader.item(0);
    const owner = this.#class(flags & HOOK.classAgain, reader.length(flags & HOOK.longClass));
    const frozen = reader.temporary(reader.length(flags & HOOK.longString));
    const others: Sv[] = [];
    const count = flags & HOOK.hasList ? reader.length(flags & HOOK.longList) : 0;
    while (others.length < count) others.push(items.get(input.count(true)));
    if (!owner.stash) return sv;

    owner.hooks ??= this.#hooksOf(owner);
    if (owner.hooks.attach) {
      if (others.length > 0) api.values.croak('STORABLE_attach called with unexpected references');
      return items.replace(tag, this.#attach(owner, owner.hooks.attach, frozen));
    }
    api.classes.bless(sv, owner.stash);
    const refer = (target: Sv): Sv => api.referents.refer(target);
    const makeArguments = (): Sv[] => [refer(sv), this.#cloning(), frozen, ...others.map(refer)];
    api.calls.run(owner.hooks.thaw, makeArguments, 'scalar', () => undefined);
    return isTied ? readTie(reader, sv) : sv;
  }

  /** The real Storable knows one attack by sight. */
  #warnOfExploit(name: Sv, sv: Sv): void {
    const { calls, scalars, values } = this.#reader.api;
    if (values.isString(sv) && scalars.bytes(name, 12) === 'CGITempFile' && scalars.bytes(sv, 14) === 'mt-config.cgi') {
      calls.warnAlways('SECURITY: Movable-Type CVE-2015-1592 Storable metasploit attack');
    }
  }

  /** Reads a class's name, whose length is `number`, or finds a known class by its number. */
  #class(isKnown: boolean | number, number: number): Class {
    const { api, terms } = this.#reader;
    const { classes, referents, values } = api;
    if (isKnown)
      return this.#classes[number] ?? values.croak(`Class name #${number | 0} should have been seen already`);
    if (number > MAX_NAME_BYTES) values.croak(`Corrupted classname length ${number}`);
    const name = this.#reader.temporary(number);
    const stash = terms.allowed & ALLOW.bless ? referents.temporary(values.retain(classes.findOrCreate(name))) : 0;
    const found = { name, stash };
    this.#classes.push(found);
    return found;
  }

  #hooksOf({ name, stash }: Class): Required<Class>['hooks'] {
    const { api } = this.#reader;
    const find = (): Required<Class>['hooks'] => ({
      attach: method(api, stash, 'STORABLE_attach'),
      thaw: method(api, stash, 'STORABLE_thaw'),
    });
    const loaded = find();
    if (loaded.attach || loaded.thaw) return loaded;
    callBack(api, 'load_class', name);
    const [hooks, text] = [find(), api.classes.name(stash)];
    if (hooks.attach || hooks.thaw) return hooks;
    return api.values.croak(`No STORABLE_thaw defined for objects of class ${text} (even after a "require ${text};")`);
  }

  #attach({ name, stash }: Class, hook: Sv, frozen: Sv): Sv {
    const { api } = this.#reader;
    const [object = UNDEF] = callBack(api, 'attach', api.referents.refer(hook), name, this.#cloning(), frozen);
    return (
      api.values.referent(object) ||
      api.values.croak(`STORABLE_attach did not return a ${api.classes.name(stash)} object`)
    );
  }

  #cloning(): Sv {
    return this.#reader.api.scalars.newInteger(this.#reader.terms.cloning ? CLONING : 0);
  }
}
