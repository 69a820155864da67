import { existsSync, readFileSync, statSync } from 'node:fs';
import { decodeEnvFile, envLines } from './env-file.ts';
import type { Findings } from './findings.ts';
import { KNOWN_NAMES } from './schema.ts';
import { intendedName } from './spelling.ts';
import { unreadable } from './values.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Our settings as one place has them, by upper-case name and not yet cleaned. */
export type Source = Map<string, { raw: string; origin: string }>;

export const ENVIRONMENT = 'environment';
const DEFAULT_FILE = '.env';

export function fromEnvironment(environment: Environment, findings: Findings): Source {
  const source: Source = new Map();
  for (const [given, raw = ''] of Object.entries(environment)) {
    const name = given.toUpperCase();
    if (!KNOWN_NAMES.includes(name)) {
      const intended = intendedName(name);
      if (intended) findings.warnings.push(`${given} is not a setting: did you mean ${intended}?`);
    } else if (given === name || !source.has(name)) {
      source.set(name, { raw, origin: ENVIRONMENT });
    }
  }
  return source;
}

function readEnvFile(path: string, findings: Findings): string {
  try {
    const { content, foreignLines } = decodeEnvFile(readFileSync(path));
    for (const line of foreignLines) {
      findings.warnings.push(
        `a line is read as Windows-1252, perhaps wrongly: save it as UTF-8 (${path}, line ${line})`,
      );
    }
    if (!content.includes('\0')) return content;
    findings.problems.push(`the settings file ${path} is not text: save it as UTF-8`);
  } catch (error) {
    findings.problems.push(`the settings file ${path} ${unreadable(error)}`);
  }
  return '';
}

/** Without a path, reads `.env` if there is such a file. */
export function fromFile(chosenPath: string | undefined, findings: Findings): Source {
  const source: Source = new Map();
  const path = chosenPath ?? DEFAULT_FILE;
  if (chosenPath === undefined && (!existsSync(path) || statSync(path).isDirectory())) return source;

  for (const line of envLines(readEnvFile(path, findings))) {
    const origin = `${path}, line ${line.number}`;
    if (line.name === undefined) {
      // The line itself is never shown: it may be part of a secret.
      const meant = line.text
        .toUpperCase()
        .split(/\W+/)
        .find((word) => KNOWN_NAMES.includes(word));
      if (meant) findings.problems.push(`${meant} must be written as ${meant}=value (${origin})`);
      else findings.warnings.push(`a line that is not NAME=value is ignored (${origin})`);
      continue;
    }
    const name = line.name.toUpperCase();
    if (KNOWN_NAMES.includes(name)) {
      if (source.get(name)?.raw) findings.warnings.push(`${name} is set more than once: the last counts (${origin})`);
      source.set(name, { raw: line.raw, origin });
      continue;
    }
    const intended = intendedName(name);
    if (intended) findings.warnings.push(`${line.name} is not a setting: did you mean ${intended}? (${origin})`);
    else if (/^(IRC|EVAL|PASTE)_/.test(name)) findings.warnings.push(`${line.name} is not a setting (${origin})`);
  }
  return source;
}
