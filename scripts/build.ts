/** Builds `dist/`. With the names of languages, or `--bundles`, it rebuilds only those and the bundles, which is quicker. */
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { LANGUAGES } from '../src/languages/index.ts';
import { buildBundles } from './build/bundles.ts';
import { buildLanguage } from './build/language.ts';
import { writeLicenses } from './build/licenses.ts';
import { buildTypes } from './build/types.ts';

const { values, positionals: named } = parseArgs({ options: { bundles: { type: 'boolean' } }, allowPositionals: true });
const runtimes = [...new Set(LANGUAGES.map(({ runtime }) => runtime))];
const unknown = named.find((name) => !runtimes.includes(name));
if (unknown) throw new Error(`There is no language "${unknown}" to build. Choose from ${runtimes.join(', ')}.`);

const whole = named.length === 0 && !values.bundles;
const credited = new Set<string>();

rmSync(whole ? 'dist' : 'dist/chunks', { recursive: true, force: true });
for (const runtime of whole ? runtimes : named) await buildLanguage(runtime, (name) => credited.add(name));
const bundles = await buildBundles(runtimes);
if (whole) {
  writeLicenses({ runtimes, credited, bundles }, 'dist/THIRD-PARTY-LICENSES.txt');
  buildTypes();
}
