import { fail } from '../../../../system/errno.ts';
import type { PerlIo, Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import { bodyOf, HEAD, SV_TYPES, type Values } from './values.ts';

const IO_BODY = { directory: 28 };

/** File and directory handles. A handle is a glob or an IO. */
export class Handles {
  readonly #machine: Machine;
  readonly #values: Values;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  /** The handle that a value stands for, or 0 for a path. */
  from(sv: Sv): Sv {
    const target = this.#values.referent(sv) || sv;
    return this.#values.isGlob(target) || this.#values.type(target) === SV_TYPES.io ? target : 0;
  }

  /** 0 when it is not open. */
  file(handle: Sv): PerlIo {
    const io = this.#io(handle);
    return (io && this.#machine.u32(io + HEAD.union)) as PerlIo;
  }

  /** One that is not open gets Perl's usual warning, and EBADF. */
  requireFile(glob: Sv): PerlIo {
    const file = this.file(glob);
    if (file) return file;
    this.#machine.c.report_evil_fh(glob);
    return fail('EBADF');
  }

  /** That of its directory or its file, or -1. */
  descriptor(handle: Sv): number {
    const io = this.#io(handle);
    const directory = io && this.#machine.u32(bodyOf(this.#machine, io) + IO_BODY.directory);
    return directory ? this.#machine.i32(directory) : this.fileno(this.file(handle));
  }

  fileno(file: PerlIo): number {
    return file ? this.#machine.c.PerlIO_fileno(file) : -1;
  }

  flush(file: PerlIo): void {
    this.#machine.c.PerlIO_flush(file);
  }

  #io(handle: Sv): Sv {
    return this.#values.isGlob(handle) ? this.#values.slot(handle, 'io') : handle;
  }
}
