import { type List, list, push, uncurry } from './intrinsics.ts';

const PIECES_PER_RUN = 1024;

const join = uncurry(Array.prototype.join) as (pieces: List<string>, separator: string) => string;

/** Joins many short pieces. `+=` alone keeps 32 bytes for each, which would count as the snippet's memory. */
export class TextBuilder {
  #runs = '';
  #pieces = list<string>();
  length = 0;

  get text(): string {
    return this.#runs + join(this.#pieces, '');
  }

  add(piece: string): void {
    push(this.#pieces, piece);
    this.length += piece.length;
    if (this.#pieces.length < PIECES_PER_RUN) return;
    this.#runs = this.text;
    this.#pieces = list();
  }
}
