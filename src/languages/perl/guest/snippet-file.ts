import { fromBinary } from '../../../capture/utf8.ts';
import { Inode, readFrom, TYPES } from '../../../system/fs/nodes.ts';

/**
 * The snippet's code. Perl, which opens it first, starts before position 0 and finds the prelude there. So
 * `seek DATA, 0, 0` goes to the code's first line, as it does in a script.
 */
export class SnippetFile extends Inode {
  readonly type = TYPES.file;
  override readOnly = true;
  readonly #content: Uint8Array;
  readonly #preludeBytes: number;
  #opened = false;

  /** Both are binary strings. */
  constructor(prelude: string, code: string) {
    super(0o444);
    this.#content = fromBinary(prelude + code);
    this.#preludeBytes = prelude.length;
  }

  override get size(): number {
    return this.#content.length - this.#preludeBytes;
  }

  override open(): number {
    const position = this.#opened ? 0 : -this.#preludeBytes;
    this.#opened = true;
    return position;
  }

  override read(position: number, target: Uint8Array): number {
    return readFrom(this.#content, this.#preludeBytes + position, target);
  }
}
