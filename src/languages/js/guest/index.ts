import type { Guest, Host, Job, Outcome, Rejection } from '../../../sandbox/guest/types.ts';
import { createEventLoop } from './event-loop.ts';
import { installGlobals, installJobGlobals } from './globals/index.ts';
import { proxyParts } from './globals/proxy.ts';
import { showWithInternals } from './inspect/internals.ts';
import { inheritedBy, isObject, promisePrototype, whenSettled } from './intrinsics.ts';
import { describeThrown, failedWith, valueOutcome } from './outcome.ts';
import { createPrint } from './output.ts';
import { runSnippet } from './snippet.ts';

/** Runs one snippet: the isolate is not fit for another. */
export function createGuest(host: Host): Guest {
  let success: Outcome | null = null;
  let failure: Outcome | null = null;

  const print = createPrint(host);
  const loop = createEventLoop(host, fail);
  // Microtasks cannot be cancelled, so those left over from a failure run unheard.
  installGlobals(host, (stream, text) => failure ?? print(stream, text), loop);

  function fail(error: unknown): void {
    failure ??= failedWith(describeThrown(error, host.outputBytes));
  }

  function complete(value: unknown): void {
    try {
      if (!awaited(value)) show(value);
    } catch (error) {
      fail(error);
    }
  }

  function awaited(value: unknown): boolean {
    if (!looksLikePromise(value)) return false;
    try {
      whenSettled(value, show, fail);
      return true;
    } catch {
      // It only inherits from `Promise.prototype`.
      return false;
    }
  }

  function show(value: unknown): void {
    showWithInternals(!loop.hasTimers(), (internals) => {
      try {
        success = valueOutcome(value, host.outputBytes, internals);
      } catch (error) {
        fail(error);
      }
    });
  }

  return {
    run(job: Job): null {
      installJobGlobals(host, job);
      runSnippet(job, complete, fail);
      return null;
    },
    resume(rejection: Rejection | null): Outcome | null {
      if (rejection) failure ??= failedWith(rejection.text ?? describeThrown(rejection.primitive, host.outputBytes));
      if (failure) return failure;
      if (loop.hasTimers()) loop.runNextTimer();
      else if (success) return success;
      else host.sleep(Infinity);
      return null;
    },
  };
}

function looksLikePromise(value: unknown): value is object {
  return isObject(value) && !proxyParts(value) && inheritedBy(promisePrototype, value);
}
