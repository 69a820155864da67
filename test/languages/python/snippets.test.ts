import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { shortenPythonError } from '../../../src/languages/python/errors.ts';
import { useLanguage } from '../support.ts';

const { run, shown } = useLanguage('python', { outputKb: 64 });
const reply = async (code) => shortenPythonError((await run(code)).message.split('\n'))[0];

test('the examples in the manual are true', async () => {
  const manual = readFileSync(new URL('../../../docs/python.md', import.meta.url), 'utf8');
  const rows = [...manual.matchAll(/^\| `(.+)` \| `(.+)` \|$/gm)];
  assert.ok(rows.length > 4);
  for (const [, code, expected] of rows) {
    const { value, message } = await run(code.replaceAll('␤', '\n'));
    assert.equal(message ? shortenPythonError(message.split('\n'))[0] : value, expected, code);
  }
});

test('values and results', async () => {
  const cases = [
    ['', null, null],
    ['x = 1', null, null],
    ['None', null, null],
    ['if 1: 2', null, null],
    ['"only a docstring"', "'only a docstring'", 'only a docstring'],
    ['  x = 2\n  x * 3  # indented', '6', 6],
    ['True, None, -1.5, "é\\n"', "(True, None, -1.5, 'é\\n')", [true, null, -1.5, 'é\n']],
    ['2**53', '9007199254740992', '9007199254740992'],
    ['float("nan")', 'nan', 'nan'],
    ['{1: 2}', '{1: 2}', '{1: 2}'],
    ['{"a": [b"x", {3}]}', "{'a': [b'x', {3}]}", { a: ["b'x'", '{3}'] }],
    ['a = []; a.append(a); a', '[[...]]', '[[...]]'],
    ['"\\ud800"', "'\\ud800'", '\ud800'],
    ['from __future__ import annotations\ndef f(x: no): pass\nf.__annotations__', "{'x': 'no'}", { x: 'no' }],
  ];
  for (const [code, value, result] of cases) {
    const evaluation = await run(code);
    assert.deepEqual([evaluation.status, evaluation.value, evaluation.result], ['ok', value, result], code);
  }
});

test('a __repr__ is heard once', async () => {
  const { stdout, result } = await run('class A:\n def __repr__(self): print("asked"); return "A"\n[A(), (1, -2)]');
  assert.deepEqual([stdout, result], ['asked\n', ['A', [1, -2]]]);
});

test('a value that is too long is cut', async () => {
  const { value, result } = await run('["é" * 10**6]');
  assert.match(value, /^\['é+…$/);
  assert.equal(result, value);
});

test('a snippet is the whole program', async () => {
  assert.equal(await shown('import sys; __name__, sys.argv, sys._getframe().f_back'), "('__main__', ['-c'], None)");
  assert.equal(await shown('[name for name in dir() if name[0] != "_"]'), '[]');
  assert.equal(
    await shown('import pickle\nclass A: pass\ntype(pickle.loads(pickle.dumps(A())))'),
    "<class '__main__.A'>",
  );
  const traced = await run('import sys; sys.setprofile(lambda frame, *_: print(frame.f_code.co_filename)); 1');
  assert.deepEqual(new Set(traced.stdout.trim().split('\n')), new Set(['<string>']));
});

test('a traceback quotes the snippet', async () => {
  const { status, message, stdout } = await run('print("a")\ndef f(): return 1 / 0\nf()');
  assert.deepEqual([status, stdout], ['died', 'a\n']);
  assert.deepEqual(message.split('\n'), [
    'Traceback (most recent call last):',
    '  File "<string>", line 3, in <module>',
    '    f()',
    '    ~^^',
    '  File "<string>", line 2, in f',
    '    def f(): return 1 / 0',
    '                    ~~^~~',
    'ZeroDivisionError: division by zero',
  ]);
  assert.equal(
    (await run('x = (')).message,
    `  File "<string>", line 1\n    x = (\n        ^\nSyntaxError: '(' was never closed`,
  );
});

test('no error names the driver', async () => {
  const snippets = [
    'return',
    '"\0"',
    '10**5000',
    'import os; os.fork()',
    'import subprocess; subprocess.run("x")',
    'import signal\ntry: signal.alarm("x")\nexcept TypeError: 1/0',
    'import sys; sys.excepthook = None; 1/0',
  ];
  for (const code of snippets) {
    const { status, message } = await run(code);
    assert.equal(status, 'died', code);
    assert.doesNotMatch(message, /sandcamel|driver/, code);
  }
});

test('the reply names the exception that ended the snippet', async () => {
  const cases = [
    ['pirnt(1)', "NameError: name 'pirnt' is not defined. Did you mean: 'print'?"],
    ['x = (', "SyntaxError: '(' was never closed"],
    ['try: 1/0\nexcept: {}["k"]', "KeyError: 'k'"],
    ['raise KeyError from ValueError()', 'KeyError'],
    ['raise ValueError("a\\nb")', 'ValueError: a'],
    ['e = ValueError(1); e.add_note("note"); raise e', 'ValueError: 1'],
    ['raise ExceptionGroup("g", [ValueError(1)])', 'ExceptionGroup: g (1 sub-exception)'],
    ['raise MemoryError', 'MemoryError'],
    ['raise KeyboardInterrupt', 'KeyboardInterrupt'],
  ];
  for (const [code, line] of cases) assert.equal(await reply(code), line, code);
  const lines = (await run('1/0')).message.split('\n');
  assert.deepEqual(shortenPythonError(lines), [lines.at(-1), ...lines.slice(0, -1)]);
});

test('what a snippet changes does not spoil its answer', async () => {
  assert.equal(await shown('import builtins; vars(builtins).clear(); [1]'), '[1]');
  assert.equal(await shown('import sys; sys.setrecursionlimit(5); [[[[[[[[1]]]]]]]]'), '[[[[[[[[1]]]]]]]]');
  for (const change of ['del sys.stderr', 'sys.modules.clear()', 'sys.setrecursionlimit(5)', 'sys.stdout.close()']) {
    assert.equal(await reply(`import sys; ${change}; 1/0`), 'ZeroDivisionError: division by zero', change);
  }
});

test('warnings are shown once', async () => {
  const { stderr, value } = await run('"\\d" is 1');
  assert.equal(value, 'False');
  assert.deepEqual(stderr.match(/^<string>:1: SyntaxWarning: "\S+/gm), [
    '<string>:1: SyntaxWarning: "\\d"',
    '<string>:1: SyntaxWarning: "is"',
  ]);
});

test('a snippet ends as a program does', async () => {
  const cases = [
    ['exit()', '', 0],
    ['exit(258)', '', 2],
    ['exit("why")', 'why\n', 1],
    ['import os; print(1); os._exit(4)', '1\n', 4],
    ['import atexit; atexit.register(print, "last"); exit(2)', 'last\n', 2],
    ['class A:\n def __del__(self): print(word)\nword = "gone"; a = A()', 'gone\n', 0],
    ['def g():\n try: yield\n finally: print("closed")\nit = g(); next(it)', 'closed\n', 0],
    ['f = open(1, "w", closefd=False); f.write("held back")', 'held back', 0],
    ['import sys; sys.stdout.reconfigure(write_through=False); print("late")', 'late\n', 0],
    ['import sys; sys.excepthook = lambda *_: print("mine"); 1/0', 'mine\n', 1],
  ];
  for (const [code, output, exitCode] of cases) {
    const evaluation = await run(code);
    assert.deepEqual([evaluation.status, evaluation.output, evaluation.exitCode], ['ok', output, exitCode], code);
  }
});
