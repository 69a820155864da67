import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadSettings } from '../../../src/config/settings.ts';
import { createSandbox } from '../../../src/sandbox/pool.ts';
import { scratch, scratchFile } from '../../support/scratch.ts';
import { native, usePerl } from './compare.ts';

const { ours } = usePerl({ perlLibDirs: ['auto'] });
const load = (value) => loadSettings({ PERL_LIB_DIRS: value }, scratchFile(''));

function setVariable(context, name, value) {
  const before = process.env[name];
  context.after(() =>
    before === undefined ? delete process.env[name] : Object.assign(process.env, { [name]: before }),
  );
  process.env[name] = value;
}

/** Makes this shell script the only perl in PATH, or leaves none. */
function replacePerl(context, script) {
  const folder = mkdtempSync(join(scratch, 'bin-'));
  if (script) {
    writeFileSync(join(folder, 'perl'), `#!/bin/sh\n${script}\n`);
    chmodSync(join(folder, 'perl'), 0o755);
  }
  setVariable(context, 'PATH', folder);
}

test("auto stands for the folders of the machine's perl, in its place among the others", () => {
  const { settings, problems } = load(`${scratch}:auto`);
  assert.deepEqual(problems, []);
  const wanted = native('use Config; print "@Config{qw(vendorarchexp vendorlibexp archlibexp privlibexp)}"')
    .split(' ')
    .map((folder) => realpathSync(folder));
  assert.equal(settings.PERL_LIB_DIRS[0], scratch);
  assert.deepEqual(
    settings.PERL_LIB_DIRS.filter((folder) => wanted.includes(folder)),
    wanted,
  );
});

test('auto leaves out settings, relative and missing folders, repeats, and PERL5LIB', (context) => {
  const modules = join(scratch, 'modules');
  mkdirSync(modules);
  setVariable(context, 'PERL5LIB', scratch);
  replacePerl(context, `printf '%s\\000' "$PERL5LIB" /etc/perl . /no/such ${modules} ${modules}/`);
  assert.deepEqual(load('auto').settings.PERL_LIB_DIRS, [realpathSync(modules)]);
});

test('without a perl, auto says what to do', (context) => {
  replacePerl(context, null);
  assert.match(load('auto').problems.join(), /^PERL_LIB_DIRS: "auto" needs a perl in PATH, and there is none: install/);
  assert.throws(() => createSandbox({ perlLibDirs: ['auto'] }), /^RangeError: perlLibDirs: auto needs a perl/);
});

test("a perl's own complaint is passed on", (context) => {
  replacePerl(context, 'echo no such version >&2; exit 1');
  assert.match(load('auto').problems.join(), /"auto" could not ask perl for its folders: no such version/);
});

test("the machine's core modules do not replace ours", async () => {
  const code = `use Config; use List::Util; use POSIX; use Storable; use Data::Dumper; use Encode; use Test::More;
    say for $Config{version}, grep { $INC{$_} =~ m{^/lib} && -e "/zeroperl/lib/5.42.0/$_" } keys %INC`;
  assert.equal(await ours(code), '5.42.0\n');
});
