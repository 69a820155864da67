import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { usePerl } from './compare.ts';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const rows = [...read('docs/cpan.md').matchAll(/^\| ([\w:, ]+) \| `([\w.-]+)` \|$/gm)].map(([, modules, name]) => ({
  modules: modules.split(', '),
  name,
}));
const { ours } = usePerl({ perlLibDirs: ['auto'], memoryMb: 256 });

test("the manual lists the image's packages", () => {
  const packages = /^ARG PERL_PACKAGES="([^"]+)"/m.exec(read('Dockerfile'))[1].match(/[\w.-]+/g);
  assert.deepEqual(rows.map(({ name }) => name).sort(), packages.sort());
});

test('each package holds the modules that the manual says', () => {
  // The core library's package is named after its version, which is another on a machine that is not Debian 12.
  for (const { modules, name } of rows.filter(({ name }) => name.startsWith('lib'))) {
    const files = execFileSync('dpkg-query', ['--listfiles', name], { encoding: 'utf8' });
    for (const module of modules) assert.ok(files.includes(`/${module.replaceAll('::', '/')}.pm\n`), module);
  }
});

test('each of them loads, without a warning', async () => {
  const modules = rows.flatMap((row) => row.modules);
  const code = modules.map((module) => `require ${module}; say '${module}';`).join('\n');
  assert.equal(await ours(code), `${modules.join('\n')}\n`);
});
