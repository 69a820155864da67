import { fail } from '../errno.ts';
import { socketOf, transferFor } from '../fs/sockets.ts';
import type { Imports, Pointer } from '../memory.ts';
import { type EmscriptenProcess, systemCalls } from './process.ts';

/** The calls on an end of a socket pair, for a language that can make one. */
export function socketPairCalls({ memory, kernel }: EmscriptenProcess): Imports {
  const { descriptors } = kernel;

  /** `size` points to the room that there is, and is set to the value's length. */
  function give(value: Uint8Array, buffer: Pointer, size: Pointer): void {
    memory.bytes.set(value.subarray(0, memory.u32(size)), buffer);
    memory.setU32(size, value.length);
  }

  const giveAddress = (descriptor: number, buffer: Pointer, size: Pointer): void =>
    give(socketOf(descriptors.get(descriptor)).address, buffer, size);

  return systemCalls({
    __syscall_getsockname: giveAddress,
    __syscall_getpeername: giveAddress,
    __syscall_getsockopt: (descriptor: number, level: number, name: number, buffer: Pointer, size: Pointer) =>
      give(socketOf(descriptors.get(descriptor)).option(level, name), buffer, size),
    __syscall_shutdown: (descriptor: number, how: number) => socketOf(descriptors.get(descriptor)).shutDown(how),
    __syscall_sendto(descriptor: number, buffer: Pointer, length: number, flags: number, address: Pointer): number {
      const file = descriptors.get(descriptor);
      const socket = socketOf(file);
      return address
        ? fail('EISCONN')
        : socket.send(memory.slice(buffer, length), transferFor(file, 'writable', flags));
    },
    __syscall_recvfrom(
      descriptor: number,
      buffer: Pointer,
      length: number,
      flags: number,
      _: Pointer,
      size: Pointer,
    ): number {
      const file = descriptors.get(descriptor);
      const count = socketOf(file).receive(memory.slice(buffer, length), transferFor(file, 'readable', flags));
      if (size) memory.setU32(size, 0);
      return count;
    },
  });
}
