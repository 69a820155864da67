import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSandbox } from '../../sandbox/support.ts';

const { perl } = useSandbox();

/** Code, the fields that it must give, and what else is in its request. */
const CASES = [
  ['print "hi\\n"; 6*7', { status: 'ok', stdout: 'hi\n', value: '42', result: 42, message: null, exitCode: 0 }],
  ['(4, 5, 6)', { value: '6' }],
  ['(1, "a", [2])', { value: '(1,"a",[2])', result: [1, 'a', [2]] }, { list: true }],
  ['()', { value: '()' }, { list: true }],
  ['undef', { value: null, result: null }],
  ['""', { value: '', result: '' }],
  ['"42"', { result: '42' }],
  ['[0.5, 9**9**9, ~0, 1e100, undef]', { result: [0.5, 'Inf', '18446744073709551615', 1e100, null] }],
  ['+{ b => "é\\n", a => [1] }', { value: '{a => [1],b => "\\x{e9}\\n"}', result: { a: [1], b: 'é\n' } }],
  ['my $x = []; push @$x, $x; $x', { value: '[$VAR1]', result: '[$VAR1]' }],
  ['bless [sub {}], "0"', { value: `bless( [sub { "DUMMY" }], '0' )` }],
  ['package P { use overload q("") => sub { "text" } } @Q::ISA = "P"; bless [], "Q"', { value: 'text' }],
  ['$, = $\\ = $" = "!"; @INC = (); $SIG{__DIE__} = sub { print "no" }; [1, \\2]', { value: '[1,\\2]', stdout: '' }],
  ['join "|", __PACKAGE__, $0, __FILE__, 0+@_, 0+@ARGV, 0+$!, $|, $^V', { value: 'main|-e|-e|0|0|0|0|v5.42.0' }],
  ['join " ", sort keys %INC', { value: 'feature.pm strict.pm utf8.pm warnings.pm' }],
  ['length("é") . fc("A") . ($undeclared // "")', { value: '1a', stderr: '' }],
  ['1 + undef', { stderr: 'Use of uninitialized value in addition (+) at -e line 1.\n' }, { warnings: true }],
  ['$x', { status: 'died' }, { strict: true }],
  ['print 1; warn "2\\n"; print 3', { stdout: '13', stderr: '2\n', output: '12\n3' }],
  ['print "☃"; binmode STDOUT; print "\\xe2\\x98"; print "\\x83\\xff"', { stdout: '☃☃\\xFF' }],
  ['print "a"; 1/0', { status: 'died', stdout: 'a', stderr: '', message: 'Illegal division by zero at -e line 1.\n' }],
  ['1 +', { message: 'syntax error at -e line 1, at EOF\nExecution of -e aborted due to compilation errors.\n' }],
  [') 1', { message: 'syntax error at -e line 1, near ") "\nExecution of -e aborted due to compilation errors.\n' }],
  ['use Carp; sub f { confess "x" } f(1)', { message: 'x at -e line 1.\n\tmain::f(1) called at -e line 1\n' }],
  ['$SIG{__DIE__} = sub { print "once" }; die "é\\n"', { stdout: 'once', message: 'é\n' }],
  ['package E { use overload bool => sub { 0 }, q("") => sub { "object" } } die bless [], "E"', { message: 'object' }],
  ['eval { die }; $@ = "set"; 1', { status: 'ok' }],
  ['print "a"; END { print "c" } print "b"; exit 3', { status: 'ok', stdout: 'abc', exitCode: 3, value: null }],
  ['END { $? = 4 } 1', { exitCode: 4 }],
  ['END { print $? } die "x\\n"', { stdout: '255', message: 'x\n', exitCode: 0 }],
  ['INIT { print 3 } print 4; CHECK { print 2 } BEGIN { print 1 }', { stdout: '1234', stderr: '' }, { warnings: true }],
  ['join "", <DATA>\n__DATA__\nline', { value: 'line\n' }],
  ['seek DATA, 0, 0; <DATA>\n__DATA__', { value: 'seek DATA, 0, 0; <DATA>\n' }],
  ['$at = tell DATA; <DATA>; seek DATA, $at, 0; "$at " . <DATA>\n__DATA__\nline', { value: '69 line\n' }],
  [
    '#!/usr/bin/perl -w -l\nprint undef',
    { stdout: '\n', stderr: 'Use of uninitialized value in print at -e line 2.\n' },
  ],
  ['INIT { die "x\\n" }', { message: 'x\nINIT failed--call queue aborted.\n' }],
  ['CHECK { print join "|", (caller 0)[1, 2] }', { stdout: '-e|0' }],
  ['sub DESTROY { print join "|", (caller 0)[0 .. 3] } my $x = bless []; 1', { stdout: 'main|-e|1|main::DESTROY' }],
  [
    'use Carp; use overload q("") => "f"; sub f { @_ = (); confess "x" } bless []',
    { message: 'x at -e line 1.\n\tmain::f() called at -e line 1\n' },
  ],
  ['use overload q("") => sub { undef }; bless []', { value: '', stderr: '' }],
  [
    'sub TIEHASH { bless [] } tie my %h, "main"; \\%h',
    { message: `Can't locate object method "FIRSTKEY" via package "main" at -e line 1.\n` },
  ],
  ['scalar <STDIN>', { value: 'one\n' }, { stdin: 'one\ntwo\n' }],
  ['use Cwd; getcwd . "|@{[ <*> ]}|" . localtime 0', { value: '/tmp||Thu Jan  1 00:00:00 1970' }],
  ['try { die "x\\n" } catch ($e) { "caught $e" }', { value: 'caught x\n' }],
  ['sub try :prototype(&) { "own " . $_[0]->() } try { 1 };', { value: 'own 1' }],
  ['$SIG{__WARN__} = sub { eval { die }; print "w" }; warn "x"; print "after"', { stdout: 'wafter' }],
  [
    'sub TIESCALAR { bless [] } sub FETCH { eval { die; 1 } // "died" } tie my $t, "main"; print $t',
    { stdout: 'died' },
  ],
  ['$SIG{__DIE__} = sub { eval { die "in" }; $_[0][0]++ }; $x = [3]; eval { die $x }; print $x->[0]', { stdout: '4' }],
  [
    'sub TIESCALAR { bless [] } sub FETCH { ++$n < 1000 ? do { tie my $t, "main"; 0 + $t } : $n } FETCH',
    { value: '1000' },
  ],

  ['"2024" =~ /(?<y>\\d+)/; \\%+', { value: '{y => 2024}', result: { y: '2024' } }],
  ['"ab" =~ /(?<x>a)(?<x>b)/; \\%-', { value: '{x => ["a","b"]}' }],
  [
    '"abc" =~ /(b)(c)/; [\\@-, \\@+, \\@{^CAPTURE}]',
    {
      value: '[[1,1,2],[3,2,3],["b","c"]]',
      result: [
        [1, 1, 2],
        [3, 2, 3],
        ['b', 'c'],
      ],
    },
  ],
  ['"abc" =~ /(b)/; \\($1, $&, $`)', { value: '(\\"b",\\"b",\\"a")' }, { list: true }],
  ['"a" =~ /(?<y>a)/; return \\%+; 1', { value: '{y => "a"}' }],
  ['%h = (a => 1); local $h{a} = 2; \\%h', { value: '{a => 2}' }],
  ['eval { die "x\\n" }; $! = 2; $? = 0; [\\$@, \\$!]', { value: '[\\"x\\n",\\"No such file or directory"]' }],
  ['sub TIESCALAR { bless [] } sub FETCH { print "f"; 1 } tie my $t, "main"; $t', { stdout: 'f', value: '1' }],
  ['eval "1"; require Carp; sub { eval "2" }->(); 3', { value: '3' }],

  ['$SIG{__DIE__} = sub { print $^S }; eval { die }; die "x\\n"', { stdout: '10', message: 'x\n' }],
  [
    'sub TIEHANDLE { bless [] } sub PRINT { print "got $_[1]" } tie *STDERR, "main"; die "x\\n"',
    { status: 'died', stdout: 'got x\n', message: '' },
  ],
  ['open STDERR, ">", "log"; END { open F, "log"; print <F> } die "x\\n"', { stdout: 'x\n', message: 'x\n' }],
  ['END { warn "late\\n" for 1 .. 9 } die "x\\n"', { stderr: 'late\n'.repeat(9), message: 'x\n' }],

  ['print <STDIN>', { stdout: 'é☃' }, { stdin: 'é☃' }],
  ['length <>', { value: '1' }, { stdin: 'é' }],
  ['length <STDIN>', { value: '2' }, { stdin: new Uint8Array([0xc3, 0xa9]) }],
  ['sysread STDIN, $_, 9; $_', { value: 'plain' }, { stdin: 'plain' }],
  ['', { stdout: '2' }, { argv: ['-e', 'print length <STDIN>'], stdin: 'é' }],

  ['sub f($$) { $_[0] + $_[1] } f(1, 2)', { value: '3' }],
  [
    'sub PI() { 3 } sub twice(_) { 2 * shift } sub apply(&\\@) { $_[0]->(@{ $_[1] }) } @a = 4; PI + twice(1) + apply { shift } @a',
    { value: '9' },
  ],
  [
    'my sub f( $ ; @ ) : lvalue {} [map prototype, \\&f, sub (\\[$@]*) {}]',
    { value: '[" \\$ ; \\@ ","\\\\[\\$\\@]*"]' },
  ],
  ['sub f # ($x)\n  ($\n$) {}\nsub g # ($$)\n  ($x) { $x } prototype("f") =~ tr/$// . g(5)', { value: '25' }],
  ['eval q{sub f($$); prototype "f"}', { value: '$$' }],
  ['sub f($x, $y = 2, @) { $x + $y } sub g($, $) {} sub h :prototype($) ($x) { $x } f(1) . h 4', { value: '34' }],
  ['sub f($x) {} f()', { message: "Too few arguments for subroutine 'main::f' (got 0; expected 1) at -e line 1.\n" }],
  ['use v5.36; sub f($$) {}', { status: 'died' }],
  ['use v5.36; use feature "try"; sub f($$) {}', { status: 'died' }],
  ['use feature "signatures"; sub f($$) {}', { status: 'died' }],
  ['{ use v5.36; sub g($) {} } sub f($$) {} [map prototype, \\&g, \\&f]', { value: '[undef,"\\$\\$"]' }],

  ['', { stdout: 'b\n', value: null }, { argv: ['-lane', 'print $F[1]'], stdin: 'a b\n' }],
  ['', { status: 'died', message: 'x at -e line 1.\n', stderr: '' }, { argv: ['-e', 'die "x"'] }],
  ['', { stdout: '1' }, { argv: ['-E', 'sub f { eval "true" } print f()'] }],
  ['', { status: 'ok', stderr: '-e syntax OK\n' }, { argv: ['-ce', 'print 1'] }],
];

for (const [code, expected, request] of CASES) {
  test(`${code || request.argv.join(' ')}`.replaceAll('\n', '␤'), async () => {
    const evaluation = await perl(code, request);
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((field) => [field, evaluation[field]])), expected);
  });
}
