import { statSync } from 'node:fs';
import type { Setup } from '../types.ts';

/** Python's options of `createSandbox`. */
export interface PythonOptions {
  /** Folders of pure-Python modules, seen read-only at the end of `sys.path`. */
  pythonLibDirs?: readonly string[];
}

export function setUp({ pythonLibDirs = [] }: PythonOptions): Setup {
  const isFolder = (path: unknown): boolean =>
    typeof path === 'string' && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  if (!Array.isArray(pythonLibDirs)) throw new RangeError('pythonLibDirs must be a list of folders');
  const wrong = pythonLibDirs.findIndex((path) => !isFolder(path));
  if (wrong >= 0) throw new RangeError(`pythonLibDirs: ${pythonLibDirs[wrong]} is not a folder`);
  return { folders: pythonLibDirs };
}
