import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { javascript } from './support.ts';

const { shown } = javascript();

test('the examples in the manual are true', async () => {
  const manual = readFileSync(new URL('../../../docs/javascript.md', import.meta.url), 'utf8');
  const rows = [...manual.split('\n## ')[0].matchAll(/^\| `(.+)` \| `(.+)` \|$/gm)];
  assert.ok(rows.length > 5);
  for (const [, code, value] of rows) assert.equal(await shown(code), value, code);
});
