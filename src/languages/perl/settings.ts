import { statSync } from 'node:fs';
import type { LanguageSetting, SettingParsers, Setup } from '../types.ts';
import type { PerlOptions } from './options.ts';

export function settings({ folder }: SettingParsers): Record<string, LanguageSetting> {
  return { PERL_LIB_DIRS: { option: 'perlLibDirs', parse: folder, separator: ':' } };
}

export function setUp({ perlLibDirs = [] }: PerlOptions): Setup {
  for (const folder of perlLibDirs) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new RangeError(`perlLibDirs: ${folder} is not a folder`);
    }
  }
  return { folders: perlLibDirs };
}
