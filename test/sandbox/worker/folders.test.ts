import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { createSandbox, Pool } from '../../../src/sandbox/pool.ts';
import { spawnWorker } from '../../../src/sandbox/spawn.ts';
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

for (const order of [
  ['mods', 'mods2', 'm'],
  ['mods2', 'mods'],
  ['local/arch', 'local'],
  ['local', 'local/arch', 'local'],
]) {
  test(`every folder of ${order.join(':')} is there, though one's path is the start of another's`, async (t) => {
    const names = order.map((folder) => `In_${folder.replace('/', '_')}`);
    for (const [index, folder] of order.entries()) {
      mkdirSync(at(folder), { recursive: true });
      writeFileSync(at(`${folder}/${names[index]}.pm`), '1');
    }
    mkdirSync(at('mods-private'), { recursive: true });
    writeFileSync(at('mods-private/secret'), '');
    rmSync(at(`${order[0]}/out`), { force: true });
    symlinkSync(at('mods-private'), at(`${order[0]}/out`));
    const sandbox = createSandbox({ workers: 1, warmUp: false, timeoutMs: 60_000, perlLibDirs: order.map(at) });
    t.after(() => sandbox.close());
    const code = `${names.map((name) => `use ${name};`).join('')} -e "/lib1/out/secret" ? "leaked" : "loaded"`;
    const { value, message } = await sandbox.evaluate({ language: 'perl', code });
    assert.equal(value, 'loaded', message);
  });
}

test('a folder that cannot be read is refused', (t) => {
  mkdirSync(at('closed'), { mode: 0 });
  t.after(() => chmodSync(at('closed'), 0o700));
  chmodSync(top, 0o755);
  // Root can read anything, and `access` goes by the real user, which a process cannot get back.
  // Not createSandbox: its check of the host reads the checkout, which that user may be kept out of.
  const script = `const { Pool } = await import(${JSON.stringify(import.meta.resolve('../../../src/sandbox/pool.ts'))});
    if (process.getuid() === 0) process.setuid(65534);
    try { new Pool({ perlLibDirs: [process.argv[1]] }); } catch (error) { console.log(error.message); }`;
  const said = execFileSync(process.execPath, ['--input-type=module', '-e', script, at('closed')], {
    encoding: 'utf8',
  });
  assert.equal(said, `Perl's folder ${at('closed')} cannot be read: EACCES\n`);
});

test('what a worker is kept from reading is logged, once', async (t) => {
  const warnings = [];
  const log = { warn: (_fields, message) => warnings.push(message) };
  const options = { workers: 1, warmUp: false, timeoutMs: 60_000, perlLibDirs: [at('lib')], log };
  const pool = new Pool(options, (settings) => {
    const { spawnargs, pid } = spawnWorker(settings);
    process.kill(pid);
    const withoutGrant = spawnargs.filter((argument) => argument !== `--allow-fs-read=${at('lib')}`);
    return spawn(withoutGrant[0], withoutGrant.slice(1));
  });
  t.after(() => pool.close());
  for (const _ of [1, 2]) await pool.evaluate({ language: 'perl', code: 'require My::Module' });
  assert.deepEqual(warnings, ['part of a library folder cannot be read']);
});
