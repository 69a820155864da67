import { type EmscriptenProcess, putString } from '../../../system/emscripten/process.ts';
import { standardAndSummer, timeCalls } from '../../../system/emscripten/time.ts';
import type { Imports, Pointer } from '../../../system/memory.ts';
import { TM } from '../../../system/time/tm.ts';
import { zoneAt } from '../../../system/time/zones.ts';
import type { Machine } from './c/machine.ts';

const MAX_NAME_BYTES = 16;

/** The local time zone. As with glibc, a new value of `TZ` counts from the next `tzset` or `mktime`. */
export class LocalZone {
  name: string | undefined;
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** Returns the seconds west of Greenwich in standard and in summer time, and the characters of the two names. */
  tzset(): [number, number, number[], number[]] {
    this.name = this.#machine.getenv('TZ');
    const [standard, summer] = standardAndSummer(this.name);
    const characters = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
    return [
      -standard.offsetSeconds,
      -summer.offsetSeconds,
      characters(standard.abbreviation),
      characters(summer.abbreviation),
    ];
  }

  imports(process: EmscriptenProcess): Imports {
    const machine = this.#machine;
    const plain = timeCalls(process) as Record<string, (...args: unknown[]) => unknown>;
    return {
      // The C library takes the abbreviation from `tzname`, which knows only those of this year.
      _localtime_js: (time: bigint, tm: Pointer): void => {
        plain._localtime_js?.(time, tm);
        const name = machine.u32(machine.addressOf('tzname') + 4 * machine.u32(tm + TM.isDst));
        putString(machine, name, zoneAt(this.name, Number(time)).abbreviation.slice(0, MAX_NAME_BYTES));
      },
      _mktime_js: (tm: Pointer): unknown => {
        this.name = machine.getenv('TZ');
        return plain._mktime_js?.(tm);
      },
    };
  }
}
