import { readFileSync } from 'node:fs';
import { cleanValue, decodeText } from './env-file.ts';
import type { Findings } from './findings.ts';
import type { Definition, SettingName } from './schema.ts';
import { ENVIRONMENT, type Source } from './sources.ts';
import { unreadable } from './values.ts';

const LOGIN_IN_ADDRESS = /(?<=:\/\/).*(?=@)/;

function readSecretFile(path: string): string {
  let content: string;
  try {
    content = decodeText(readFileSync(path)).replace(/[\r\n]+$/, '');
  } catch (error) {
    throw new Error(`${JSON.stringify(path)} ${unreadable(error)}`);
  }
  if (content === '') throw new Error(`${JSON.stringify(path)} is empty`);
  if (/[\r\n]/.test(content)) throw new Error(`${JSON.stringify(path)} must hold the value alone, on one line`);
  return content;
}

function parseText(text: string, { parse, separator, secret }: Definition): unknown {
  const items = separator ? text.split(separator).map((item) => item.trim()) : [text];
  const complaints: string[] = [];
  const parsed = items.filter(Boolean).map((item) => {
    try {
      return parse(item);
    } catch (error) {
      const shown = secret ? 'the value' : JSON.stringify(item.replace(LOGIN_IN_ADDRESS, '…'));
      return complaints.push(`${shown} ${(error as Error).message}`);
    }
  });
  if (complaints.length > 0) throw new Error(complaints.join('; '));
  return separator ? parsed.flat() : parsed[0];
}

export interface Reading {
  /** Whether anything was given, be it faulty. */
  given: boolean;
  /** Undefined when it is not given or faulty. */
  value: unknown;
}

/** Reads one setting from the first source that mentions it, as NAME or as NAME_FILE. */
export function readSetting(name: SettingName, definition: Definition, sources: Source[], findings: Findings): Reading {
  const spellings = definition.fromFile ? [name, `${name}_FILE`] : [name];
  const source = sources.find((candidate) => spellings.some((spelling) => candidate.has(spelling)));
  const readings: unknown[] = [];
  for (const spelling of spellings) {
    const entry = source?.get(spelling);
    if (!entry) continue;
    try {
      const { text, comment } = cleanValue(entry.raw, name === 'IRC_CHANNELS');
      // In a file, "# note" is plainly a comment. In the environment, something else may have taken the quotes off.
      if (definition.secret && (entry.origin === ENVIRONMENT ? comment !== '' : /^#\S/.test(comment))) {
        const advice = `quotes within the value keep it, and so does ${name}_FILE`;
        findings.warnings.push(`${spelling} is cut at " #", which starts a comment; ${advice} (${entry.origin})`);
      }
      if (text !== '') readings.push(parseText(spelling === name ? text : readSecretFile(text), definition));
    } catch (error) {
      findings.problems.push(`${spelling}: ${(error as Error).message} (${entry.origin})`);
      readings.push(undefined);
    }
  }
  if (readings.length > 1) findings.problems.push(`${name} and ${name}_FILE are both set: keep one`);
  return { given: readings.length > 0, value: readings[0] };
}
