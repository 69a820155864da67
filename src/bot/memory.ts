import { LRUCache } from 'lru-cache';
import type { LanguageFlag } from '../languages/types.ts';
import type { Language } from '../sandbox/types.ts';
import type { Sections } from './reply/layout.ts';

export type Flag = LanguageFlag | 'joinLines' | 'paste' | 'time';

/** A snippet as it was typed. */
export interface Snippet {
  language: Language;
  text: string;
  flags: readonly Flag[];
  /** It followed the interpreter's name, so a leading `-e` is more likely a switch than code. */
  afterProgram: boolean;
  /** It came from an address, and so is run just as it is. */
  isFetched?: boolean;
}

/** What a reply left out. */
export interface Unseen {
  sections: Sections;
  /** A paste page's address, or the command that shows more. */
  where: string;
}

/** All that a snippet gave. */
export interface Output {
  whole: Sections;
  notes: readonly string[];
  /** Its paste page, if it has one. */
  link: string | undefined;
}

/** Each is keyed by person and place, so what was said in private cannot be called up in a channel. */
export interface Memory {
  snippets: LRUCache<string, Snippet>;
  unseen: LRUCache<string, Unseen>;
  /** What takes the place of `unseen`, if the last reply has to be sent again as the line `after`, with pictures. */
  unseenIfPlain: LRUCache<string, Unseen & { after: string }>;
  outputs: LRUCache<string, Output>;
}

export type Clock = () => number;

const MAX_ENTRIES = 2000;
const MAX_CHARACTERS = 16 * 1024 * 1024;
const KEPT_MS = 30 * 60 * 1000;

/** A map of bounded size that forgets an entry `ttl` milliseconds after it was last set. */
export function expiringMap<Value extends object>(
  now: Clock,
  ttl: number,
  characters: (value: Value) => number = () => 0,
): LRUCache<string, Value> {
  return new LRUCache<string, Value>({
    max: MAX_ENTRIES,
    maxSize: MAX_CHARACTERS,
    // An entry counted as larger than the whole cache would be dropped, though its reply has offered it.
    sizeCalculation: (value) => Math.min(1 + characters(value), MAX_CHARACTERS / 2),
    ttl,
    ttlResolution: 0,
    perf: { now },
  });
}

function lengthOf({ text, stderr, error }: Sections): number {
  return text.length + stderr.length + error.length;
}

export function createMemory(now: Clock): Memory {
  return {
    snippets: expiringMap(now, KEPT_MS, ({ text }) => text.length),
    unseen: expiringMap(now, KEPT_MS, ({ sections }) => lengthOf(sections)),
    unseenIfPlain: expiringMap(now, KEPT_MS, ({ sections }) => lengthOf(sections)),
    outputs: expiringMap(now, KEPT_MS, ({ whole }) => lengthOf(whole)),
  };
}
