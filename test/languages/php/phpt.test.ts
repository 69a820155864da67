import assert from 'node:assert/strict';
import { test } from 'node:test';
import { firstDifference, sectionsOf, settingsOf } from '../../../src/languages/php/conformance/phpt.ts';

test('a test is read by its sections', () => {
  const sections = sectionsOf('--TEST--\nname\n--INI--\na.b = 1\r\nc=x=y\n--FILE--\n$a--;\n--EXPECT--');
  assert.deepEqual([sections.FILE, sections.EXPECT], ['$a--;\n', '']);
  assert.deepEqual(settingsOf(sections), { 'a.b': '1', c: 'x=y' });
});

test('output is compared whole, and the first line that differs is named', () => {
  const EXPECTF = 'int(%d)\n%s.%r[ab]%r\n';
  assert.equal(firstDifference({ EXPECTF }, '\nint(12)\r\nx y.b\n'), null);
  assert.equal(firstDifference({ EXPECTF }, 'int(12)\nx y,b'), 'x y,b');
  assert.equal(firstDifference({ EXPECTF }, 'int(12)\nx.b\nmore'), 'more');
  assert.equal(firstDifference({ EXPECTF }, 'int(12)'), '');
  assert.equal(firstDifference({ EXPECT: '%d' }, '1'), '1');
});
