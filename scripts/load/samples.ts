import { readFileSync } from 'node:fs';
import { LANGUAGES, type TableRow, withoutTools } from '../../src/languages/index.ts';

/** The lines of a language's `samples.txt`, each `NAME: CODE`. `␤` is a newline, and `-` says that the language has no such thing. */
const MEANINGS = {
  native: "is the machine's own interpreter, with the switch that takes code",
  print: 'prints MARK, and can stand on a line before any other sample that is a statement',
  value: 'has the value 42',
  data: 'has the result [1, "a", {"k": 2}]',
  error: 'fails with "boom"',
  loop: 'never ends',
  sleep: 'sleeps for longer than any limit',
  hog: 'takes ever more memory',
  fill: 'writes to a file without end',
  flood: 'prints without end',
  recurse: 'recurses without end',
  echo: 'prints its input',
  exit: 'exits with 3',
  leave: 'changes all that it can: globals, built-ins, files and the environment',
  look: 'prints "found" if any of that is left, and otherwise "clean"',
  random: 'has a random value',
  hash: 'has a value that depends on the hash seed',
  host: 'prints "found" if it reaches the host\'s files, its variable SANDCAMEL_SECRET or JavaScript, and otherwise "clean"',
  process: 'tries to start a process',
  network: 'tries to use the network',
  zone: 'prints the hour in Berlin at 1593561600',
  'one-liner': 'prints 2,4,6,8,10 on a line',
  sum: 'prints a sum after a loop of arithmetic',
} as const;

export type SampleName = keyof typeof MEANINGS;

export interface Samples {
  row: TableRow;
  /** Undefined for what the language does not have. */
  code: Partial<Record<SampleName, string>>;
  /** The code, after a line that prints the mark. */
  marked(mark: string, code: string): string;
}

function samplesOf(row: TableRow): Samples {
  const path = new URL(`../../src/languages/${row.runtime}/samples.txt`, import.meta.url);
  const lines = readFileSync(path, 'utf8').split('\n');
  const code: Samples['code'] = {};
  for (const [name, meaning] of Object.entries(MEANINGS)) {
    const text = lines.find((line) => line.startsWith(`${name}: `))?.slice(name.length + 2);
    if (text === undefined) throw new Error(`${path.pathname} needs a line "${name}: …" that ${meaning}`);
    if (text !== '-') code[name as SampleName] = text.replaceAll('␤', '\n');
  }
  return { row, code, marked: (mark, rest) => `${code.print?.replace('MARK', mark)}\n${rest}` };
}

export const SAMPLES: readonly Samples[] = withoutTools(LANGUAGES).map(samplesOf);
