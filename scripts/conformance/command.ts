import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { OpenSuite } from '../../src/languages/conformance.ts';
import { ending, figures } from './figures.ts';
import { KnownFailures } from './known-failures.ts';
import { runCases } from './run.ts';

const USAGE = `usage: npm run conformance -- LANGUAGE[:SUITE] PATH [FILTER] [OPTIONS]

Runs the tests of the source tree at PATH in the sandbox, and compares them with the list of known failures.
FILTER is a regular expression: only the cases whose names match it are run.

  --workers N  how many cases run at a time (default: the cores, at most 4)
  --verbose    show how each case ended, and the output of those that fail
  --update     write the failures to the list, where each new or changed one then needs a reason`;

const OPTIONS = {
  workers: { type: 'string', default: String(Math.min(4, availableParallelism())) },
  verbose: { type: 'boolean' },
  update: { type: 'boolean' },
} as const;

/** Resolves to whether the run agrees with the list. `languages` is the folder that has a folder for each language. */
export async function conformance(args: string[], languages: string, print: (text: string) => void): Promise<boolean> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [suiteName, path, filter = ''] = positionals;
  if (!suiteName || !path || positionals.length > 3) throw new Error(USAGE);
  if (!/^[1-9]\d?$/.test(values.workers)) throw new Error('--workers must be a number from 1 to 99');
  const [language = '', ...variant] = suiteName.split(':');
  const folder = join(languages, language, 'conformance', ...variant);
  const [source, list] = [join(folder, 'suite.ts'), join(folder, 'known-failures.txt')];
  const suites = suitesIn(languages);
  if (!suites.includes(suiteName))
    throw new Error(`there is no suite named ${suiteName}: choose from ${suites.join(', ')}`);
  if (!existsSync(path)) throw new Error(`there is no source tree at ${path}`);

  const known = new KnownFailures(existsSync(list) ? readFileSync(list, 'utf8') : '');
  const { default: open }: { default: OpenSuite } = await import(pathToFileURL(source).href);
  const suite = await open(realpathSync(path));
  const wanted = new RegExp(filter);
  const names = suite.cases.filter((name) => wanted.test(name));
  if (names.length === 0) throw new Error(`found no cases of ${suiteName} in ${path}${filter && ` for ${filter}`}`);

  const verdicts = await runCases(suite, names, Number(values.workers), (name, verdict) => {
    if (values.verbose) print(`${ending(verdict)} ${name}${verdict.failure ? `: ${verdict.failure}` : ''}`);
    if (values.verbose && ending(verdict) !== 'pass') print(verdict.output.trimEnd().replace(/^/gm, '    '));
  });
  print(figures([...verdicts.values()]));
  for (const [name, { crashed, failure }] of verdicts) if (crashed) print(`crashed: ${name}: ${failure}`);

  const differences = known.differences(verdicts, suite.cases);
  if (values.update) writeFileSync(list, known.updated(verdicts, suite.cases));
  print([...differences, `${differences.length || 'No'} differences from ${list}`].join('\n'));
  return differences.length === 0;
}

function suitesIn(languages: string): string[] {
  return readdirSync(languages, { recursive: true, encoding: 'utf8' })
    .flatMap(
      (file) => /^([^/]+)\/conformance\/(?:([^/]+)\/)?suite\.ts$/.exec(file)?.slice(1).filter(Boolean).join(':') ?? [],
    )
    .sort();
}
