import { javascript } from './js/language.ts';
import { perl } from './perl/language.ts';
import type { LanguageRow } from './types.ts';

/** Every language. The first is the one that is meant when none is named. */
const TABLE = [perl, javascript] as const;

type Row = (typeof TABLE)[number];
type OptionsOf<Each> = Each extends LanguageRow<string, infer Options> ? (options: Options) => void : never;

export type Language = Row['name'];
/** The options of `createSandbox` that belong to one language or another. */
export type LanguageOptions = OptionsOf<Row> extends (options: infer All) => void ? All : never;
export type TableRow = LanguageRow<Language, LanguageOptions>;

export const LANGUAGES: readonly TableRow[] = TABLE;
export const DEFAULT_LANGUAGE: TableRow = TABLE[0];

export function rowOf(language: Language): TableRow {
  return LANGUAGES.find(({ name }) => name === language) as TableRow;
}

/** By its name or an alias, in any case. */
export function languageNamed(word: string): Language | undefined {
  return LANGUAGES.find(({ name, aliases }) => [name, ...aliases].includes(word.toLowerCase()))?.name;
}
