import type { Host } from '../../../sandbox/guest/types.ts';
import { apply, dictionary, NativeTypeError, realm, toNumber, whenSettled } from './intrinsics.ts';
import { createTimerQueue, type Scheduled } from './timer-queue.ts';

const MAX_DELAY_MS = 2 ** 31 - 1;

/** Whole milliseconds, like Node's timers. `host.now` is finer, but each call of it waits for another thread. */
const clock = Date.now;

type Callback = (...args: unknown[]) => unknown;

interface Timer extends Scheduled {
  id: number;
  delay: number;
  repeats: boolean;
  callback: Callback;
  args: unknown[];
}

export interface EventLoop {
  globals: Record<string, (...args: never[]) => unknown>;
  hasTimers(): boolean;
  /** Sleeps until the next timer is due, and runs it. The caller lets microtasks run between two timers. */
  runNextTimer(): void;
}

const settled = Promise.resolve();

export function enqueueMicrotask(task: () => void): void {
  whenSettled(settled, task);
}

export function createEventLoop(host: Host, onError: (error: unknown) => void): EventLoop {
  const queue = createTimerQueue<Timer>();
  const active = dictionary<true>();
  let activeCount = 0;
  let lastId = 0;
  let lastOrder = 0;

  function schedule(timer: Timer, from: number): void {
    timer.due = from + timer.delay;
    timer.order = ++lastOrder;
    queue.add(timer);
  }

  function start(repeats: boolean, callback: unknown, ms: unknown, args: unknown[]): number {
    requireFunction(callback);
    const asked = toNumber(ms);
    const delay = asked >= 1 && asked <= MAX_DELAY_MS ? asked | 0 : 1;
    const id = ++lastId;
    active[id] = true;
    activeCount++;
    schedule({ id, delay, repeats, callback, args, due: 0, order: 0 }, clock());
    return id;
  }

  function clear(id: unknown): void {
    if ((typeof id !== 'number' && typeof id !== 'string') || !active[id]) return;
    delete active[id];
    activeCount--;
  }

  function invoke(callback: Callback, self: unknown, args: unknown[]): void {
    try {
      apply(callback, self, args);
    } catch (error) {
      onError(error);
    }
  }

  function runNextTimer(): void {
    let timer = queue.takeEarliest();
    while (timer && !active[timer.id]) timer = queue.takeEarliest();
    if (!timer) return;
    let now = clock();
    for (; now < timer.due; now = clock()) host.sleep(timer.due - now);
    if (!timer.repeats) clear(timer.id);
    invoke(timer.callback, realm, timer.args);
    if (active[timer.id]) schedule(timer, now);
  }

  return {
    globals: {
      setTimeout: (callback: unknown, ms: unknown, ...args: unknown[]) => start(false, callback, ms, args),
      setInterval: (callback: unknown, ms: unknown, ...args: unknown[]) => start(true, callback, ms, args),
      clearTimeout: clear,
      clearInterval: clear,
      queueMicrotask(callback: unknown): void {
        requireFunction(callback);
        enqueueMicrotask(() => invoke(callback, undefined, []));
      },
    },
    hasTimers: () => activeCount > 0,
    runNextTimer,
  };
}

function requireFunction(callback: unknown): asserts callback is Callback {
  if (typeof callback !== 'function') throw new NativeTypeError('The callback must be a function');
}
