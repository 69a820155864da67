import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';

/** What has been read so far, by tag. A temporary array of Perl's owns it all, so that nothing leaks if reading dies. */
export class Items {
  readonly #api: Api;
  readonly #array: Sv;

  constructor(api: Api) {
    this.#api = api;
    this.#array = api.referents.temporary(api.values.create('array'));
  }

  get lastTag(): number {
    return this.#api.arrays.length(this.#array) - 1;
  }

  get(tag: number): Sv {
    const { arrays, values } = this.#api;
    return arrays.at(this.#array, tag) || values.croak(`Object #${tag | 0} should have been retrieved already`);
  }

  /**
   * Takes over the caller's hold on an item, and blesses it if there is a stash. An item gets its tag before its
   * contents are read, since they may point back to it.
   */
  add(sv: Sv, stash: Sv): Sv {
    this.#api.arrays.push(this.#array, sv);
    if (stash) this.#api.classes.bless(sv, stash);
    return sv;
  }

  replace(tag: number, sv: Sv): Sv {
    this.#api.arrays.put(this.#array, tag, this.#api.values.retain(sv));
    return sv;
  }

  /** What only a weak reference or a hook needed is destroyed now. */
  release(): void {
    this.#api.arrays.clear(this.#array);
  }
}
