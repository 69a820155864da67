import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { test } from 'node:test';
import fc from 'fast-check';
import { useLanguage } from '../support.ts';

const { run, shown } = useLanguage('lua', { outputKb: 16 });

test('the examples in the manual are true', async () => {
  const manual = readFileSync(new URL('../../../docs/lua.md', import.meta.url), 'utf8');
  const rows = [...manual.matchAll(/^\| `(.+)` \| `(.+)` \|$/gm)];
  assert.ok(rows.length > 4);
  for (const [, code, value] of rows) assert.equal(await shown(code), value, code);
});

test("every standard library answers as the machine's lua does", async () => {
  const code = readFileSync(new URL('libraries.lua', import.meta.url), 'utf8');
  const expected = execFileSync('lua5.4', ['-'], {
    input: code,
    encoding: 'utf8',
    cwd: tmpdir(),
    env: { PATH: process.env.PATH, TZ: 'UTC' },
  });
  const { stdout, message } = await run(code);
  assert.equal(stdout, expected, message);
});

test('values and results', async () => {
  const cases = [
    ['x = 1', null, null],
    ['nil', 'nil', null],
    ['1, nil, "a"', '1\tnil\ta', [1, null, 'a']],
    ['#!/usr/bin/lua\nreturn 3 / 2 -- half', '1.5', 1.5],
    ['{}', '{}', []],
    ['{["end"] = "\\0\\n\\255"}', '{["end"] = "\\000\\n\\255"}', '{["end"] = "\\000\\n\\255"}'],
    [
      '{[true] = 1, [2] = 2, b = 3, a = 4}',
      '{[2] = 2, a = 4, b = 3, [true] = 1}',
      '{[2] = 2, a = 4, b = 3, [true] = 1}',
    ],
    ['math.maxinteger', '9223372036854775807', '9223372036854775807'],
    ['1 / 0', 'inf', 'inf'],
    ['local t = {1} return {t, t}', '{{1}, {1}}', [[1], [1]]],
    ['setmetatable({}, {__tostring = function() return "me" end})', 'me', 'me'],
    ['setmetatable({1}, {__index = error, __pairs = error, __len = error})', '{1}', '{1}'],
    [
      'for name in pairs(string) do string[name] = nil end type, next, tostring = nil return {a = "b"}',
      '{a = "b"}',
      { a: 'b' },
    ],
  ];
  for (const [code, value, result] of cases) {
    const evaluation = await run(code);
    assert.deepEqual([evaluation.value, evaluation.result], [value, result], code);
  }
});

test('a table that is shown can be read back', async () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.integer(),
      fc.boolean(),
      fc.string({ unit: 'binary' }),
      fc.array(tie('data'), { maxLength: 3 }),
      fc.dictionary(fc.string({ maxLength: 3 }), tie('data'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  const quoted = (text) =>
    `"${[...Buffer.from(text)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('')}"`;
  const literal = (value) => {
    if (Array.isArray(value)) return `{${value.map(literal)}}`;
    if (typeof value === 'object')
      return `{${Object.entries(value).map(([key, item]) => `[${quoted(key)}]=${literal(item)}`)}}`;
    return typeof value === 'string' ? quoted(value) : String(value);
  };
  const property = fc.asyncProperty(data, async (value) => {
    assert.deepEqual((await run(await shown(literal([value])))).result, [value]);
  });
  await fc.assert(property, { seed: 54, numRuns: 60 });
});

test('a value without end is cut', async () => {
  assert.match(await shown('local t = {} for i = 1, 60 do t = {t, t} end return t'), /^\{\{\{.*…$/);
  assert.match(await shown('local t = {} for i = 1, 1e5 do t = {t} end return t'), /^\{{64}\{\.\.\.\}\}{64}$/);
});

test('errors', async () => {
  const cases = {
    'error("x")': 'snippet:1: x',
    'x = 1\nreturn x.y': "snippet:2: attempt to index a number value (global 'x')",
    'x =': 'snippet:1: unexpected symbol near <eof>',
    'error({code = 1})': '{code = 1}',
    'error(setmetatable({}, {__tostring = error}))': '(error object is a table value)',
    'setmetatable({}, {__tostring = function() error("no") end})': 'snippet:1: no',
    'io.popen("ls")': "snippet:1: 'popen' not supported",
  };
  for (const [code, message] of Object.entries(cases)) assert.equal((await run(code)).message, message, code);
});

test('a traceback has no frame of ours', async () => {
  assert.equal(await shown('debug.traceback()'), 'stack traceback:\n\tsnippet:1: in main chunk');
});

test('finalisers run at the end, and warnings go to stderr', async () => {
  const { stdout, stderr } = await run(
    'kept = setmetatable({}, {__gc = function() print "bye" end}) warn "@on" warn "w"',
  );
  assert.deepEqual([stdout, stderr], ['bye\n', 'Lua warning: w\n']);
});

test("os.clock counts from the snippet's start", async () => {
  assert.equal(await shown('for i = 1, 1e6 do end return os.clock() > 0'), 'true');
});
