import { fail } from '../errno.ts';
import type { OpenFile } from '../fs/descriptors.ts';
import { Directory } from '../fs/nodes.ts';
import { PipeEnd } from '../fs/pipes.ts';
import type { Imports, Pointer } from '../memory.ts';
import { type EmscriptenProcess, systemCalls, wasiCalls } from './process.ts';

const VECTOR_BYTES = 8;
const FDSTAT_BYTES = 24;
/** The C library takes any character device for a terminal, so nothing is called one. */
const WASI_TYPES = { directory: 3, file: 4 };
const POLLFD = { events: 4, happened: 6, bytes: 8 };
const POLL = { readable: 0x41, writable: 0x104, error: 8, hungUp: 0x10, invalid: 0x20 };

/** Reading, writing, and waiting for either. */
export function transferCalls(process: EmscriptenProcess): Imports {
  const { memory, kernel } = process;
  const { descriptors } = kernel;

  function transfer(way: 'read' | 'write', file: OpenFile, vectors: Pointer, count: number, done: Pointer): void {
    let total = 0;
    for (let vector = vectors; vector < vectors + VECTOR_BYTES * count; vector += VECTOR_BYTES) {
      const buffer = memory.slice(memory.u32(vector), memory.u32(vector + 4));
      const moved = file[way](buffer);
      total += moved;
      // A pipe would wait for more.
      if (moved < buffer.length || (total > 0 && !file.node.isReady(way === 'read' ? 'readable' : 'writable'))) break;
    }
    memory.setU32(done, total);
  }

  const atPosition =
    (way: 'read' | 'write') =>
    (descriptor: number, vectors: Pointer, count: number, done: Pointer): void =>
      transfer(way, descriptors.get(descriptor), vectors, count, done);

  const atOffset =
    (way: 'read' | 'write') =>
    (descriptor: number, vectors: Pointer, count: number, offset: bigint, done: Pointer): void => {
      const file = descriptors.get(descriptor);
      const { position } = file;
      try {
        file.seek(Number(offset), 0);
        transfer(way, file, vectors, count, done);
      } finally {
        file.position = position;
      }
    };

  return {
    ...wasiCalls({
      fd_read: atPosition('read'),
      fd_write: atPosition('write'),
      fd_pread: atOffset('read'),
      fd_pwrite: atOffset('write'),
      fd_close: (descriptor: number) => descriptors.close(descriptor),
      fd_sync: (descriptor: number) => descriptors.get(descriptor),
      fd_seek: (descriptor: number, offset: bigint, whence: number, position: Pointer) =>
        memory.setU64(position, descriptors.get(descriptor).seek(Number(offset), whence)),
      fd_fdstat_get(descriptor: number, status: Pointer): void {
        const { node } = descriptors.get(descriptor);
        memory.bytes.fill(0, status, status + FDSTAT_BYTES);
        memory.setU32(status, node instanceof Directory ? WASI_TYPES.directory : WASI_TYPES.file);
      },
    }),
    ...systemCalls({
      __syscall_poll(first: Pointer, count: number, timeoutMs: number): number {
        if (count < 0) fail('EINVAL');
        let ready = 0;
        for (let asked = first; asked < first + count * POLLFD.bytes; asked += POLLFD.bytes) {
          const wanted = memory.view.getUint16(asked + POLLFD.events, true) | POLL.error | POLL.hungUp | POLL.invalid;
          const descriptor = memory.i32(asked);
          const happened = descriptor < 0 ? 0 : eventsOf(descriptors.find(descriptor)) & wanted;
          memory.view.setUint16(asked + POLLFD.happened, happened, true);
          if (happened) ready++;
        }
        // Nothing else runs meanwhile, so what is not ready now will not be when the time is up.
        if (ready === 0 && timeoutMs !== 0) kernel.signals.sleep(timeoutMs < 0 ? Number.POSITIVE_INFINITY : timeoutMs);
        return ready;
      },
    }),
  };
}

function eventsOf(file: OpenFile | undefined): number {
  if (!file) return POLL.invalid;
  const { node } = file;
  const writable = node.isReady('writable') ? POLL.writable : 0;
  if (node instanceof PipeEnd && !(node.incoming && node.outgoing)) {
    const { incoming, outgoing } = node;
    if (!incoming) return writable | (outgoing?.readerGone ? POLL.error : 0);
    return (incoming.isEmpty ? 0 : POLL.readable) | (incoming.writerGone ? POLL.hungUp : 0);
  }
  return writable | (node.isReady('readable') ? POLL.readable : 0);
}
