import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { describe, test } from 'node:test';
import { php } from '../../../src/languages/php/language.ts';
import { useLanguage } from '../support.ts';

const { run, shown, stats } = useLanguage('php', { outputKb: 64 });
const WHERE = 'in Command line code on line 1';

/** For code that means the same in the machine's older PHP. */
async function assertAsNative(code, stdin = '') {
  const native = spawnSync('php', ['-n', '-d', 'display_errors=stderr', '-r', code], {
    input: stdin,
    encoding: 'utf8',
  });
  const { status, stdout, stderr, exitCode } = await run(code, { stdin });
  const expected = { status: 'ok', stdout: native.stdout, stderr: native.stderr, exitCode: native.status };
  assert.deepEqual({ status, stdout, stderr, exitCode }, expected, code);
}

describe('as php -r', () => {
  const CASES = {
    'the three streams': 'fwrite(STDERR, "e"); fwrite(STDOUT, fgets(STDIN)); echo stream_get_contents(STDIN);',
    'a warning, once': 'echo $nothing, "\\400", PHP_SAPI, __FILE__, $argc;',
    'the end of a script': `class A { function __destruct() { echo "d"; } } $a = new A; ob_start(); echo "b";
      register_shutdown_function(function () { echo "s"; exit(300); });`,
    'exit with a text': 'try { exit("bye"); } finally { echo "never"; }',
    'no trace of ours':
      'var_dump(new stdClass, fopen("php://memory", "r"), count($GLOBALS), error_get_last()); debug_print_backtrace();',
    'a closed STDOUT': 'fclose(STDOUT); echo "x"; fwrite(STDERR, "never");',
    waiting: `$read = [STDIN]; $write = [STDOUT]; $none = null;
      var_dump(sleep(0), time_nanosleep(0, 1), stream_select($read, $write, $none, 5), count($read));`,
    files: `$path = tempnam("/tmp", "a"); file_put_contents($path, "<?php return 7;");
      var_dump(require $path, filesize($path), unlink($path), @file($path));`,
    'deep recursion through C': 'function f($n) { return $n ? array_map("f", [$n - 1])[0] + 1 : 0; } echo f(10000);',
    fibers: `$outer = new Fiber(function ($x) {
        $inner = new Fiber(fn () => array_map(fn ($n) => Fiber::suspend($n), [1, 2]));
        echo $inner->start(), Fiber::suspend($x), $inner->resume("a");
        try { Fiber::suspend(); } catch (Exception $e) { $inner->resume("b"); echo implode($inner->getReturn()); }
        try { Fiber::suspend(); } finally { echo "unwound"; }
      });
      echo $outer->start("x"); $outer->resume("y"); $outer->throw(new Exception);`,
    'many fibers in turn': 'for ($i = 0; $i < 3000; $i++) (new Fiber(fn () => 1))->start(); echo $i;',
    'exit in a fiber': '(new Fiber(fn () => exit(4)))->start();',
    'offsets beyond 32 bits': `$s = "abc"; foreach ([1 << 32, -1 << 32, (1 << 32) + 1, -2] as $n) {
        echo json_encode([@$s[$n], $s[$n] ?? 0, isset($s[$n]), empty($s[$n]), "abc"[1 << 32] ?? 0, $n]);
        echo json_encode([substr($s, $n), substr($s, 1, $n), substr($s, (float) $n, $n), substr(...[$s, $n]), $n]);
        try { echo strpos($s, "b", $n), preg_replace("/./", "x", $s, $n); } catch (ValueError) { echo "refused"; }
      }`,
  };
  for (const [name, code] of Object.entries(CASES)) test(name, () => assertAsNative(code, 'one\ntwo\n'));

  test('an exception handler is called, as in a script', async () => {
    const { status, stdout } = await run(
      'set_exception_handler(fn ($e) => print $e->getMessage()); throw new Error("x");',
    );
    assert.deepEqual([status, stdout], ['ok', 'x']);
  });

  test('the request starts with the snippet', async () => {
    await run('usleep(300000);');
    const before = Date.now() / 1000;
    assert.ok(Number(await shown('$_SERVER["REQUEST_TIME_FLOAT"]')) > before - 0.01);
  });

  test('the clocks count from the start of the snippet', async () => {
    const { result } = await run('usleep(50000); [hrtime(true) / 1e9, gc_status()["application_time"]]');
    assert.equal(result.length, 2);
    for (const seconds of result) assert.ok(seconds >= 0.049 && seconds < 60, String(seconds));
  });

  test('protocols and services are known', async () => {
    const { result } = await run(
      '[getprotobyname("tcp"), getprotobynumber(17), getservbyname("www", "tcp"), getprotobyname("no")]',
    );
    assert.deepEqual(result, [6, 'udp', 80, false]);
    const ports = await run(
      '[getservbyport(80, "tcp"), getservbyport(123, "udp"), getservbyport(123, "tcp"), getservbyport(2, "udp")]',
    );
    assert.deepEqual(ports.result, ['http', 'ntp', false, false]);
  });
});

describe('values', () => {
  const VALUES = {
    '0.1 + 0.2': '0.30000000000000004',
    'PHP_INT_MAX;': '9223372036854775807',
    '$x = 6; $x * 7 // done': '42',
    '$x = 6; return $x * 7;': '42',
    '$x = 6; $x * 7;': null,
    'return null': 'NULL',
    '': null,
    ' <?php declare(strict_types=1); namespace A; return __NAMESPACE__; ?>': "'A'",
    '[1, "k" => [1.0, "it\'s\\n  so"]]': `array ( 0 => 1, 'k' => array ( 0 => 1.0, 1 => 'it\\'s' . "\\n" . '  so', ), )`,
    'enum E { case A; } E::A': '\\E::A',
    '"é" |> mb_strtoupper(...)': "'É'",
  };
  for (const [code, value] of Object.entries(VALUES))
    test(`of ${code}`, async () => assert.equal(await shown(code), value));

  test('no kind of statement has one', async () => {
    const statements = `{ 1; } ␤ if (1); ␤ while (0); ␤ do; while (0) ␤ for (; 0;); ␤ foreach ([] as $a); ␤ switch (1) {} ␤ echo ""
      ␤ global $a ␤ static $a ␤ unset($a) ␤ declare(ticks=1) ␤ try {} finally {} ␤ a: ␤ goto b; a: goto c; b: goto d; c: return; d: e:
      ␤ (void) 1 ␤ function f() {} ␤ class A {} ␤ namespace A ␤ use A\\B ␤ use A\\{B} ␤ const A = 1 ␤ ?>text ␤ __halt_compiler()`;
    for (const statement of statements.split('␤')) assert.equal(await shown(statement), null, statement);
    assert.match((await run('break')).message, /'break' not in the 'loop'/);
    assert.match((await run('goto a')).message, /'goto' to undefined label/);
  });

  test('only plain data is a result of its own', async () => {
    assert.deepEqual((await run('[3 => "é", "o" => (object) ["a" => [null, true, 1.5]]]')).result, {
      3: 'é',
      o: { a: [null, true, 1.5] },
    });
    for (const code of ['[NAN]', '["\\xff"]', '[2 ** 53 + 1]', '[new ArrayObject]', '$a = [1]; $a[] = &$a; $a']) {
      const { status, value, result } = await run(code);
      assert.deepEqual([status, result], ['ok', value], code);
    }
  });

  test('one that is far too long is cut', async () => {
    const value = await shown(
      '$a = [1]; for ($i = 0; $i < 40; $i++) $a = [$a, $a]; ["first", str_repeat("x", 30), $a]',
    );
    assert.match(value.slice(0, 100), /^array \( 0 => 'first', 1 => 'x{30}', 2 => array \(/);
    assert.equal(value.at(-1), '…');
  });

  test('it is shown before its destructor runs', async () => {
    const code =
      'class A { public $n = 1; function __destruct() { echo $this->n++; } } register_shutdown_function("printf", "s"); new A';
    const { value, stdout } = await run(code);
    assert.deepEqual([value, stdout], ["\\A::__set_state(array( 'n' => 1, ))", '1s']);
  });
});

describe('errors', () => {
  const ERRORS = {
    '1 +': `Parse error: syntax error, unexpected end of file ${WHERE}`,
    '1); (2': `Parse error: Unmatched ')' ${WHERE}`,
    'class A extends A {}': /^Fatal error: .*\bA\b.* in Command line code/,
    'class A { function __destruct() { 1 % 0; } } $a = new A;': /^Fatal error: Uncaught DivisionByZeroError/,
    'error_reporting(0); f();': /^Fatal error: Uncaught Error: Call to undefined function f\(\)/,
    '(new Fiber(fn () => eval("function strlen() {}")))->start();': /^Fatal error: Cannot redeclare/,
    '1 % 0': `Fatal error: Uncaught DivisionByZeroError: Modulo by zero in Command line code:1\nStack trace:\n#0 {main}\n  thrown ${WHERE}`,
    'post_message_to_js("")': /undefined function post_message_to_js/,
  };
  for (const [code, expected] of Object.entries(ERRORS)) {
    test(code, async () => {
      const { status, message, stderr } = await run(code);
      assert.deepEqual([status, stderr], ['died', '']);
      (typeof expected === 'string' ? assert.equal : assert.match)(message, expected);
    });
  }

  test('chat leaves out a stack trace that is empty', async () => {
    const shortened = async (code) => php.shortenError((await run(code)).message.split('\n'));
    assert.deepEqual(await shortened('throw new Error("x")'), [
      'Fatal error: Uncaught Error: x in Command line code:1',
    ]);
    assert.match((await shortened('intdiv(1, 0)')).join(), /#0 .* intdiv\(1, 0\)/);
  });

  test('a missing semicolon repeats no warning', async () => {
    assert.equal((await run('(integer) "1"')).stderr.match(/Deprecated/g).length, 1);
  });

  test('shutdown functions and buffered output outlive one', async () => {
    const { status, stdout } = await run(
      'register_shutdown_function(fn () => print error_get_last()["type"]); ob_start(); echo "a"; f();',
    );
    assert.deepEqual([status, stdout], ['died', 'a1']);
  });

  test('each way to a process or the network fails within PHP, and is noted', async () => {
    const TRIES = {
      process: ['exec("true")', 'popen("true", "w")', 'proc_open("true", [["pty"]], $pipes)', 'mail("a", "b", "c")'],
      network: [
        'dns_get_record("localhost")',
        'gethostbynamel("localhost")',
        'curl_exec(curl_init("http://127.0.0.1:9"))',
      ],
    };
    for (const [kind, calls] of Object.entries(TRIES)) {
      for (const call of calls) {
        const { value, attempted } = await run(call);
        assert.deepEqual([value, attempted], ['false', [kind]], call);
      }
    }
  });
});

describe('limits', () => {
  test('nearly all of the allowance can be used, also by one growing array', async () => {
    assert.equal(await shown('for ($i = 0; $i < 1100; $i++) $all[] = str_repeat("x", 100000); count($all)'), '1100');
    assert.equal(await shown('for ($i = 0; $i < 4000000; $i++) $all[] = $i; array_sum($all)'), '7999998000000');
  });

  test('blocks that are freed, enlarged and shrunk keep their contents', async () => {
    const code = `mt_srand(1); $texts = $sums = array_fill(0, 6, "");
      for ($i = 0; $i < 200; $i++) {
        $n = mt_rand(0, 5); $part = str_repeat(chr($i), mt_rand(1, 3000000));
        if (strlen($texts[$n]) > 5000000) $texts[$n] = $part; else $texts[$n] .= $part;
        $sums[$n] = hash("xxh3", $texts[$n]);
        if ($i % 20 == 0 && array_map(fn ($text) => $text ? hash("xxh3", $text) : "", $texts) !== $sums) return $i;
      } true`;
    assert.equal(await shown(code), 'true');
  });

  test('whatever asks for too much memory ends so', async () => {
    const HOGS = [
      'str_repeat("x", 1 << 32)',
      'str_repeat("abc", 1 << 32)',
      '$s = "a"; $s[PHP_INT_MAX] = "b";',
      'new SplFixedArray(1 << 32)',
    ];
    for (const code of HOGS) assert.equal((await run(code)).status, 'memory', code);
  });

  test("a lower limit of the snippet's own is named", async () => {
    const { status, stderr } = await run('ini_set("memory_limit", "4M"); str_repeat("x", 5000000);');
    assert.equal(status, 'memory');
    assert.match(stderr, /Allowed memory size of 4194304 bytes/);
  });

  test("a fiber's C stack cannot grow into its neighbours", async () => {
    const { message } = await run(
      'function f($n) { $n && array_map("f", [$n - 1]); } (new Fiber(f(...)))->start(5000);',
    );
    assert.equal(message, 'crashed: PHP ran out of C stack');
    assert.equal(await shown('6 * 7'), '42');
  });

  test('each source of randomness starts anew', async () => {
    const code = `[rand(), random_int(0, 1 << 50), uniqid("", true), str_shuffle(implode(range("a", "z"))), session_create_id(),
      bin2hex(openssl_random_pseudo_bytes(8)), new Random\\Randomizer()->getInt(0, 1 << 50), tempnam("/tmp", "a")]`;
    const [first, second] = [(await run(code)).result, (await run(code)).result];
    assert.equal(first.length, 8);
    for (const [index, value] of first.entries()) assert.notEqual(value, second[index]);
  });

  test('none of that cost a worker', () => assert.equal(stats().restarts, 0));
});
