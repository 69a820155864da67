import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { test } from 'node:test';
import { folderWith } from '../support/daemon.ts';
import { sandcamel } from '../support/program.ts';

test('check names the languages on offer and its doubts, and keeps stdout for the settings', async () => {
  const env = { IRC_HOST: 'localhost', IRC_PORT: 6667, EVAL_LANGUAGES: 'js' };
  const { code, stdout, stderr } = await sandcamel(['check', '--json'], { env });
  assert.deepEqual([code, JSON.parse(stdout).IRC_PORT], [0, 6667]);
  assert.match(stderr, /warning: IRC_PORT 6667.*\n.*warning: IRC_CHANNELS is empty.*\n.*languages on offer: js\n$/);
});

test('a library folder that cannot be listed or entered is a fault', () => {
  for (const mode of [0o333, 0o666]) {
    const folder = folderWith();
    chmodSync(folder, mode);
    // Root may read anything, so it steps down once the code is loaded.
    const script = `const { loadSettings } = await import('../../src/config/settings.ts');
      if (process.getuid() === 0) process.setuid(65534);
      console.log(loadSettings({ PERL_LIB_DIRS: process.argv[1] }, '/dev/null').problems.join());`;
    const { stdout } = spawnSync(process.execPath, ['-e', script, folder], {
      cwd: import.meta.dirname,
      encoding: 'utf8',
    });
    chmodSync(folder, 0o700);
    assert.match(stdout, /^PERL_LIB_DIRS: .* cannot be read: permission denied/);
  }
});
