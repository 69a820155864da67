/** The format of PHP's tests, as its run-tests.php reads it. */

export type Sections = Partial<Record<string, string>>;

const PLACEHOLDERS: Record<string, string> = {
  e: '/',
  s: '[^\\r\\n]+',
  S: '[^\\r\\n]*',
  a: '.+',
  A: '.*',
  w: '\\s*',
  i: '[+-]?\\d+',
  d: '\\d+',
  x: '[0-9a-fA-F]+',
  f: '[+-]?(?:\\d+|(?=\\.\\d))(?:\\.\\d+)?(?:[Ee][+-]?\\d+)?',
  c: '.',
  0: '\\x00',
};

export function sectionsOf(text: string): Sections {
  const [, ...parts] = text.split(/(?<=^|\n)--([A-Z_]+)--[^\n]*(?:\n|$)/);
  const sections: Sections = {};
  for (let index = 0; index < parts.length; index += 2) sections[parts[index] as string] = parts[index + 1];
  return sections;
}

export function settingsOf({ INI = '' }: Sections): Record<string, string> {
  const pairs = [...INI.matchAll(/^[ \t]*([\w.]+)[ \t]*=[ \t]*(.*?)\s*?$/gm)];
  return Object.fromEntries(pairs.map(([, name, value]) => [name, value]));
}

const quoted = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function patternOf(format: string): string {
  return format.replace(/%r(.*?)%r|%([esSaAwidxfc0])|./gs, (character, pattern?: string, letter?: string) =>
    pattern !== undefined ? `(?:${pattern})` : letter ? (PLACEHOLDERS[letter] as string) : quoted(character),
  );
}

const tidy = (text: string): string => text.replaceAll('\r\n', '\n').replace(/^[\0\t-\r ]+|[\0\t-\r ]+$/g, '');

/** Null if the output is as expected. Otherwise, its first line that is not, which is empty if it ends too soon. */
export function firstDifference({ EXPECT, EXPECTF, EXPECTREGEX }: Sections, output: string): string | null {
  const actual = tidy(output);
  const toPattern = EXPECTF !== undefined ? patternOf : EXPECTREGEX !== undefined ? String : quoted;
  const expected = tidy(EXPECTF ?? EXPECTREGEX ?? EXPECT ?? '');
  if (toPattern === quoted ? actual === expected : new RegExp(`^(?:${toPattern(expected)})$`, 's').test(actual))
    return null;
  let rest = `${actual}\n`;
  for (const line of EXPECTREGEX === undefined ? expected.split('\n') : []) {
    const match = new RegExp(`^${toPattern(line)}\n`).exec(rest);
    if (!match) break;
    rest = rest.slice(match[0].length);
  }
  return rest.trimStart().split('\n')[0] ?? '';
}
