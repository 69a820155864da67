import { Halt } from './halt.ts';

/** A snippet's one allowance of memory, shared by the interpreter's heap and its files. */
export class Budget {
  readonly #limit: number;
  #heap = 0;
  #files = 0;
  #peakFiles = 0;

  constructor(limitBytes: number) {
    this.#limit = limitBytes;
  }

  get peakFileBytes(): number {
    return this.#peakFiles;
  }

  setHeap(bytes: number): void {
    this.#heap = bytes;
    this.#check();
  }

  /** A negative amount gives memory back. */
  charge(bytes: number): void {
    this.#files += bytes;
    this.#peakFiles = Math.max(this.#peakFiles, this.#files);
    this.#check();
  }

  #check(): void {
    if (this.#heap + this.#files > this.#limit) throw new Halt('memory');
  }
}
