import type { Setup } from '../languages/types.ts';
import type { Status } from './types.ts';

export const MEGABYTE = 1024 * 1024;
/** For starting and loading a language, on a machine that may be very busy. */
export const LOADING_MS = 30_000;

/** A worker's whole configuration. It is on the command line, so it holds no secret. */
export interface WorkerSettings {
  timeoutMs: number;
  memoryMb: number;
  outputKb: number;
  /** By the name of the language's folder. */
  runtimes: Record<string, Setup>;
  warmUp: boolean;
  /** A resident worker starts ahead of its snippets. Any other starts because one is waiting. */
  isResident: boolean;
  /** What it may have resident beyond its snippet's allowance: Node, V8, compiled code and the idle languages. */
  overheadMb: number;
  /** How long it may take to start a snippet, or to get ready for the next. */
  readyingMs: number;
}

export function maxResidentBytes({ memoryMb, overheadMb }: WorkerSettings): number {
  return (memoryMb + overheadMb) * MEGABYTE;
}

/** What people are told of an ending. `detail` is the error's text, or the cause of a crash. */
export function describeEnding(status: Status, detail: string | null, settings: WorkerSettings): string | null {
  const { timeoutMs, memoryMb, outputKb } = settings;
  switch (status) {
    case 'ok':
      return null;
    case 'died':
      return detail ?? '';
    case 'timeout':
      return `timed out after ${timeoutMs / 1000} s`;
    case 'memory':
      return `out of memory: ${memoryMb} MB`;
    case 'output':
      return `output limit: ${outputKb % 1024 === 0 ? `${outputKb / 1024} MB` : `${outputKb} KB`}`;
    case 'crashed':
      return `crashed: ${detail ?? 'no cause is known'}`;
  }
}
