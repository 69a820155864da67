import type { Budget } from '../../../../system/budget.ts';
import { Halt } from '../../../../system/halt.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { HEAP_START, MAX_MEMORY_BYTES, PAGE_BYTES } from './abi.ts';
import type { Machine } from './machine.ts';

const MB = 1024 * 1024;
const MAP_FAILED = -1;
/** The table of shapes is smaller. What is larger is a cache, of 256 MB, which Ruby does without when it cannot have it. */
const MAX_SHAPES_BYTES = 16 * MB;
/** Of two fibers' stacks, what shallow fibers touch. Deep ones are left to the worker's watch on resident memory. */
const STACKS_COST = 32 * 1024;
/** Each growth is slow, and what is not touched costs nothing. */
const GROWTH_BYTES = 16 * MB;

/** Hands out the memory beyond the static data, which is all zeros and is never given back. */
export function heapImports(machine: Machine, budget: Budget): Imports {
  let end = HEAP_START;
  let charged = 0;

  function take(bytes: number, cost: number): Pointer {
    const start = end;
    end += PAGE_BYTES * Math.ceil(bytes / PAGE_BYTES);
    charged += cost;
    budget.setHeap(charged);
    if (end >= MAX_MEMORY_BYTES) outOfMemory();
    const size = machine.bytes.length;
    if (end > size) {
      machine.memory.grow((Math.min(end + GROWTH_BYTES, MAX_MEMORY_BYTES) - size) / PAGE_BYTES);
      machine.refreshViews();
    }
    return start;
  }

  return {
    sbrk: (bytes: number) => take(bytes >>> 0, bytes >>> 0),
    map_shapes: (_: Pointer, bytes: number) => (bytes > MAX_SHAPES_BYTES ? MAP_FAILED : take(bytes, 0)),
    map_stacks: (_: Pointer, bytes: number) => take(bytes, STACKS_COST),
    rb_memerror: outOfMemory,
    ruby_memerror: outOfMemory,
  };
}

function outOfMemory(): never {
  throw new Halt('memory');
}
