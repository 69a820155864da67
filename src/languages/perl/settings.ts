import { statSync } from 'node:fs';
import type { LanguageSetting, SettingParsers, Setup } from '../types.ts';
import { DEFAULT_FEATURES, readFeatures } from './features.ts';
import { machineFolders } from './machine-folders.ts';
import type { PerlOptions } from './options.ts';

export function settings({ folder }: SettingParsers): Record<string, LanguageSetting> {
  const folders = (entry: string): string | string[] => (entry === 'auto' ? machineFolders() : folder(entry));
  const features = (text: string): string => {
    readFeatures(text);
    return text;
  };
  return {
    PERL_LIB_DIRS: { option: 'perlLibDirs', parse: folders, separator: ':' },
    PERL_FEATURES: { option: 'perlFeatures', parse: features, fallback: DEFAULT_FEATURES },
  };
}

export function setUp({ perlLibDirs = [], perlFeatures = DEFAULT_FEATURES }: PerlOptions): Setup {
  return { folders: perlLibDirs.flatMap(foldersOf), choices: { features: featuresOf(perlFeatures) } };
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

function featuresOf(text: string): string[] {
  if (typeof text !== 'string') throw new RangeError('perlFeatures must be a string');
  try {
    return readFeatures(text);
  } catch (cause) {
    throw new RangeError(`perlFeatures: "${text}" ${(cause as Error).message}`, { cause });
  }
}
