import { enqueueMicrotask } from '../event-loop.ts';
import { getPrototypeOf, type List, weakTable, whenSettled } from '../intrinsics.ts';
import { drain, nextInMap, nextInSet } from './collections.ts';
import { mapIteratorPrototype } from './kinds.ts';
import type { Internals, PromiseState } from './types.ts';

/** A promise's value may hold more promises, down to the depth that is shown. */
const MAX_ROUNDS = 4;

/**
 * Calls `show` at once, and again whenever more has been learnt about the promises that it met. A settled promise
 * queues a new reaction at once, and a pending one does not: so a microtask queued right after tells them apart.
 *
 * An iterator can only be read by using it up, which `mayUseUp` allows or not.
 */
export function showWithInternals(mayUseUp: boolean, show: (internals: Internals) => void): void {
  const promises = weakTable<PromiseState>();
  const iterators = weakTable<List<unknown>>();
  let round = 0;
  let hasAsked = false;

  function watch(promise: object): void {
    const askedIn = round;
    const learn = (state: PromiseState): void => {
      if (round === askedIn) promises.set(promise, state);
    };
    try {
      whenSettled(
        promise,
        (value) => learn({ state: 'fulfilled', value }),
        (value) => learn({ state: 'rejected', value }),
      );
    } catch {
      return; // It only inherits from Promise.
    }
    promises.set(promise, { state: 'pending' });
    hasAsked = true;
  }

  const internals: Internals = {
    promiseState(promise: object): PromiseState | null {
      if (!promises.get(promise) && round < MAX_ROUNDS) watch(promise);
      return promises.get(promise) ?? null;
    },
    iteratorItems(iterator: object): List<unknown> | null {
      if (mayUseUp && !iterators.get(iterator)) {
        iterators.set(
          iterator,
          drain(iterator, getPrototypeOf(iterator) === mapIteratorPrototype ? nextInMap : nextInSet),
        );
      }
      return iterators.get(iterator) ?? null;
    },
  };

  function nextRound(): void {
    round++;
    hasAsked = false;
    show(internals);
    if (hasAsked) enqueueMicrotask(nextRound);
  }
  nextRound();
}
