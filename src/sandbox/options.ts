import { accessSync, constants } from 'node:fs';
import { availableParallelism } from 'node:os';
import { inWords } from '../capture/text.ts';
import { chosenLanguages, isInstalled, LANGUAGES, languageNamed, type TableRow } from '../languages/index.ts';
import type { Setup } from '../languages/types.ts';
import { LOADING_MS, type WorkerSettings } from './limits.ts';
import type { Language, SandboxOptions } from './types.ts';

const USUAL_OVERHEAD_MB = 224;
/** A worker with the preloaded languages takes milliseconds to start a snippet, or to get ready for the next. */
const READYING_MS = 3000;

/** What a pool makes of its options. */
export interface Plan {
  workers: number;
  offered: readonly TableRow[];
  /** For the workers that hold all preloaded languages, if any is on offer. */
  resident: WorkerSettings | null;
  /** One for each other language. */
  onDemand: WorkerSettings[];
}

/** Throws a `RangeError` for a bad option. */
export function planFor(options: SandboxOptions): Plan {
  const { timeoutMs = 5000, memoryMb = 128, outputKb = 1024, warmUp = true, languages } = options;
  const limits = {
    timeoutMs: positive('timeoutMs', timeoutMs),
    memoryMb: positive('memoryMb', memoryMb),
    outputKb: positive('outputKb', outputKb),
  };
  if (languages !== undefined && !Array.isArray(languages)) throw new RangeError('languages must be an array');
  const offered = chosenLanguages(languages?.map(knownLanguage)).filter(isInstalled);
  // A tool runs in its language's guest, and may be on offer without it.
  const hosts = LANGUAGES.filter(
    (row) => row.kind !== 'tool' && offered.some(({ runtime }) => runtime === row.runtime),
  );
  const settingsFor = (rows: readonly TableRow[], isResident: boolean): WorkerSettings => ({
    ...limits,
    runtimes: Object.fromEntries(rows.map((row) => [row.runtime, setupOf(row, options)])),
    warmUp,
    isResident,
    overheadMb: Math.max(...rows.map(({ overheadMb = USUAL_OVERHEAD_MB }) => overheadMb)),
    readyingMs: warmUp && isResident ? READYING_MS : LOADING_MS,
  });
  const preloaded = hosts.filter(({ preload }) => preload);
  return {
    workers: positive('workers', options.workers ?? Math.min(4, availableParallelism())),
    offered,
    resident: preloaded.length > 0 ? settingsFor(preloaded, true) : null,
    onDemand: hosts.filter(({ preload }) => !preload).map((row) => settingsFor([row], false)),
  };
}

function setupOf({ title, setUp }: TableRow, options: SandboxOptions): Setup {
  const setup = setUp?.(options) ?? { folders: [] };
  for (const folder of setup.folders) {
    try {
      accessSync(folder, constants.R_OK | constants.X_OK);
    } catch (error) {
      throw new RangeError(`${title}'s folder ${folder} cannot be read: ${(error as NodeJS.ErrnoException).code}`);
    }
  }
  return setup;
}

function knownLanguage(word: string): Language {
  const name = languageNamed(String(word));
  if (name) return name;
  const names = LANGUAGES.map((row) => row.name);
  throw new RangeError(`languages: each must be ${inWords(names, 'or')}, not ${word}`);
}

function positive(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new RangeError(`${name} must be a whole number above 0, not ${value}`);
}
