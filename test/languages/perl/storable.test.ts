import assert from 'node:assert/strict';
import { test } from 'node:test';
import { native, probe, usePerl } from './compare.ts';

const { ours, agreeOn, testAgainstNative } = usePerl({ perlLibDirs: ['auto'] });
const seeds = (action) => Array.from({ length: 150 }, (_, seed) => `${action} ${seed + 1}`);

test('images are the same bytes as those of the real Storable', () =>
  agreeOn(probe('storable'), [...seeds('freeze'), ...seeds('nfreeze')]));

test('images of the real Storable thaw alike', () => {
  const images = native(probe('storable'), [...seeds('freeze'), ...seeds('nfreeze')].join('\n'));
  return agreeOn(
    probe('storable'),
    images.match(/.+/g).map((hex) => `thaw ${hex}`),
  );
});

test('clones keep cycles, sharing, blessing and hooks', () => agreeOn(probe('storable'), seeds('clone')));

testAgainstNative({
  'files and handles':
    'use Storable qw(store nstore retrieve nstore_fd fd_retrieve file_magic); store [1], "a"; nstore { k => 2 }, "b"; say retrieve("a")->[0], retrieve("b")->{k}, file_magic("b")->{netorder}; open F, "+>", "c"; nstore_fd [$_], \\*F for 3, 4; seek F, 0, 0; say fd_retrieve(\\*F)->[0] for 1, 2',
  'a reference to an element':
    'use Storable "dclone"; @a = 1; $c = dclone [\\@a, \\$a[0]]; ${ $c->[1] } = 2; say $c->[0][0], @a',
  'weak references and missing elements':
    'use Storable "dclone"; use Scalar::Util qw(weaken isweak); $a = []; weaken($a->[2] = $a); $c = dclone $a; say 0 + isweak $c->[2], 0 + exists $c->[0]',
  'tied variables':
    'use Storable "dclone"; require Tie::Hash; tie %h, "Tie::StdHash"; $h{a} = 1; $c = dclone \\%h; say ref tied %$c, $c->{a}',
  'restricted hashes':
    'use Storable "dclone"; use Hash::Util "lock_keys"; %h = (a => 1); lock_keys %h, qw(a b); $c = dclone \\%h; say keys %$c; $c->{b} = 1; $c->{z} = 1',
  'overloaded objects':
    'package O { use overload q("") => sub { "text" }, "%{}" => sub { die } } use Storable "dclone"; say dclone([bless {}, "O"])->[0]',
  STORABLE_attach:
    'package S { $one = bless []; sub STORABLE_freeze { "x" } sub STORABLE_attach { $one } } use Storable "dclone"; say dclone([$S::one])->[0] == $S::one',
  'thawing without blessing': 'use Storable qw(freeze thaw); say ref thaw freeze(bless [], "K"), 0',
  'version strings and booleans':
    'use Storable "dclone"; $c = dclone [v1.2.3, !!1, !!0]; say ref \\$c->[0], "[@$c[1, 2]]"',
  'what cannot be stored': 'use Storable "dclone"; eval { dclone $_ }, print $@ for [sub { }], [\\*STDOUT], 1',
  'damaged images':
    'use Storable qw(nfreeze thaw retrieve); say thaw(substr nfreeze([1 .. 9]), 0, 9) // "undef"; open F, ">", "f"; print F "plain text, and more of it than a header has"; close F; eval { retrieve $_ }, say $@ =~ s/ at .*//sr for "f", "g"',
  'an element of a tied hash':
    'use Storable "dclone"; sub TIEHASH { bless [] } sub FETCH { "got $_[1]" } tie %h, "main"; say ${ dclone([\\$h{a}])->[0] }',
  'a tied scalar inside its STORE':
    'use Storable "dclone"; sub TIESCALAR { bless [] } sub STORE { say ${ dclone \\$_[1] } } tie $t, "main"; $t = 5',
  'many keys that are allowed but absent':
    'use Storable "dclone"; use Hash::Util qw(lock_keys legal_keys); lock_keys %h, 1 .. 40; $c = dclone \\%h; say scalar(@{[ legal_keys %$c ]}), " ", scalar keys %$c',
  'a hook that declines, and one that asks what is going on':
    'use Storable qw(dclone nfreeze thaw); sub A::STORABLE_freeze { () } sub B::STORABLE_freeze { say "$_[1] ", Storable::is_storing; "x" } sub B::STORABLE_thaw { say Storable::is_retrieving, " $_[2]" } say dclone(bless [7], "A")->[0]; thaw nfreeze bless [], "B"',
  'a hook that dies leaves Storable working':
    'use Storable "dclone"; sub A::STORABLE_freeze { die { code => 3 } } eval { dclone [bless [], "A"] }; say $@->{code}, dclone([4])->[0]',
  'the limit on nesting':
    'use Storable "dclone"; for $depth (500, 600) { $d = []; $d = [$d] for 1 .. $depth; say eval { ref dclone $d } // $@ =~ s/ at .*//sr } $Storable::recursion_limit = -1; say ref dclone $d',
  patterns: 'use Storable "dclone"; say for dclone([qr/a.b/si, qr/x/])->@*; say ref dclone bless qr/y/, "K"',
  'nothing that was thawed outlives its last reference':
    'use Storable qw(freeze thaw); $image = freeze [bless [], "D"]; *D::DESTROY = sub { print "gone " }; { my $c = thaw $image } say "after"',
  code: 'use Storable "dclone"; $Storable::Deparse = 1; $data = [sub { $_[0] * 2 }]; eval { dclone $data }; say $@ =~ s/ at .*//sr; $Storable::Eval = 1; $c = dclone $data; say $c->[0](21)',
  Encode:
    'use Encode qw(:all); say unpack "H*", encode $_, "日本é" for qw(UTF-8 UTF-16 UTF-7 shiftjis euc-kr iso-2022-jp latin1 MIME-Header); say decode "koi8-r", "\\xc1"; say clone_encoding("utf8")->name',
});

test('booleans stay booleans', async () => {
  const code =
    'no warnings; use Storable qw(nfreeze thaw); $i = nfreeze [!!1, !!0, 1]; say unpack "H*", $i; say map 0 + builtin::is_bool($_), @{ thaw $i }';
  assert.equal(await ours(code), '050b020000000322230881\n110\n');
});

test('a damaged image gives undef or an error, and never a crash', async () => {
  const code = `use Storable qw(freeze thaw); srand 1; $image = freeze [{ a => \\1, b => [2.5, "é"] }, bless([], "K"), qr/x/, v1.2];
    for (1 .. 3000) { $bad = $image; substr $bad, 15 + rand(length($bad) - 15), 1, chr rand 40; eval { thaw $bad } } say "done"`;
  assert.match(await ours(code), /done\n$/);
});
