import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { useSandbox } from '../../sandbox/support.ts';

describe('time', () => {
  const { contained } = useSandbox({ timeoutMs: 700 });
  const runaways = {
    'a loop': '1 while 1',
    sleep: 'sleep',
    'regex backtracking': '("a" x 40) =~ /^(a*)*(a*)*\\1\\2(??{"b"})/',
    'a BEGIN block': 'BEGIN { 1 while 1 }',
    'an END block': 'END { 1 while 1 }',
    'global destruction': 'sub DESTROY { 1 while 1 } our $kept = bless []; 1',
    'an overload of the value': 'use overload q("") => sub { 1 while 1 }; bless []',
    'a tie in the value': 'sub TIEHASH { bless [] } sub FIRSTKEY { 1 while 1 } tie my %h, "main"; \\%h',
    'a lock that is never freed': 'open $_, ">", "f" and flock $_, 2 for my ($x, $y)',
  };
  for (const [name, code] of Object.entries(runaways)) {
    test(`${name} times out`, async () => {
      assert.equal((await contained(code, 'timeout')).message, 'timed out after 0.7 s');
    });
  }

  test('output that went through a duplicate is kept too', async () => {
    const { stdout } = await contained('open my $out, ">&", STDOUT; print $out $_ for 1 .. 500; 1 while 1', 'timeout');
    assert.match(stdout, /499500$/);
  });
});

describe('memory', () => {
  const { perl, contained } = useSandbox({ memoryMb: 32 });
  const hogs = {
    'one string': 'my $n = 1e9; "x" x $n',
    'an impossible string': 'my $n = 2**40; "x" x $n',
    'an impossible array': 'my @a; $a[2**31 - 2] = 1',
    'many values, inside an eval': 'eval { my @a; push @a, [1] while 1 }; 1',
    recursion: 'sub f { f() } f()',
    'a file': 'open my $f, ">", "f"; print $f "x" x 65536 while 1',
    'a sparse file': 'open my $f, ">", "f"; sysseek $f, 2**30, 1 and syswrite $f, "x" while 1',
    'unlinked files': 'my @f; while (1) { open $f[@f], "+>", undef; syswrite $f[-1], "x" x 1e6 }',
    'empty files': 'for (my $n = 0; ; $n++) { open my $f, ">", $n }',
    'nested folders': 'mkdir "d" and chdir "d" while 1',
    'heap and files together': 'my $x = "x"; $x x= 20e6; open my $f, ">", "f"; syswrite $f, $x; 1',
  };
  for (const [name, code] of Object.entries(hogs)) {
    test(`${name} runs out`, async () => {
      assert.equal((await contained(code, 'memory')).message, 'out of memory: 32 MB');
    });
  }

  test('showing a value leaves the snippet its memory', async () => {
    assert.equal((await perl('[(1) x 3e5]')).result.length, 300_000);
    assert.deepEqual((await perl('[("é") x 5e4]')).result, Array(50_000).fill('é'));
    assert.equal((await perl('"\\0" x 1e6')).result, '\0'.repeat(1e6));
  });

  test('descriptors run out', async () => {
    const { value } = await perl('my @f; 1 while open $f[@f], "<", "/dev/null"; @f . " $!"');
    assert.equal(value, '1022 Too many open files');
  });

  test('deleted files give their memory back', async () => {
    const { value } = await perl('for (1 .. 100) { open my $f, ">", "f"; print $f "x" x 1e6; unlink "f" } "done"');
    assert.equal(value, 'done');
  });
});

describe('output and values', () => {
  const { perl, contained } = useSandbox({ outputKb: 4 });

  test('a flood is stopped at the limit', async () => {
    const { output, message } = await contained('print STDERR "x" while 1', 'output');
    assert.deepEqual([output.length, message], [4096, 'output limit: 4 KB']);
  });

  test('output that just fits is fine', async () => {
    assert.equal((await perl('print "x" x 4096')).status, 'ok');
    assert.equal((await perl('print "x" x 4097')).status, 'output');
  });

  test('a long value or error is cut between characters', async () => {
    assert.equal((await perl('"é" x 1e6')).value, `${'é'.repeat(2046)}…`);
    assert.equal((await perl('die "x" x 1e6')).message, `${'x'.repeat(4093)}…`);
  });

  test('a deep value is shown to a depth', async () => {
    const { status, value } = await perl('my $x; $x = [$x] for 1 .. 1e5; $x');
    assert.equal(status, 'ok');
    assert.match(value, /^\[{500}'?"?ARRAY\(0x\w+\)'?"?\]{500}$/);
  });
});

describe('traps', () => {
  const { stats, contained } = useSandbox();
  const traps = {
    'a wild pointer': ['unpack "P8", pack "L", 0xfffffff0', /^crashed: Perl trapped/],
    'endless C recursion': ['sub f { my @x = sort { f() } 1, 2 } f()', /^crashed: Perl ran out of C stack/],
  };
  for (const [name, [code, message]] of Object.entries(traps)) {
    test(`${name} costs the snippet, and not the worker`, async () => {
      assert.match((await contained(code, 'crashed')).message, message);
      assert.equal(stats().restarts, 0);
    });
  }
});

describe('isolation', () => {
  const { perl } = useSandbox();

  test('nothing carries over', async () => {
    await perl(`our $left = 1; BEGIN { *CORE::GLOBAL::hex = sub { 0 } } sub UNIVERSAL::added {} use List::Util;
      open my $f, ">", "/tmp/left"; $ENV{LEFT} = 1; umask 0; alarm 1; mkdir "/d"; chdir "/d"; unlink "/dev/null"`);
    const { value } = await perl(`join ",", map { $_ || 0 } $left, hex("a"), main->can("added"), $INC{"List/Util.pm"},
      defined &List::Util::sum, -e "/tmp/left", $ENV{LEFT}, umask, alarm(0), -e "/d", -c "/dev/null"`);
    assert.equal(value, '0,10,0,0,0,0,0,18,0,0,1');
  });

  test('no byte of an earlier snippet stays in memory', async () => {
    const search = (text) => `my $found = 0; my $wanted = qr/${text.replace(/./g, '[$&#]')}/;
      for (my $at = 4096; $at < 42 << 20; $at += 1 << 16) { $found++ if unpack("P65536", pack "L", $at) =~ $wanted } $found`;
    const leave = 'my @all = map { join "", "sec", "ret-", "word", $_ } 1 .. 1e4; sprintf "%s", $all[0];';
    assert.ok((await perl(leave + search('secret-word'))).result > 0);
    assert.equal((await perl(search('secret-word'))).value, '0');
  });

  test('rand and hash order vary, even after srand', async () => {
    const seen = [];
    for (let run = 0; run < 4; run++) {
      seen.push(
        (await perl('my %h = map { $_ => 1 } "a" .. "z"; my $r = [rand, join "", keys %h]; srand 1; $r')).result,
      );
    }
    for (const column of [0, 1]) assert.equal(new Set(seen.map((row) => row[column])).size, 4);
  });

  test("the host's files and variables are not there", async () => {
    const { value } = await perl('join " ", </*>, keys %ENV, grep -e, "/etc/passwd", "../../etc/passwd", "/proc/self"');
    assert.equal(value, '/dev /tmp /zeroperl');
  });

  test("Perl's own library cannot be changed", async () => {
    const { value } = await perl('open(my $f, ">>", $INC{"strict.pm"}) || unlink($INC{"strict.pm"}) || "$!"');
    assert.equal(value, 'Read-only file system');
  });
});
