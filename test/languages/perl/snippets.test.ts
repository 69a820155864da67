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
