import { test } from 'node:test';
import fc from 'fast-check';
import { usePerl } from './compare.ts';

const { agreeOn, testAgainstNative } = usePerl();

const DIAMOND = `use mro;
  package Top { sub who { 'Top' } sub chain { 'Top' } }
  package Left { our @ISA = 'Top'; sub chain { 'Left ' . $_[0]->next::method } }
  package Right { our @ISA = 'Top'; sub who { 'Right' } sub chain { 'Right ' . eval { $_[0]->next::method } } }
  package Bottom { our @ISA = qw(Left Right); sub chain { 'Bottom ' . $_[0]->next::method } }
`;

testAgainstNative({
  'the order changes which method is called': `${DIAMOND}
    for (qw(dfs c3 dfs c3)) { mro::set_mro('Bottom', $_); say mro::get_mro('Bottom'), ' ', Bottom->who }
    @Below::ISA = 'Bottom'; say Below->who, Bottom->who; @Bottom::ISA = 'Left'; say Bottom->who, Bottom->isa('Right') || 0`,
  'next::method follows C3, whatever the order': `${DIAMOND} say Bottom->chain; say +(bless [], 'Left')->chain`,
  'the end of the chain': `use mro;
    sub A::can_go { $_[0]->next::can // 'no' } sub A::may { scalar(() = $_[0]->maybe::next::method) } sub A::must { $_[0]->next::method }
    say A->can_go, A->may; eval { A->must }; say $@ =~ s/ at .*//sr;
    eval { A->next::method }; say $@ =~ s/ at .*//sr; mro::set_mro('A', 'x')`,
  'the other functions': `${DIAMOND}
    say join ' ', sort @{ mro::get_isarev('Top') }; say @{ mro::get_linear_isa('Nowhere') }, mro::get_pkg_gen('Nowhere');
    say mro::is_universal('UNIVERSAL'), mro::is_universal('Top') || 0; mro::invalidate_all_method_caches();
    my $before = mro::get_pkg_gen('Top'); eval 'sub Top::added {}'; say mro::get_pkg_gen('Top') > $before`,
  'descendants follow a package that is moved or deleted': `${DIAMOND}
    *Moved:: = *Left::; delete $::{'Left::'}; delete $::{'Right::'}; say join ' ', sort @{ mro::get_isarev('Top') }`,
  'next::method sees methods that come and go': `${DIAMOND} say Bottom->chain; undef *Right::chain; say Bottom->chain;
    eval 'sub Right::chain { "new" }'; say Bottom->chain; @Bottom::ISA = 'Left'; say Bottom->chain`,
  'next::method in package main, and in wide names': `use mro; @ISA = 'ÜЖ'; @{'ÜЖ::ISA'} = 'Base'; sub Base::é { 'base' }
    sub ÜЖ::é { 'wide ' . $_[0]->next::method } sub é { 'main ' . $_[0]->next::method } say main->é`,
  'an order cannot be changed': `${DIAMOND} eval { push @{ mro::get_linear_isa('Bottom', $_) }, 1 }, print $@ for qw(dfs c3)`,
  'an impossible hierarchy is refused when it is made': `${DIAMOND} package Bad; use mro 'c3'; our @ISA = qw(Top Left)`,
  'overload finds methods': `package V { use overload '+' => sub { 'sum' } } @W::ISA = 'V';
    say overload::Method(bless([], 'W'), '+')->(), !!overload::Overloaded('W')`,
});

test('orders agree on random hierarchies', () => {
  const classes = Array.from({ length: 7 }, (_, index) =>
    fc.shuffledSubarray([...Array(index + 1).keys()], { maxLength: Math.min(3, index + 1) }),
  );
  const cases = fc.sample(fc.tuple(...classes), { seed: 7, numRuns: 300 }).map((parents) => parents.join(' '));
  return agreeOn(
    String.raw`use mro; while (<STDIN>) { chomp; my $n = 0; my $p = "H$._";
      @{ $p . ++$n . '::ISA' } = map "$p$_", split /,/ for split / /, $_, -1;
      say join(' | ', map { eval { "@{ mro::get_linear_isa($p . 7, $_) }" } // $@ =~ s/ at -e.*//sr } qw(dfs c3)) =~ s/\s+/ /gr }`,
    cases,
  );
});
