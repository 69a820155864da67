import assert from 'node:assert/strict';
import { test } from 'node:test';
import { usePerl } from './compare.ts';

const { ours, agreeOn, testAgainstNative } = usePerl();

test('quoting', () =>
  agreeOn(
    'use B qw(perlstring cstring cchar); while (<STDIN>) { $s = "a" . chr($_) . "??"; utf8::upgrade($u = $s); say join " ", map({ perlstring($_), cstring($_) } $s, $u), cchar chr }',
    Array.from({ length: 300 }, (_, code) => String(code)),
  ));

testAgainstNative({
  classes:
    'use B; say ref B::svref_2object($_) for \\undef, \\!!1, \\my $x, \\1, \\1.5, \\"a", \\\\1, [], {}, sub { }, \\*STDIN, qr/a/, *STDIN{IO}, \\v1.2',
  'flags tell numbers from strings':
    'use B qw(svref_2object SVf_IOK SVf_NOK SVf_POK); $used = "3"; $sum = $used + 1; say svref_2object(\\$_)->FLAGS & (SVf_IOK | SVf_NOK | SVf_POK) for 1, 1.5, "1", $used',
  values:
    'use B "svref_2object"; say svref_2object(\\-5)->int_value, svref_2object(\\~0)->UVX, svref_2object(\\1.5)->NVX, svref_2object(\\"☃\\0a")->PV, svref_2object(\\\\7)->RV->IV; my $x; my $r = \\$x; say svref_2object($r)->REFCNT',
  'what a scalar holds':
    'use B "svref_2object"; sub TIESCALAR { bless [] } sub FETCH { 7 } tie $tied, "main"; $both = "12"; $both + 0.5; for (\\-5, \\~0, \\(2**53 + 1), \\-9007199254740993, \\1.5, \\"é", \\"☃", \\"", \\$both, \\$tied, \\\\1, qr/a/, bless \\my $o) { $sv = svref_2object($_); say join " ", map { $sv->can($_) ? $sv->$_ // "undef" : "-" } qw(IOK POK ROK MAGICAL SvTYPE PV CUR), $sv->ROK || ref $sv eq "B::REGEXP" ? () : qw(IV NV) } say svref_2object(bless [], "É")->SvSTASH->NAME, svref_2object({})->NAME // "none"; eval { svref_2object(\\1)->RV }; print $@',
  'names of subs':
    'use B; sub top { } sub A::B::deep { } *alias = \\&A::B::deep; my sub lexical { } for (\\&top, \\&alias, sub { }, \\&utf8::encode) { $gv = B::svref_2object($_)->GV; say $gv->STASH->NAME, " ", $gv->NAME } say B::svref_2object(\\&lexical)->GV->NAME',
  'where a sub is':
    'use B;\nsub f {\n1 }\n$cv = B::svref_2object(\\&f); say join " ", $cv->FILE, $cv->START->line, $cv->START->file, $cv->START->name, $cv->STASH->NAME',
  'kinds of sub':
    'use B; use constant K => 4; sub stub; sub l : lvalue { } $cv = B::svref_2object($_), say join ",", !!$cv->XSUB, !!${ $cv->ROOT }, $cv->CvFLAGS & (B::CVf_CONST | B::CVf_LVALUE) for \\&K, \\&stub, \\&l; say B::svref_2object(\\&K)->const_sv->IV',
  'globs and containers':
    'use B; @g = (1, "a"); $gv = B::svref_2object(\\*g); say join " ", $gv->AV->FILL, map(B::class($_), $gv->AV->ARRAY, $gv->HV, $gv->CV), $gv->LINE, $gv->FILE, B::svref_2object({ a => 1 })->KEYS',
  'back to a reference':
    'use B; $a = [5]; $b = B::svref_2object($a)->object_2svref; undef $a; say @$b, B::svref_2object($b)->REFCNT',
  magic: 'use B; $v = v1.22; $m = B::svref_2object(\\$v)->MAGIC; say $m->TYPE, $m->PTR',
  'op trees':
    'use B; sub B::OP::show { print B::class($_[0]), ":", $_[0]->name, " " if $_[0]->name !~ /gv|null|const/ } B::walkoptree(B::svref_2object(sub { L: while ($a) { s/a/f()/e; next L } $x->m })->ROOT, "show")',
  statements:
    'use B; sub f { use strict; no warnings; BEGIN { $^H{text} = "☃"; $^H{number} = -3 } HERE: 1 } $s = B::svref_2object(\\&f)->START; say join " ", $s->label, $s->hints & 0x602, ${ $s->warnings }, @{ $s->hints_hash->HASH }{qw(text number)}',
  pads: 'use B; my $outer; sub f { my ($é, @a); our %h; $outer } say $_->PV, " ", $_->FLAGS & (B::SVpad_OUR | B::PADNAMEt_OUTER) for grep $_->can("LEN") && $_->LEN > 1, B::svref_2object(\\&f)->PADLIST->NAMES->ARRAY',
  constants:
    'use B; say "$_ ", B->can($_)->() for qw(OPf_KIDS OPf_STACKED OPpLVAL_INTRO PMf_GLOBAL PMf_CHARSET RXf_SKIPWHITE MDEREF_HV_gvhv_helem SVpad_STATE G_LIST)',
  'quoting beyond Unicode':
    'use B qw(perlstring cstring); say perlstring($_), cstring($_) for "\\x{d800}\\x{110000}\\x{7fffffffffffffff}", "", undef',
  'op names': 'use B qw(ppname opnumber); say ppname(opnumber "print"), opnumber "nope"',

  'every op has one tag':
    'use Opcode qw(opset opset_to_ops invert_opset); say "untagged: ", opset_to_ops invert_opset opset qw(:browse :base_io :base_math :filesys_open :filesys_write :subprocess :ownprocess :others :load :still_to_be_decided :dangerous)',
  'tags hold the same ops':
    'use Opcode qw(opset opset_to_ops); say join " ", opset_to_ops opset $_ for qw(:base_io :filesys_read :subprocess :load :dangerous)',
  'Safe runs everyday code':
    'use Safe; say Safe->new->reval(q{my @a = (); my %h; my $s = "abc"; substr($s, 0, 1, ""); $a[0] = $s; join "-", @a, map { $_ * 2 } 1 .. 3}) // $@',
  'Safe traps':
    'use Safe; $box = Safe->new; $box->reval($_), say $@ =~ s/ at .*//sr for "print 1", "system 1", "open F, 1", "require X", "sort @a"',
  'Safe shares variables and subs':
    'use Safe; use POSIX "fmod"; $x = 7; $box = Safe->new; $box->share(qw($x &fmod)); say $box->reval(q{$y = fmod $x, 4}) // $@; say ${ $box->varglob("y") }, $y',
  'the ops pragma': 'eval q{no ops "system"; system "x"}; say $@ =~ s/ at .*//sr',
});

test('what B lacks says so', async () => {
  assert.match(await ours('use B::Concise'), /^B::Concise is not available/);
  assert.match(await ours('use B; B::walkoptree_exec(B::main_start, "name")'), /not available in this sandbox at -e/);
});

test('Safe with captured output, an alarm and Benchmark', async () => {
  const code =
    'use Safe; use Benchmark; open $m, ">", \\$out; $old = select $m; $box = Safe->new; $box->permit_only(qw(:default :base_io sleep)); $SIG{ALRM} = sub { die "slow\\n" }; $start = Benchmark->new; alarm 1; $box->reval(q{print "in"; sleep 9}); $error = $@; select $old; print "$out $error", timediff(Benchmark->new, $start)->real < 9';
  assert.equal(await ours(code), 'in slow\n1');
});
