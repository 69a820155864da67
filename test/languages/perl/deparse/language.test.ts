import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MACHINE_LIBRARY, machinePerl, useDeparse } from './support.ts';

const { deparse, snippet } = useDeparse();

test('gives one line as the value, with parentheses, and without the prelude', async () => {
  const { status, value, result, output } = await deparse('print "a"; $x = 1 + $y * 2');
  const text = "print('a'); ($x = (1 + ($y * 2)));";
  assert.deepEqual({ status, value, result, output }, { status: 'ok', value: text, result: text, output: '' });
});

const AS_THE_MACHINE = {
  'assignments that Perl fuses': `my ($x, @a); my $y = f(); $a[1] = $y; $a[-1] = $x = $y = []; my $h = {}; f([], {});
    undef $x; $x = undef; my $u = undef; state $s = []; state $t = undef; state $n = f(); $x = {}; +{}`,
  'substr from the start': 'my ($x, $y); substr $x, 0, $y, ""; $y = substr $x, 0, 2, ""; print substr $x, 0, 2',
  'anonymous subs': String.raw`use List::Util 'first'; first { 1 } 2; $c = sub :const { $x }; sub { 1 }->(); $r = \sub { 2 };
    $q = qr/$a(?{ my $z = 1 })/; $q = qr/(?{ [] })/`,
  'strings and constants': String.raw`$s = "é☃ $x\U@y" . 1.5; $s .= "a  $x"; $s = sprintf '%s-%s', $x, $y;
    print 1e100, ~0, -0.0, v1.2.3, !1, \1, 1 .. 3`,
  'nested containers':
    'my ($r, $i, %h); $r->{a}[1]{$i}[$j]{é}{b}{c}{d}{e}{f}{g}[-2] = exists $h{x}{y}; delete $g{$i}[0]',
  patterns: String.raw`s/a(.)/f($1)/gei; $x =~ /\Q$y\E/xms; tr/a-z//cd; y/☃/a/r; my @a = split ' '; @b = split /,/, $x, 2`,
  'statements and loops': `L: for my $i (reverse 1 .. 3) { next L unless $i } while (<STDIN>) { if ($a) { 1 } elsif ($b) { f() } }
    for (my $i = 0; $i < 3; $i++) { say $i } package P; our $v; local $_ = $v; O->new->SUPER::m(1)->$m`,
  'subs and blocks': 'sub f ($a, $, $b = [], $ = g(), %o) { $a } my sub l { 1 } END { l() } f(1, 2)',
};

for (const [name, code] of Object.entries(AS_THE_MACHINE)) {
  test(`agrees with the machine's perl on ${name}`, async () => {
    const { stdout, stderr } = machinePerl('-MO=Deparse,-p,-q', '-Mutf8', '-Mfeature=:5.36', '-e', code);
    assert.match(stderr, /syntax OK/);
    const expected = stdout.replace(/^use (utf8|feature .*);\n/gm, '').replace(/\n\s*/g, ' ');
    assert.equal((await deparse(code)).value, expected.trim());
  });
}

/** What Perl 5.36 cannot compile, or its B::Deparse gets wrong. */
const NEWER = {
  '$x ^^= $y ^^ $z': '($x ^^= ($y xor $z));',
  'sub f ($x //= 1, $y ||= 2) { $x }': 'sub f ($x //= 1, $y ||= 2) { $x; }',
  'for my ($i, $v) (builtin::indexed @a) { f() }': 'foreach my ($i, $v) (builtin::indexed(@a)) { f(); }',
  'print CORE::any { $_ } @a; f(CORE::all { $_ } 1, 2)': 'print(CORE::any({$_;} @a)); f(CORE::all({$_;} 1, 2));',
  'print builtin::is_tainted($x), builtin::stringify(f())': 'print(builtin::is_tainted($x), builtin::stringify(f()));',
  'for (@a) { 0 and g(); f() }': "foreach $_ (@a) { '???'; f(); }",
  'print -o $f, -O $g': 'print((-o $f), (-O $g));',
  'sub p(;+) { } p': 'sub p (;+) { } p();',
  'f(/a\nb/x, "\\N{DIGIT ONE}")': "use _charnames (':full', ':short'); f(/a␤b/ux, '1');",
  'format STDOUT =\n@<<\n$x\n.\n': 'format STDOUT =␤@<<␤$x␤.␤',
  'BEGIN { *CORE::GLOBAL::require = sub { } } $a[0]{b}':
    "sub BEGIN { (*CORE::GLOBAL::require = sub { } ); } $a[0]{'b'};",
  '# nothing': '',
};

for (const [code, text] of Object.entries(NEWER)) {
  test(`shows ${JSON.stringify(code)}`, async () => assert.equal((await deparse(code)).value, text));
}

const LAST_VALUES = {
  '1 + 2 # three': '3;',
  '"unused"; /é/ ? "no x" : __PACKAGE__': "'???'; (/\\351/u ? 'no x' : 'main');",
  'die "ran"; <<E\nx\nE\n': `die('ran'); "x\\n";`,
  'sub f { 2 * 3 } 1': "sub f { 6; } '???';",
  'BEGIN { warn "once\\n" } 1': `sub BEGIN { warn("once\\n"); } '???';`,
  '1;\n__END__\n} die "ran"; {': "'???'; __DATA__",
};

for (const [code, text] of Object.entries(LAST_VALUES)) {
  test(`keeps the last value where no declaration would be lost: ${JSON.stringify(code)}`, async () => {
    const { value, stderr } = await deparse(code);
    assert.deepEqual([value, stderr], [text, code.includes('once') ? 'once\n' : '']);
  });
}

test('a class does the same after it has been deparsed', async () => {
  const code = `use feature 'class'; no warnings;
    class Empty { }
    class Point 1.0 {
      my $count = 0;
      field $x :param :reader :writer; field $y :param(why) //= $x + 1; field $z :param ||= []; field @log = (1, 2);
      ADJUST { push @log, ++$count }
      my method secret ($n) { $n * $x }
      method show ($prefix //= '>') { my $get = method { $y }; "$prefix @log " . __CLASS__ . $self->&secret(2) . $self->$get . @$z }
    }
    class Child :isa(Point) { field $own = print 'own '; ADJUST { print 'adjusted ' } }
    print Child->new(x => 3, why => undef, z => 0)->set_x(5)->show(undef), ref Empty->new, Point->new(x => 9)->x`;
  const { value } = await deparse(code);
  assert.match(value, /field \$y :param\(why\) \/\/= \(\$x \+ 1\);/);
  for (const program of [code, value]) {
    assert.equal((await snippet(program)).output, 'own adjusted > 1 2 1 Child1040Empty9', program);
  }
});

test('runs nothing but what Perl runs while it compiles, and shows none of its output', async () => {
  const { status, value, output } = await deparse('BEGIN { print "b" } INIT { warn "i" } END { warn "e" } die "ran"');
  assert.deepEqual({ status, output }, { status: 'ok', output: '' });
  assert.equal(value, "sub BEGIN { print('b'); } sub INIT { warn('i'); } sub END { warn('e'); } die('ran');");
});

test('code that is not compiled to its end is an error', async () => {
  const errors = {
    'f(': /^syntax error at -e line 1/,
    '}; warn "ran"; {': /^Unmatched right curly bracket/,
    'use strict; $x': /^Global symbol "\$x" requires/,
    'BEGIN { exit } print 1': /^The code called exit before/,
    'print 1;\0 print 2': /NUL character/,
  };
  for (const [code, error] of Object.entries(errors)) {
    const { status, value, message, output } = await deparse(code);
    assert.deepEqual({ status, value, output }, { status: 'died', value: null, output: '' }, code);
    assert.match(message, error);
  }
});

test('an op that cannot be rendered is an error', async () => {
  const { status, value, message } = await deparse('BEGIN { delete $B::Deparse::{pp_sin} } print 1; print sin $x');
  assert.deepEqual([status, value, message], ['died', null, 'B::Deparse cannot show the op sin (sin)\n']);
});

const plain = useDeparse({ perlLibDirs: [MACHINE_LIBRARY], perlFeatures: ':default', outputKb: 4 });

test('follows the features of a snippet', async () => {
  assert.equal((await plain.deparse('say $x; /a/')).value, '$x->say; /a/;');
});

test('compiles under the limits', async () => {
  assert.equal((await plain.deparse('BEGIN { warn "x" x 100 while 1 }')).status, 'output');
});

const without = useDeparse({});

test('without the module, every way to it names the setting', async () => {
  const evaluations = [
    await without.deparse('1'),
    await without.oneLiner('-MO=Deparse', '-e', '1'),
    await without.snippet('use B::Deparse'),
    await without.snippet('use Data::Dumper; $Data::Dumper::Deparse = 1; Dumper sub { 1 }'),
  ];
  for (const { message } of evaluations) assert.match(message, /^B::Deparse is not installed: .*PERL_LIB_DIRS=auto\n/);
});

test("without the module, Type::Tiny's own error survives", async () => {
  const code = 'package Type::Tiny; require B::Deparse; B::Deparse->new->coderef2text(sub { 1 })';
  assert.equal((await without.snippet(code)).value, '{ ... }');
});
