import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { createSandbox } from '../../../src/sandbox/pool.ts';
import { useLanguage } from '../support.ts';

const modules = mkdtempSync(join(tmpdir(), 'sandcamel-'));
writeFileSync(join(modules, 'greeting.py'), 'WORD = "hello"');
after(() => rmSync(modules, { recursive: true }));

const { run, shown } = useLanguage('python', { pythonLibDirs: [modules] });
const native = (code) =>
  execFileSync('/usr/bin/python3', ['-'], { input: code, encoding: 'utf8', env: { LANG: 'C.UTF-8' } });

async function assertAsNative(code) {
  const { stdout, message } = await run(code);
  assert.equal(stdout, native(code), message);
}

test("files, pipes, zones, waits and errors are as with the machine's Python", () =>
  assertAsNative(readFileSync(new URL('system.py', import.meta.url), 'utf8')));

test("zoneinfo agrees with the machine's, also after the last listed change", () =>
  assertAsNative(`
from datetime import datetime
from zoneinfo import ZoneInfo
for name in "Europe/London America/Los_Angeles Asia/Jerusalem America/Santiago Australia/Lord_Howe Asia/Calcutta UTC".split():
    zone = ZoneInfo(name)
    for year in 1850, 1975, 2020, 2061:
        start = int(datetime(year, 1, 1, tzinfo=zone).timestamp())
        days = [datetime.fromtimestamp(start + day * 86400, zone) for day in range(365)]
        print(name, [(str(b), b.tzname(), b.dst()) for a, b in zip([None, *days], days) if not a or a.dst() != b.dst()])`));

test('every zone can be read, and an unknown one gives the usual error', async () => {
  assert.ok(Number(await shown('from zoneinfo import *; len([*map(ZoneInfo, available_timezones())])')) > 590);
  const { message } = await run('import zoneinfo; zoneinfo.ZoneInfo("Mars/Olympus")');
  assert.match(message, /ZoneInfoNotFoundError: 'No time zone found with key Mars\/Olympus'$/);
});

test('waiting takes no processor time', async () => {
  const code = 'import time; time.monotonic(); time.sleep(0.1); -time.process_time() + time.monotonic()';
  assert.ok(Number(await shown(code)) > 0.099);
});

test('the clocks count from the start of the snippet, and not from their first reading', async () => {
  const busy = 'import os, time\nuntil = time.time() + 0.05\nwhile time.time() < until: pass\n';
  for (const clock of ['time.process_time()', 'time.perf_counter()', 'os.times().user', 'os.times().elapsed']) {
    assert.equal(await shown(`${busy}${clock} > 0.03`), 'True', clock);
  }
});

test('modules come from the working directory and from pythonLibDirs, and the library is read-only', async () => {
  assert.equal(await shown('open("m.py", "w").write("x = 1"); import m, greeting; m.x, greeting.WORD'), "(1, 'hello')");
  assert.match((await run('import json; open(json.__file__, "w")')).message, /Read-only file system/);
  assert.throws(() => createSandbox({ pythonLibDirs: [join(modules, 'greeting.py')] }), /is not a folder/);
});
