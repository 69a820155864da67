import { type Host, STDERR, STDOUT, type Stream } from '../../../../sandbox/guest/types.ts';
import { addFunctions } from '../globals/built-in.ts';
import { DEFAULT_DEPTH, inspect } from '../inspect/index.ts';
import { define, dictionary, isObject, min, replaceText, slice, toFixed, toStringTag } from '../intrinsics.ts';
import type { Print } from '../output.ts';
import { format, type Show } from './format.ts';
import { table } from './table.ts';

/** For `console.dir(value, { depth: null })`: far less than the stack could take. */
const MAX_DEPTH = 100;
const INDENT = '  ';

const NativeError = Error;

export function createConsole(host: Host, print: Print): { log(...args: unknown[]): void } {
  const counts = dictionary<number>();
  const startTimes = dictionary<number>();
  let indent = '';

  const show: Show = (value, depth) =>
    inspect(value, { depth, showProxy: false, maxLength: host.outputBytes, internals: null });
  const writeLine = (stream: Stream, text: string): void =>
    print(stream, `${indent}${indent ? replaceText(text, '\n', `\n${indent}`) : text}\n`);
  const log = (...args: unknown[]): void => writeLine(STDOUT, format(args, show));
  const warn = (...args: unknown[]): void => writeLine(STDERR, format(args, show));
  const ignore = (): void => {};

  function group(...args: unknown[]): void {
    if (args.length > 0) writeLine(STDOUT, format(args, show));
    indent += INDENT;
  }

  function logTime(method: string, label: string, args: unknown[]): void {
    const start = startTimes[label];
    if (start === undefined) warn(`Warning: No such label '${label}' for console.${method}()`);
    else log(`${label}: ${duration(host.now() - start)}${args.length > 0 ? ` ${format(args, show)}` : ''}`);
  }

  const console = { log };
  define(console, toStringTag, { value: 'console', configurable: true });
  addFunctions(console, {
    log,
    info: log,
    debug: log,
    dirxml: log,
    warn,
    error: warn,
    group,
    groupCollapsed: group,
    groupEnd(): void {
      indent = slice(indent, INDENT.length);
    },
    dir(value: unknown, options?: { depth?: number | null }): void {
      const depth = options?.depth;
      log(show(value, depth === null ? MAX_DEPTH : min(depth ?? DEFAULT_DEPTH, MAX_DEPTH)));
    },
    table(data: unknown, columns?: unknown): void {
      log(isObject(data) && typeof data !== 'function' ? table(data, columns, show) : data);
    },
    trace(...args: unknown[]): void {
      const error = new NativeError(format(args, show));
      define(error, 'name', { value: 'Trace' });
      warn(error.stack);
    },
    assert(condition: unknown, ...args: unknown[]): void {
      if (condition) return;
      warn(
        `Assertion failed${args.length === 0 ? '' : `${typeof args[0] === 'string' ? ':' : ''} ${format(args, show)}`}`,
      );
    },
    count(label = 'default'): void {
      counts[label] = (counts[label] ?? 0) + 1;
      log(`${label}: ${counts[label]}`);
    },
    countReset(label = 'default'): void {
      if (counts[label] === undefined) warn(`Warning: Count for '${label}' does not exist`);
      delete counts[label];
    },
    time(label = 'default'): void {
      if (startTimes[label] === undefined) startTimes[label] = host.now();
      else warn(`Warning: Label '${label}' already exists for console.time()`);
    },
    timeLog: (label = 'default', ...args: unknown[]) => logTime('timeLog', label, args),
    timeEnd(label = 'default'): void {
      logTime('timeEnd', label, []);
      delete startTimes[label];
    },
    clear: ignore,
    profile: ignore,
    profileEnd: ignore,
    timeStamp: ignore,
  });
  return console;
}

function duration(ms: number): string {
  return ms < 1000 ? `${+toFixed(ms, 3)}ms` : `${toFixed(ms / 1000, 3)}s`;
}
