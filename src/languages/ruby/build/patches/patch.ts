import { readFileSync } from 'node:fs';
import { toCErrno } from '../../../../system/errno.ts';
import { LINUX_ERRORS } from '../../../../system/linux-errors.ts';
import { ASYNCIFY, LAYOUT, REASON } from '../../guest/c/abi.ts';
import { type Editor, filledIn } from '../editor.ts';

/** One change to the published module. Its name is that of the function, and its reason is the comment on it. */
export type Patch = (editor: Editor) => void;

const CONSTANTS = { ...LAYOUT, ...ASYNCIFY, ...REASON, ENOSYS: toCErrno(LINUX_ERRORS.ENOSYS[0]) };

/** The text of a file in `wat`, with the constants that it shares with the guest filled in. */
export function wat(name: string): string {
  return filledIn(readFileSync(new URL(`../wat/${name}.wat`, import.meta.url), 'utf8'), CONSTANTS);
}
