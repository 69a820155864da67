import { native, usePerl } from './compare.ts';

const { testAgainstNative } = usePerl({
  perlLibDirs: native('use Config; print "@Config{qw(vendorlibexp privlibexp)}"').split(' '),
});

testAgainstNative({
  'Moo, with roles and types': `
    package Named { use Moo::Role; requires 'size'; around size => sub { 'size ' . $_[0]->($_[1]) } }
    package Box { use Moo; use Types::Standard qw(ArrayRef Int); has items => (is => 'ro', isa => ArrayRef[Int]);
      sub size { scalar @{ $_[0]->items } } with 'Named' }
    say Box->new(items => [4, 5])->size; eval { Box->new(items => ['x']) }; say ref $@`,
  'JSON keeps numbers and strings apart':
    'use JSON::MaybeXS; say JSON::MaybeXS->new(canonical => 1)->encode({ n => 1.5, s => "2", t => \\1 })',
  "Try::Tiny's try, under the try feature": `BEGIN { feature->import('try') if $] >= 5.040 } use Try::Tiny;
    try { die "x\\n" } catch { print "caught $_" } finally { say 'last' };`,
  'Path::Tiny':
    'use Path::Tiny; my $p = path("d/e/f")->touchpath; $p->append("1\\n2\\n"); say for $p->lines({ chomp => 1 }), $p->parent',
  'URI and Text::CSV': `use URI; use Text::CSV; say URI->new('../a?b')->abs('http://example.org/x/y/');
    my $csv = Text::CSV->new; $csv->combine('a b', 'c"d'); say $csv->string`,
});
