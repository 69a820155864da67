import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { createSandbox } from '../../../src/sandbox/pool.ts';
import { useSandbox } from '../support.ts';

const top = mkdtempSync(join(tmpdir(), 'sandcamel-'));
after(() => rmSync(top, { recursive: true }));
const at = (path) => join(top, path);
for (const folder of ['lib/My', 'lib-private']) mkdirSync(at(folder), { recursive: true });
writeFileSync(at('lib/My/Module.pm'), 'package My::Module; sub answer { 42 } 1');
writeFileSync(at('lib-private/secret'), 'secret');
symlinkSync('lib', at('link-to-lib'));
symlinkSync('My/Module.pm', at('lib/Inside.pm'));
symlinkSync('../lib-private/secret', at('lib/file-out'));
symlinkSync(at('lib-private'), at('lib/folder-out'));
execFileSync('mkfifo', [at('lib/fifo')]);

const { perl } = useSandbox({ perlLibDirs: [at('link-to-lib')] });

test("an operator's modules load from the end of @INC", async () => {
  assert.equal((await perl('use My::Module; My::Module::answer . " $INC[-1]"')).value, '42 /lib1');
  assert.equal((await perl('require Inside; My::Module::answer()')).value, '42');
});

test('nothing outside is reached, by .. or by a symlink', async () => {
  const { value } = await perl(`symlink "/lib1/..", "up"; join " ", </lib1/*>, grep -e,
    qw(/lib1/../lib-private/secret /lib1/My/../../lib-private /lib1/file-out /lib1/folder-out/secret up/lib-private)`);
  assert.equal(value, '/lib1/Inside.pm /lib1/My');
});

test('nothing can be written there', async () => {
  const { result } = await perl(`chdir "/lib1/My"; [ map { eval($_) ? "did $_" : "$!" } 'open F, ">", "New.pm"',
    'open F, "+<", "Module.pm"', 'truncate "Module.pm", 0', 'unlink "Module.pm"', 'rename "Module.pm", "/tmp/x"',
    'mkdir "d"', 'chmod 0, "Module.pm"', 'utime 0, 0, "."', 'symlink "a", "b"' ]`);
  assert.deepEqual(result, Array(9).fill('Read-only file system'));
  assert.deepEqual(readdirSync(at('lib/My')), ['Module.pm']);
});

test('a module that is added later is found', async () => {
  assert.match((await perl('use Later')).message, /^Can't locate Later.pm in @INC/);
  writeFileSync(at('lib/My/../Later.pm'), '1');
  assert.equal((await perl('use Later')).status, 'ok');
});

test('a folder that does not exist is refused', () => {
  assert.throws(() => createSandbox({ perlLibDirs: [at('none')] }), /perlLibDirs: .*none is not a folder/);
});
