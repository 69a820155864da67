import type { Pointer } from '../../../../system/memory.ts';
import type { Hooks } from './interface.ts';
import type { Machine } from './machine.ts';

/** PHP wants all that it takes to start at a multiple of this. */
const UNIT_BYTES = 2 * 1024 * 1024;
/** PHP counts on a new chunk's first page being zeros. */
const HEADER_BYTES = 4096;
const HANDLERS = ['allocateChunk', 'freeChunk', 'truncateChunk', 'extendChunk'] as const;

const unitsIn = (bytes: number): number => Math.ceil((bytes >>> 0) / UNIT_BYTES);

export function installChunkHandlers(machine: Machine): void {
  const storage = machine.addressOf('wasm_memory_storage_struct');
  for (const [index, name] of HANDLERS.entries()) machine.setU32(storage + 4 * index, machine.pointerTo(name));
}

/**
 * Where PHP's allocator gets its memory. The build's own way, `posix_memalign`, leaves a gap as large as each chunk and
 * cannot enlarge a block, so that a snippet could use only half of its allowance.
 */
export function chunkHooks(machine: Machine, growTo: (bytes: number) => void): Pick<Hooks, (typeof HANDLERS)[number]> {
  /** By the unit's number. One that is not ours has no entry. */
  const isFree: boolean[] = [];
  const breakAddress = machine.c.emscripten_get_sbrk_ptr();
  const top = (): number => unitsIn(machine.u32(breakAddress));

  function mark(from: number, to: number, free: boolean): void {
    for (let unit = from; unit < to; unit++) isFree[unit] = free;
  }

  /** Takes the units if each is free or lies above all that is in use. */
  function take(from: number, to: number): boolean {
    const end = top();
    for (let unit = from; unit < Math.min(to, end); unit++) if (!isFree[unit]) return false;
    if (to > end) {
      if (to * UNIT_BYTES > machine.bytes.length) growTo(Math.min(to * UNIT_BYTES, 2 ** 31));
      machine.setU32(breakAddress, to * UNIT_BYTES);
    }
    mark(from, to, false);
    return true;
  }

  function resize(_storage: Pointer, block: Pointer, oldBytes: number, newBytes: number): boolean {
    const first = block / UNIT_BYTES;
    const [oldEnd, newEnd] = [first + unitsIn(oldBytes), first + unitsIn(newBytes)];
    if (isFree[first] === undefined) return false;
    mark(newEnd, oldEnd, true);
    return take(oldEnd, newEnd);
  }

  return {
    allocateChunk(_storage: Pointer, bytes: number): Pointer {
      let first = 0;
      while (!take(first, first + unitsIn(bytes))) first++;
      machine.slice(first * UNIT_BYTES, HEADER_BYTES).fill(0);
      return first * UNIT_BYTES;
    },
    freeChunk: (storage, block, bytes) => resize(storage, block, bytes, 0),
    truncateChunk: resize,
    extendChunk: resize,
  };
}
