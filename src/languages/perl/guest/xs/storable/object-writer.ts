import type { Sv } from '../../c/exports.ts';
import type { Span } from '../../c/xs/layout.ts';
import { CLONING, HOOK, ITEM, KINDS, LONG_CLASS, MAX_SHORT } from './format.ts';
import { method } from './perl.ts';
import { writeLength } from './scalars.ts';
import type { Writer } from './writer.ts';

/** A class goes by its name the first time, with `number` its length, and after that by its number. */
interface ClassMention {
  number: number;
  name: Span | null;
}

/** Writes what is particular to objects: their classes, and what their `STORABLE_freeze` makes of them. */
export class ObjectWriter {
  readonly #writer: Writer;
  readonly #classNumbers = new Map<Sv, number>();
  /** Each class's STORABLE_freeze, or 0. */
  readonly #hooks = new Map<Sv, Sv>();

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  writeBlessing(stash: Sv): void {
    const { output } = this.#writer;
    const { number, name } = this.#mention(stash);
    output.byte(name ? ITEM.bless : ITEM.blessAgain);
    output.byte(Math.min(number, LONG_CLASS));
    if (number >= LONG_CLASS) output.count(number);
    if (name) output.copy(name);
  }

  /** False when the class has no hook, or it declines. */
  writeByHook(sv: Sv, stash: Sv): boolean {
    const { api, cloning } = this.#writer;
    if (!this.#hooks.has(stash)) this.#hooks.set(stash, method(api, stash, 'STORABLE_freeze'));
    const hook = this.#hooks.get(stash);
    if (!hook) return false;
    const { calls, classes, referents, scalars, values } = api;
    const kind = this.#kindOf(sv, stash, hook);
    const makeArguments = (): Sv[] => [referents.refer(sv), scalars.newInteger(cloning ? CLONING : 0)];
    const answer = calls.run(hook, makeArguments, 'list', (results) => results.map((each) => values.retain(each)));
    // They stay alive to the end, so that no other value gets the address of one.
    const [frozen, ...references] = answer.map((each) => referents.temporary(each));
    if (frozen) this.#writeAnswer(sv, stash, kind, frozen, references);
    else if (!this.#classNumbers.has(stash)) this.#hooks.set(stash, 0);
    else values.croak(`Too late to ignore hooks for ${cloning ? 'cloning' : 'storing'} class "${classes.name(stash)}"`);
    return frozen !== undefined;
  }

  #mention(stash: Sv): ClassMention {
    const known = this.#classNumbers.get(stash);
    if (known !== undefined) return { number: known, name: null };
    this.#classNumbers.set(stash, this.#classNumbers.size);
    const { classes, hashes, values } = this.#writer.api;
    const name = hashes.text(classes.nameKey(stash) || values.croak("Can't store an object of a class without a name"));
    return { number: name.length, name };
  }

  #kindOf(sv: Sv, stash: Sv, hook: Sv): number {
    const { classes, referents, values } = this.#writer.api;
    const kind = referents.kindOf(sv);
    if (kind === 'ARRAY' || kind === 'HASH') return kind === 'ARRAY' ? KINDS.array : KINDS.hash;
    if (kind === 'SCALAR' || kind === 'LVALUE' || kind === 'REGEXP') return KINDS.scalar;
    const owner = classes.name(classes.subName(hook)?.stash ?? stash);
    const object = `(${kind}) of class '${classes.name(stash)}'`;
    return values.croak(`Unexpected object type ${object} in store_hook() calling ${owner}::STORABLE_freeze`);
  }

  #writeAnswer(sv: Sv, stash: Sv, kind: number, frozen: Sv, references: Sv[]): void {
    const writer = this.#writer;
    const { api, output } = writer;
    const { classes, values } = api;
    if (references.length > 0 && method(api, stash, 'STORABLE_attach')) {
      values.croak(`Freeze cannot return references if ${classes.name(stash)} class is using STORABLE_attach`);
    }
    const tie = api.magics.tieOf(sv);
    let isOpen = false;
    const writeFlags = (flags: number): void => {
      if (!isOpen) output.byte(ITEM.hook);
      output.byte(flags | (tie ? KINDS.tied : kind));
      if (!isOpen && tie) output.byte(KINDS.firstTied + kind);
      isOpen = true;
    };
    const tags = references.map((reference, index) => {
      const target =
        values.referent(reference) ||
        values.croak(`Item #${index + 1} returned by STORABLE_freeze for ${classes.name(stash)} is not a reference`);
      if (writer.tags.get(target) < 0) {
        writeFlags(HOOK.moreItems);
        writer.item(target);
      }
      return writer.tags.get(target);
    });

    const { number, name } = this.#mention(stash);
    const text = api.scalars.span(frozen);
    const ifLong = (size: number, flag: number): number => (size > MAX_SHORT ? flag : 0);
    const sizes =
      ifLong(number, HOOK.longClass) | ifLong(text.length, HOOK.longString) | ifLong(tags.length, HOOK.longList);
    writeFlags(sizes | (name ? 0 : HOOK.classAgain) | (tags.length > 0 ? HOOK.hasList : 0));
    writeLength(output, number);
    if (name) output.copy(name);
    writeLength(output, text.length);
    output.copy(text);
    if (tags.length > 0) writeLength(output, tags.length);
    for (const tag of tags) output.count(tag, true);
    if (tie) writer.tiedObject(tie.object);
  }
}
