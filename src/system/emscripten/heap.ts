import { fail } from '../errno.ts';
import { TYPES } from '../fs/nodes.ts';
import { Halt } from '../halt.ts';
import type { Imports, Pointer } from '../memory.ts';
import { type EmscriptenProcess, systemCalls } from './process.ts';

const PAGE_BYTES = 64 * 1024;
/** Each growth is slow, so the memory grows in steps. */
const STEP_BYTES = 512 * 1024;
/** Beyond it, addresses would reach JavaScript as negative numbers. */
const MAX_BYTES = 2 ** 31 - STEP_BYTES;
const PROT_WRITE = 2;
const MAP_PRIVATE = 2;

/** Growing past the snippet's allowance ends the snippet. */
export function heapCalls({ memory, kernel, unchargedBytes }: EmscriptenProcess): Imports {
  return {
    emscripten_get_heap_max: () => MAX_BYTES,
    emscripten_resize_heap(wanted: number): number {
      const size = Math.ceil((wanted >>> 0) / STEP_BYTES) * STEP_BYTES;
      if (size > MAX_BYTES) throw new Halt('memory');
      kernel.budget.setHeap(size - unchargedBytes);
      memory.memory.grow(Math.max(0, size - memory.bytes.length) / PAGE_BYTES);
      memory.refreshViews();
      return 1;
    },
  };
}

/**
 * `mmap` of files, for a module that exports `memalign` or `emscripten_builtin_memalign`. A mapping is a copy, which
 * `msync` and `munmap` write back.
 */
export function mappingCalls(
  { memory, kernel }: EmscriptenProcess,
  memalign: (alignment: number, size: number) => Pointer,
): Imports {
  function writeBack(
    start: Pointer,
    length: number,
    protection: number,
    flags: number,
    descriptor: number,
    offset: bigint,
  ): void {
    const file = kernel.descriptors.find(descriptor);
    if (!file?.access.writable || !(protection & PROT_WRITE) || flags & MAP_PRIVATE) return;
    const position = Number(offset);
    file.node.write(position, memory.slice(start, Math.max(0, Math.min(length, file.node.size - position))));
  }

  return systemCalls({
    _mmap_js(
      length: number,
      protection: number,
      flags: number,
      descriptor: number,
      offset: bigint,
      isAllocated: Pointer,
      result: Pointer,
    ): void {
      const { node, access } = kernel.descriptors.get(descriptor);
      if (node.type !== TYPES.file) fail('ENODEV');
      if (!access.readable || (protection & PROT_WRITE && !(flags & MAP_PRIVATE) && !access.writable)) fail('EACCES');
      if (length <= 0 || offset < 0) fail('EINVAL');
      const start = memalign(PAGE_BYTES, length) || fail('ENOMEM');
      node.read(Number(offset), memory.slice(start, length).fill(0));
      memory.setU32(isAllocated, 1);
      memory.setU32(result, start);
    },
    _msync_js: writeBack,
    _munmap_js: writeBack,
  });
}
