import { LANGUAGES, type LanguageOptions } from '../languages/index.ts';
import type { LanguageSetting } from '../languages/types.ts';
import { folder } from './values.ts';

/** The settings that the rows of the language table bring. */
export const LANGUAGE_SETTINGS: Record<string, LanguageSetting> = Object.fromEntries(
  LANGUAGES.flatMap(({ settings }) => Object.entries(settings?.({ folder }) ?? {})),
);

/** Their values, as options of `createSandbox`. */
export function languageOptions(settings: Readonly<Record<string, unknown>>): LanguageOptions {
  return Object.fromEntries(Object.entries(LANGUAGE_SETTINGS).map(([name, { option }]) => [option, settings[name]]));
}
