import { rmSync } from 'node:fs';
import { LANGUAGES } from '../src/languages/index.ts';
import { buildBundles } from './build/bundles.ts';
import { buildLanguage } from './build/language.ts';
import { writeLicenses } from './build/licenses.ts';
import { buildTypes } from './build/types.ts';

const runtimes = [...new Set(LANGUAGES.map(({ runtime }) => runtime))];
const credited = new Set<string>();

rmSync('dist', { recursive: true, force: true });
for (const runtime of runtimes) await buildLanguage(runtime, (name) => credited.add(name));
writeLicenses({ runtimes, credited, bundles: await buildBundles(runtimes) }, 'dist/THIRD-PARTY-LICENSES.txt');
buildTypes();
