import { statSync } from 'node:fs';
import type { LanguageSetting, SettingParsers, Setup } from '../types.ts';
import { machineFolders } from './machine-folders.ts';
import type { PerlOptions } from './options.ts';

export function settings({ folder }: SettingParsers): Record<string, LanguageSetting> {
  const folders = (entry: string): string | string[] => (entry === 'auto' ? machineFolders() : folder(entry));
  return { PERL_LIB_DIRS: { option: 'perlLibDirs', parse: folders, separator: ':' } };
}

export function setUp({ perlLibDirs = [] }: PerlOptions): Setup {
  return { folders: perlLibDirs.flatMap(foldersOf) };
}

function foldersOf(entry: string): string[] {
  try {
    if (entry === 'auto') return machineFolders();
    if (statSync(entry, { throwIfNoEntry: false })?.isDirectory()) return [entry];
    throw new Error('is not a folder');
  } catch (cause) {
    throw new RangeError(`perlLibDirs: ${entry} ${(cause as Error).message}`, { cause });
  }
}
