import type { Outcome } from '../../../sandbox/guest/types.ts';
import { proxyParts } from './globals/proxy.ts';
import { DEFAULT_DEPTH, inspect } from './inspect/index.ts';
import { kindOf } from './inspect/kinds.ts';
import { errorHeading } from './inspect/names.ts';
import { startsPair } from './inspect/primitives.ts';
import type { Internals } from './inspect/types.ts';
import { isObject, matches, replaceText, slice } from './intrinsics.ts';
import { resultJsonOf } from './result-json.ts';

/** How V8 and ICU say that they could not get memory. */
const ALLOCATION_FAILURE = /^RangeError: (Array buffer allocation failed|Out of memory\b.*)$/;

export function valueOutcome(value: unknown, maxLength: number, internals: Internals): Outcome {
  const show = (shown: unknown): string => showOnOneLine(shown, maxLength, internals);
  return {
    status: 'ok',
    value: value === undefined ? null : show(value),
    resultJson: resultJsonOf(value, maxLength, show),
    message: null,
    exitCode: 0,
  };
}

export function failedWith(message: string): Outcome {
  const status = matches(ALLOCATION_FAILURE, message) ? 'memory' : 'died';
  return { status, value: null, resultJson: null, message, exitCode: 0 };
}

export function describeThrown(thrown: unknown, maxLength: number): string {
  try {
    if (isObject(thrown) && !proxyParts(thrown) && kindOf(thrown) === 'Error') {
      return clipped(errorHeading(thrown), maxLength);
    }
    return `Uncaught ${showOnOneLine(thrown, maxLength, null)}`;
  } catch {
    return 'Uncaught exception, which cannot be shown';
  }
}

function showOnOneLine(value: unknown, maxLength: number, internals: Internals | null): string {
  const shown = inspect(value, { depth: DEFAULT_DEPTH, showProxy: true, maxLength, internals });
  return clipped(replaceText(clipped(shown, maxLength), '\n', '\\n'), maxLength);
}

function clipped(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return `${slice(text, 0, startsPair(text, maxLength - 2) ? maxLength - 2 : maxLength - 1)}…`;
}
