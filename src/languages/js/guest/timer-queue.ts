import { list, push } from './intrinsics.ts';

export interface Scheduled {
  due: number;
  /** Breaks ties between timers that are due at the same moment. */
  order: number;
}

export interface TimerQueue<Timer> {
  add(timer: Timer): void;
  takeEarliest(): Timer | undefined;
}

/** A binary heap. */
export function createTimerQueue<Timer extends Scheduled>(): TimerQueue<Timer> {
  const heap = list<Timer>();
  const at = (index: number): Timer => heap[index] as Timer;
  const isBefore = (a: Timer, b: Timer): boolean => a.due < b.due || (a.due === b.due && a.order < b.order);

  return {
    add(timer: Timer): void {
      let index = heap.length;
      push(heap, timer);
      for (let parent = (index - 1) >> 1; index > 0 && isBefore(timer, at(parent)); parent = (index - 1) >> 1) {
        heap[index] = at(parent);
        index = parent;
      }
      heap[index] = timer;
    },
    takeEarliest(): Timer | undefined {
      if (heap.length === 0) return undefined;
      const earliest = at(0);
      const last = at(heap.length - 1);
      heap.length--;
      let index = 0;
      for (let child = 1; child < heap.length; child = 2 * index + 1) {
        if (child + 1 < heap.length && isBefore(at(child + 1), at(child))) child++;
        if (!isBefore(at(child), last)) break;
        heap[index] = at(child);
        index = child;
      }
      if (heap.length > 0) heap[index] = last;
      return earliest;
    },
  };
}
