import { fail } from '../../../../system/errno.ts';
import type { Inode } from '../../../../system/fs/nodes.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import type { PerlIo, Sv } from '../c/exports.ts';
import type { System } from '../system.ts';

const PERLIO_DUP_FD = 2;
const OPENN = { descriptor: 2, argumentCount: 5 };
const OPENN_CLEANUP = { file: 2, wasFdopen: 10 };

/** Perl's handles. This Perl was compiled with a `dup` that always fails, so each place that had one is mended. */
export function perlioImports(system: System): Imports {
  const { originals, handles, layers, stack, values, kernel, descriptors, host } = system;
  const duplicate = (descriptor: number): number => system.call(() => descriptors.add(descriptors.get(descriptor)), -1);
  const noOtherProcess = (): number => {
    kernel.attempted.add('process');
    return system.call(() => fail('ENOSYS'), 0);
  };

  const editedFile = (): Inode | undefined => {
    const glob = values.lookUp(system.api.classes.find(values.mortal('main')), 'ARGVOUT');
    return glob && values.isGlob(glob) ? descriptors.find(handles.fileno(handles.file(glob)))?.node : undefined;
  };

  return {
    /** Output never waits in a buffer, where a timeout would lose it. Files are buffered as usual. */
    PerlIOBuf_write(file: PerlIo, bytes: Pointer, length: number): number {
      const stream = kernel.capturedStream(layers.descriptor(file));
      if (stream && layers.onlyBuffers(file)) {
        host.write(stream, layers.bypassBuffer(file, bytes, length));
        return length;
      }
      const written = originals.original_PerlIOBuf_write(file, bytes, length);
      if (stream) handles.flush(file);
      return written;
    },
    PerlIOUnix_dup(copy: PerlIo, source: PerlIo, cloneParameters: Pointer, flags: number): PerlIo {
      const shared = layers.descriptor(source);
      const descriptor = flags & PERLIO_DUP_FD ? duplicate(shared) : shared;
      return descriptor < 0 ? 0 : layers.duplicate(copy, source, cloneParameters, flags, descriptor);
    },
    /** With neither a descriptor nor a path, this is `open FH, '>&', NUMBER`, whose number is only on the op's stack. */
    PerlIO_openn(...args: number[]): PerlIo {
      if (args[OPENN.descriptor] !== -1 || args[OPENN.argumentCount] !== 0)
        return originals.original_PerlIO_openn(...args);
      const [last] = stack.peek(1);
      const number = last && /(\d+)\s*$/.exec(values.text(last))?.[1];
      const descriptor = duplicate(number ? Number(number) : -1);
      return descriptor < 0 ? 0 : originals.original_PerlIO_openn(...args.with(OPENN.descriptor, descriptor));
    },
    /** `open STDOUT, '>&=', N` closes the new handle once it has moved it to 1, and would keep N open with a dup. */
    openn_cleanup(...args: number[]): number {
      if (!args[OPENN_CLEANUP.wasFdopen]) return originals.original_openn_cleanup(...args);
      const descriptor = handles.fileno(args[OPENN_CLEANUP.file] as PerlIo);
      const file = descriptors.find(descriptor);
      file?.hold();
      try {
        return originals.original_openn_cleanup(...args.with(OPENN_CLEANUP.wasFdopen, 0));
      } finally {
        if (file && !descriptors.find(descriptor)) descriptors.put(file, descriptor);
        file?.release();
      }
    },
    /** Editing in place keeps a file's permissions, for which this Perl had no fchmod. */
    nextargv(glob: Sv, plainOpen: number): PerlIo {
      const before = editedFile();
      const handle = originals.original_nextargv(glob, plainOpen);
      const edited = editedFile();
      if (handle && edited && edited !== before) edited.permissions = system.openFile(glob).node.permissions;
      return handle;
    },
    my_popen: noOtherProcess,
    my_popen_list: noOtherProcess,
  };
}
