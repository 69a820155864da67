import {
  chosenLanguages,
  isInstalled,
  LANGUAGES,
  type Language,
  type LanguageOptions,
  languageNamed,
  type TableRow,
} from '../languages/index.ts';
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

export function language(text: string): Language {
  const name = languageNamed(text);
  if (name === undefined) throw new Error(`must be one of ${LANGUAGES.map((row) => row.name).join(', ')}`);
  return name;
}

interface Choice {
  EVAL_LANGUAGES: readonly Language[];
  EVAL_SERVER: string | undefined;
}

function chosen({ EVAL_LANGUAGES }: Choice): TableRow[] {
  return chosenLanguages(EVAL_LANGUAGES.length > 0 ? EVAL_LANGUAGES : undefined);
}

/** A language that was chosen by name need not be installed here when an evaluation server runs it. */
export function offeredLanguages(choice: Choice): TableRow[] {
  const isServed = choice.EVAL_SERVER !== undefined && choice.EVAL_LANGUAGES.length > 0;
  return chosen(choice).filter((row) => isServed || isInstalled(row));
}

/** For each language that would be on offer if it were installed, a line that says how to get it. */
export function missingLanguages(choice: Choice): string[] {
  const offered = offeredLanguages(choice);
  return chosen(choice).flatMap((row) => {
    const advice = offered.includes(row) ? null : row.missing?.();
    return advice ? `${row.title} is not on offer: ${advice}` : [];
  });
}
