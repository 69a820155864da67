import { fail } from '../../../../system/errno.ts';
import { ADDRESSES } from './abi.ts';
import type { PerlIo, Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import { bodyOf, HEAD, SV_TYPES, type Values } from './values.ts';

const IO_BODY = { output: 24, directory: 28, type: 80 };
/** For each kind of handle: the character that stands for it, and the modes of its input and its output. */
const KINDS = { reader: ['<', 'r'], writer: ['>', 'w'], socket: ['s', 'r', 'w'] } as const;
const TIED_HANDLE = 'q'.charCodeAt(0);
const NAME_IS_UTF8 = 0x20000000;

/** File and directory handles. A handle is a glob or an IO. */
export class Handles {
  readonly #machine: Machine;
  readonly #values: Values;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  /** The handle that a value stands for, or 0 for a path. It fetches the value, and a scalar that it refers to. */
  from(sv: Sv): Sv {
    const values = this.#values;
    const target = values.referent(values.fetch(sv)) || sv;
    if (target !== sv && values.type(target) <= SV_TYPES.lvalue) values.fetch(target);
    return values.isGlob(target) || values.type(target) === SV_TYPES.io ? target : 0;
  }

  /** The glob of a bareword, or 0. */
  named(name: Sv): Sv {
    const binary = this.#values.binary(name);
    const flags = this.#values.isUtf8(name) ? NAME_IS_UTF8 : 0;
    const { c } = this.#machine;
    return this.#machine.withString(binary, (text) => c.gv_fetchpvn_flags(text, binary.length, flags, SV_TYPES.io));
  }

  get stderr(): Sv {
    return this.#machine.sv(ADDRESSES.PL_stderrgv);
  }

  isTied(handle: Sv): boolean {
    const io = this.#io(handle);
    return io !== 0 && this.#machine.c.mg_find(io, TIED_HANDLE) !== 0;
  }

  /** Gives a glob its IO if it has none. Dies for what is no glob. */
  provide(glob: Sv): void {
    if (!this.#io(glob)) this.#machine.c.gv_add_by_type(glob, SV_TYPES.io);
  }

  /** Closes what a glob has open, without a word, as reopening it does. */
  clear(glob: Sv): void {
    this.provide(glob);
    if (this.file(glob)) this.#machine.c.do_close(glob, 0);
  }

  /** Opens a cleared glob on a descriptor, with the layers of `use open`. */
  attach(glob: Sv, descriptor: number, kind: keyof typeof KINDS): void {
    const machine = this.#machine;
    const [type, ...modes] = KINDS[kind];
    const [input = 0, output = input] = modes.map((mode) =>
      machine.withString(mode, (text) => machine.c.original_PerlIO_openn(0, text, descriptor, 0, 0, 0, 0)),
    );
    const io = this.#io(glob);
    machine.setU32(io + HEAD.union, input);
    machine.setU32(bodyOf(machine, io) + IO_BODY.output, output);
    machine.bytes[bodyOf(machine, io) + IO_BODY.type] = type.charCodeAt(0);
  }

  isUtf8(file: PerlIo): boolean {
    return this.#machine.c.PerlIO_isutf8(file) === 1;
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
    if (handle && this.#values.type(handle) === SV_TYPES.io) return handle;
    return handle && this.#values.slot(handle, 'io');
  }
}
