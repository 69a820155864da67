import { javascript } from './js/language.ts';
import { lua } from './lua/language.ts';
import { deparse } from './perl/deparse/language.ts';
import { perl } from './perl/language.ts';
import { php } from './php/language.ts';
import { python } from './python/language.ts';
import { ruby } from './ruby/language.ts';
import type { LanguageRow } from './types.ts';

/** Every language. The first is the one that is meant when none is named. */
const TABLE = [perl, deparse, javascript, python, lua, ruby, php] as const;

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

/** The rows that were chosen, or all of them, each with its tools. */
export function chosenLanguages(names: readonly Language[] | undefined): TableRow[] {
  const named = LANGUAGES.filter(({ name }) => names?.includes(name) ?? true);
  const isChosen = (row: TableRow): boolean =>
    named.some((each) => each === row || (row.kind === 'tool' && each.runtime === row.runtime));
  return LANGUAGES.filter(isChosen);
}

export function isInstalled({ missing }: TableRow): boolean {
  return !missing?.();
}

/** The rows that count as languages when people are told what we run. */
export function withoutTools(rows: readonly TableRow[]): TableRow[] {
  return rows.filter(({ kind }) => kind !== 'tool');
}
