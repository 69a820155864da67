import { openSync, readSync } from 'node:fs';
import { shorten } from '../../capture/text.ts';
import { FROM_WORKER, frame, MAX_CAUSE_BYTES } from '../frames.ts';
import type { SystemServices } from '../guest/types.ts';
import { Folders } from './folders.ts';
import { send } from './pipe.ts';

const MAX_RANDOM_BYTES = 65536;

let randomDevice: number | undefined;

/** Not from node:crypto, whose loading would add to the wait for a worker's first answer. */
function randomBytes(count: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(count, MAX_RANDOM_BYTES));
  randomDevice ??= openSync('/dev/urandom', 'r');
  return bytes.subarray(0, readSync(randomDevice, bytes));
}

export function systemServices(roots: readonly string[]): SystemServices {
  const folders = new Folders(roots, (cause) => send(frame(FROM_WORKER.unreadable, shorten(cause, MAX_CAUSE_BYTES))));
  return {
    folderCount: roots.length,
    list: (index, path) => folders.list(index, path),
    read: (index, path) => folders.read(index, path),
    randomBytes,
  };
}
