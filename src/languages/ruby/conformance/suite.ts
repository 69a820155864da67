import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Evaluation } from '../../../sandbox/types.ts';
import type { Suite, Verdict } from '../../conformance.ts';

const FOLDERS = [
  'language',
  'core/string',
  'core/array',
  'core/hash',
  'core/enumerable',
  'core/enumerator',
  'core/fiber',
];
const RUNNER = readFileSync(new URL('runner.rb', import.meta.url), 'utf8');

/** The runner's value. */
interface Tally {
  examples: number;
  /** Those that gave up once they had begun, as MSpec has them do on WASI where they would start `ruby`. */
  skipped: number;
  /** The number of the example, or of the last one before it, and what went wrong. */
  failures: [number, string][];
}

export default function openSuite(root: string): Suite {
  const cases = FOLDERS.flatMap((folder) => specsIn(root, folder));
  return {
    options: {
      languages: ['ruby'],
      rubyLibDirs: cases.length > 0 ? [root, findMspec(root)] : [],
      timeoutMs: 120_000,
      memoryMb: 1024,
    },
    cases,
    run: async (name, sandbox) => ({
      ...judge(await sandbox.evaluate({ language: 'ruby', code: RUNNER, stdin: name })),
      groups: FOLDERS.filter((folder) => name.startsWith(`${folder}/`)),
    }),
  };
}

function specsIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  const files = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  return files.flatMap((file) => (file.endsWith('_spec.rb') ? [`${folder}/${file}`] : [])).sort();
}

/** Beside the specs is where ruby/spec's own instructions put it, and where it is in Ruby's source tree. */
function findMspec(root: string): string {
  const places = [process.env.MSPEC, join(root, '../mspec'), join(root, 'mspec')];
  const found = places.find((place) => place && existsSync(join(place, 'lib/mspec.rb')));
  if (found) return join(found, 'lib');
  throw new Error(
    `ruby/spec needs its runner, MSpec: git clone https://github.com/ruby/mspec ${places[1]}, or set MSPEC to a copy`,
  );
}

function judge({ status, message, result, value, output }: Evaluation): Verdict {
  if (status !== 'ok' || typeof result !== 'object' || result === null) {
    const failure = message?.split('\n')[0] ?? 'ends early';
    return { failure, crashed: status === 'crashed', output: `${output}${message ?? value}` };
  }
  const { examples, skipped, failures } = result as unknown as Tally;
  const failed = [...new Set(failures.map(([example]) => example))];
  return {
    failure: failed.length > 0 ? `fails ${failed.join(', ')} of ${examples}` : null,
    skipped: examples === skipped && failed.length === 0,
    assertions: { passed: Math.max(0, examples - skipped - failed.length), failed: failed.length },
    output: failures.map(([example, text]) => `${example}: ${text.slice(1, -1).replaceAll('\\n', '\n')}`).join('\n'),
  };
}
