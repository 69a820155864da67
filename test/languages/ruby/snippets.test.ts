import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shortenRubyError } from '../../../src/languages/ruby/errors.ts';
import { useLanguage } from '../support.ts';

const { run, shown, stats } = useLanguage('ruby');

test('the value is the inspect of the last one, and plain data is also the result', async () => {
  const cases = [
    ['nil', 'nil', null],
    ['"é\\n"', '"é\\n"', 'é\n'],
    [
      '[1, -2.5, true, false, nil, 2**40]',
      '[1, -2.5, true, false, nil, 1099511627776]',
      [1, -2.5, true, false, null, 2 ** 40],
    ],
    ['{a: [], "b" => {}}', '{a: [], "b" => {}}', { a: [], b: {} }],
    ['[2**64]', '[18446744073709551616]', ['18446744073709551616']],
    ['class Integer; def +(other) = 42; def to_s = "x"; end; [1 + 1]', '[42]', [42]],
  ];
  for (const [code, value, result] of cases) {
    const evaluation = await run(code);
    assert.deepEqual([evaluation.value, evaluation.result], [value, result], code);
  }
});

test('the result of anything else is its value', async () => {
  const others = [':a', '1..2', '0.0 / 0', '{1 => 2}', '{a: 1, "a" => 2}', '"\\xff"', '"é".encode("UTF-16LE")'];
  for (const code of [...others, 'a = []; a << a', 'Class.new(Array).new', '[1r]']) {
    const { value, result } = await run(code);
    assert.equal(result, value ?? 'a value', code);
  }
  assert.match(await shown('BasicObject.new'), /^#<BasicObject:0x\w+>$/);
});

test('the snippet is the main program of ruby -e', async () => {
  const code =
    'BEGIN { a = 1 }; b = 2; [$0, __FILE__, caller(0), TOPLEVEL_BINDING.local_variables.sort, ENV.size, __ENCODING__.name]';
  assert.equal(await shown(code), `["-e", "-e", ["-e:1:in '<main>'"], [:a, :b], 0, "UTF-8"]`);
  assert.equal(await shown('"a\0b".bytes'), '[97, 0, 98]');
  assert.equal(await shown(''), 'nil');
});

test('an error is the message, in Ruby’s words, and is not in stderr', async () => {
  const { status, message, stderr } = await run('warn "a"\ndef f = 1 / 0\nf');
  assert.deepEqual([status, stderr], ['died', 'a\n']);
  assert.equal(
    message,
    "-e:2:in 'Integer#/': divided by 0 (ZeroDivisionError)\n\tfrom -e:2:in 'Object#f'\n\tfrom -e:3:in '<main>'\n",
  );
  assert.match((await run('[].frist')).message, /\(NoMethodError\)\nDid you mean\? {2}first\n$/);
  assert.match((await run('require "stringio"; $stderr = StringIO.new; raise "é"')).message, /é \(RuntimeError\)/);
  assert.equal((await run('Process.kill(:TERM, $$); sleep')).message, 'Terminated by SIGTERM\n');
});

test('for chat, a syntax error’s first line gets its cause', async () => {
  const { message } = await run('foo(1');
  assert.match(
    shortenRubyError(message.split('\n'))[0],
    /^-e:1: syntax error found: unexpected end-of-input.* \(SyntaxError\)$/,
  );
  assert.deepEqual(shortenRubyError(['a (RuntimeError)', '  | ^ b']), ['a (RuntimeError)', '  | ^ b']);
});

test('at_exit blocks and finalizers run, and decide how it ends', async () => {
  const cases = [
    ['at_exit { print 2 }; ObjectSpace.define_finalizer(+"", proc { print 3 }); print 1', 'ok', '123', 0],
    ['at_exit { print $!.message }; raise "a"', 'died', 'a', 0],
    ['at_exit { raise "late" }', 'died', '', 0],
    ['at_exit { exit 4 }; Fiber.new { exit 3 }.resume', 'ok', '', 4],
    ['at_exit { print 2 }; print 1; exit!(5)', 'ok', '1', 5],
    ['abort "no"', 'ok', 'no\n', 1],
  ];
  for (const [code, ...expected] of cases) {
    const { status, output, exitCode } = await run(code);
    assert.deepEqual([status, output, exitCode], expected, code);
  }
});

test('warnings are the snippet’s own, and only when asked for', async () => {
  const code = 'def f; end; def f; end';
  assert.equal((await run('1', { warnings: true })).stderr, '');
  assert.match((await run(code, { warnings: true })).stderr, /^-e:1: warning: method redefined/);
  assert.match((await run('1; 2', { warnings: true })).stderr, /^-e:1: warning: possibly useless .*\n$/);
  assert.equal((await run(code)).stderr, '');
});

test('the standard library and the bundled gems load', async () => {
  const code = `%w[json set csv base64 yaml date time digest zlib erb ipaddr prime].each { require it }
    x = 7
    [JSON.generate(Set[1].to_a), CSV.parse_line("a,b"), Base64.strict_encode64("é"), YAML.load("a: 1"),
     Date.new(2000, 2, 29).cwday, Digest::MD5.hexdigest("")[0, 4], Zlib.crc32("a"), ERB.new("<%= x %>").result,
     IPAddr.new("10.0.0.0/8").include?("10.1.1.1"), 97.prime?, Gem::Version.new("1.10") > Gem::Version.new("1.9")]`;
  assert.deepEqual((await run(code)).result, [
    '[1]',
    ['a', 'b'],
    'w6k=',
    { a: 1 },
    2,
    'd41d',
    3904355907,
    '7',
    true,
    true,
    true,
  ]);
});

test('every way to a process or the network raises, and is noted', async () => {
  const tries = {
    process: ['`a`', 'spawn "a"', 'exec "a"', 'IO.popen("a")', 'fork'],
    network: ['require "net/http"; Net::HTTP.get(URI("http://localhost:9"))', 'require "socket"; Addrinfo.ip("a")'],
  };
  for (const [kind, snippets] of Object.entries(tries)) {
    for (const code of snippets) {
      const { value, attempted } = await run(`begin; ${code}; rescue StandardError, NotImplementedError; :raised; end`);
      assert.deepEqual([value, attempted], [':raised', [kind]], code);
    }
  }
  const { message, attempted = [] } = await run('require "socket"; Thread.new {}');
  assert.match(message, /NotImplementedError/);
  assert.deepEqual(attempted, []);
});

test('the JavaScript bridge is gone', async () => {
  for (const name of ['js', 'js.so']) assert.match((await run(`require "${name}"`)).message, /LoadError/);
});

test('garbage does not count against the memory limit, which cannot be rescued', async () => {
  assert.equal(await shown('60.times { "x" * 10_000_000 }'), '60');
  assert.equal((await run('begin; "x" * 2**30; rescue NoMemoryError; end')).status, 'memory');
});

test('none of that cost a worker', () => assert.equal(stats().restarts, 0));
