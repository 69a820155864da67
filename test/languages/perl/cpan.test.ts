import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { shortenPerlError } from '../../../src/languages/perl/errors.ts';
import { native, usePerl } from './compare.ts';

const { ours, testAgainstNative } = usePerl({ perlLibDirs: ['auto'] });
const withoutFolders = usePerl({ warmUp: false });

describe('pure-Perl modules', () => {
  testAgainstNative({
    'Moo, with roles and types': `
      package Named { use Moo::Role; requires 'size'; around size => sub { 'size ' . $_[0]->($_[1]) } }
      package Box { use Moo; use Types::Standard qw(ArrayRef Int); has items => (is => 'ro', isa => ArrayRef[Int]);
        sub size { scalar @{ $_[0]->items } } with 'Named' }
      say Box->new(items => [4, 5])->size; eval { Box->new(items => ['x']) }; say ref $@`,
    "Try::Tiny's try, under the try feature": `BEGIN { feature->import('try') if $] >= 5.040 } use Try::Tiny;
      try { die "x\\n" } catch { print "caught $_" } finally { say 'last' };`,
    'Path::Tiny':
      'use Path::Tiny; my $p = path("d/e/f")->touchpath; $p->append("1\\n2\\n"); say for $p->lines({ chomp => 1 }), $p->parent',
    URI: `use URI; say URI->new('../a?b')->abs('http://example.org/x/y/')`,
    YAML: `use YAML; print Dump({ a => [1, 'two', undef], o => bless({ r => qr/x/ }, 'C') }); say Load("a:\\n  - 7\\n")->{a}[0]`,
    'Data::Printer': `use DDP colored => 0, output => 'stdout'; package C { sub m {} }
      my $data = { n => 1, s => '1', list => [undef, \\'x', qr/y/i, sub {}], object => bless [], 'C' }; p $data; say np @ARGV`,
    'Capture::Tiny': `use Capture::Tiny ':all'; $| = 1; my @got = capture { print 'out'; warn "err\\n"; 7 };
      print "@got\\n", uc capture_merged { print 'a'; print STDERR 'b' }; say capture_stdout { print '☃' }`,
    'Test2::V0': `use Test2::V0 -no_srand => 1; is { a => [1, 2] }, hash { field a => array { item T(); etc } }, 'deep';
      like dies { die 'x' }, qr/x/; is warns { warn 1 }, 1; my $mock = mock C => (add => [m => sub { 3 }]);
      subtest inner => sub { is C->m, 3 }; todo later => sub { is [1], [2] }; done_testing`,
    'Mojolicious, its utilities': `use Mojo::Base -strict; use Mojo::DOM; use Mojo::JSON qw(j); use Mojo::URL; use Mojo::Template;
      use Mojo::Collection 'c'; use Mojo::File 'path'; use Mojo::Util qw(html_unescape camelize); use Mojo::Date;
      say Mojo::DOM->new('<p>a<p class=x>b &amp; c')->find('p.x')->map('text')->join; say j { a => [1, '2', \\1] };
      say Mojo::URL->new('http://example.org/a')->query(q => 'é'); print Mojo::Template->new->render('<%= shift %>', 5);
      say c(3, 1, 2)->sort->join; say path('f')->spurt('x')->slurp, camelize('a_b'), Mojo::Date->new(1e9)`,
    'Mojolicious, promises and timers': `use Mojo::Promise; Mojo::IOLoop->next_tick(sub { say 'first' });
      Mojo::Promise->timer(0.01, 'late')->then(sub { say @_ })->wait`,
    'Mojolicious, an application': `use Mojolicious::Lite; app->log->level('fatal');
      get '/hi/:name' => sub { $_[0]->render(inline => 'Hi <%= $name %>') };
      my $tx = app->build_tx; $tx->req->url->parse('/hi/a<b'); app->handler($tx); print $tx->res->code, $tx->res->body`,
  });
});

describe('modules that do without their C part', () => {
  testAgainstNative({
    'DateTime, across a change of summer time': `use DateTime;
      my $t = DateTime->new(year => 2024, month => 3, day => 31, hour => 1, time_zone => 'Europe/Berlin', locale => 'de');
      say $t->add(hours => 1)->strftime('%A %e %B %T %Z %z %s'); say $t->clone->set_time_zone('Asia/Kolkata')->rfc3339;
      say join ' ', ($t - DateTime->from_epoch(epoch => 0))->in_units(qw(years days)), $t->format_cldr('EEE MMMM y');
      say DateTime->new(year => 2100, month => 7, time_zone => 'America/New_York')->epoch;
      eval { $t->set(hour => 2) }; print $@`,
    "DateTime's local zone": `use DateTime; for my $zone (undef, 'Asia/Tokyo') { $ENV{TZ} = $zone if $zone;
      say DateTime->from_epoch(epoch => 1e9, time_zone => 'local') }`,
    'DateTime::Format::Strptime': `use DateTime::Format::Strptime;
      my $f = DateTime::Format::Strptime->new(pattern => '%d %B %Y %H:%M %z', locale => 'fr');
      my $t = $f->parse_datetime('29 février 2024 10:30 +0100'); say $t->epoch, " $t"; $f->parse_datetime('x'); say $f->errmsg`,
    'Params::Util': `use Params::Util ':ALL'; say map { $_ ? 1 : 0 } _ARRAY([1]), _ARRAY([]), _POSINT('3'), _CODELIKE(sub {})`,
    'Package::Stash': `use Package::Stash; my $s = Package::Stash->new('P'); $s->add_symbol('&f', sub { 4 }); $s->add_symbol('@f', [5]);
      say P->f; $s->remove_symbol('&f'); say P->can('f') ? 'kept' : 'gone', @{ $s->get_symbol('@f') }`,
    'namespace::autoclean': `package P { use Carp 'croak'; use namespace::autoclean; sub own {} } say grep P->can($_), qw(croak own)`,
    Template: `use Template; my $t = Template->new;
      $t->process(\\'[% FOREACH n IN list.sort %][% n | html %],[% END %][% h.keys.0.upper %]', { list => ['b', '<'], h => { k => 1 } }) or die $t->error`,
    'List::AllUtils':
      'use List::AllUtils qw(sum pairwise sort_by part); say sum(1, 2), sort_by { length } qw(bb a); say @$_ for part { $_ % 2 } 1 .. 4',
    'JSON::MaybeXS':
      'use JSON::MaybeXS; say JSON::MaybeXS->new(canonical => 1)->encode({ n => 1.5, s => "2", t => \\1 })',
    'Text::CSV': `use Text::CSV; my $csv = Text::CSV->new; $csv->combine('a b', 'c"d'); say $csv->string`,
    'Sub::Name': `use Sub::Name; say subname($_, sub { (caller 0)[3] })->() for 'A::b', 'c'; package P; say Sub::Name::subname('d', sub { (caller 0)[3] })->()`,
  });
});

describe('Moose', () => {
  testAgainstNative({
    'classes, roles, traits and coercions': `
      package Loud { use Moose::Role; around name => sub { uc $_[0]->($_[1]) } }
      package Pet { use Moose; use Moose::Util::TypeConstraints; subtype 'Tags', as 'ArrayRef[Str]'; coerce 'Tags', from 'Str', via { [split] };
        has name => (is => 'ro', isa => 'Str', required => 1); has rule => (is => 'rw', isa => 'RegexpRef');
        has tags => (traits => ['Array'], isa => 'Tags', coerce => 1, handles => { count => 'count' }); __PACKAGE__->meta->make_immutable }
      my $pet = Pet->new(name => 'rex', tags => 'a b', rule => qr/x/); Loud->meta->apply($pet); say $pet->name, $pet->count;
      eval { Pet->new }; say ref $@; eval { $pet->rule('x') }; say $@->message`,
    'the list of methods follows the package': `package P { use Moose; sub a {} sub b {} sub stub; use constant c => 1 }
      my $show = sub { say join ' ', map { $_->name . ($_->is_stub ? '?' : '') } sort { $a->name cmp $b->name } P->meta->_get_local_methods };
      $show->(); delete $P::{a}; *P::b = \\&Carp::croak; $show->(); say join '|', Class::MOP::get_code_info(\\&P::c)`,
    '"no Moose" keeps what was imported again': `package P { use Moose; use Scalar::Util 'blessed'; no Moose }
      say grep P->can($_), qw(blessed confess has)`,
    'a reader that is misused': `use Moose (); for my $call ([], ['C'], [undef], [[]], [{}, 1]) { eval { Class::MOP::Method::body(@$call) }; print $@ }`,
  });
});

describe('a module that needs C', () => {
  for (const module of ['Cpanel::JSON::XS', 'Class::XSAccessor', 'Devel::Peek', 'Template::Stash::XS']) {
    test(`${module} says so`, async () => {
      assert.equal(native(`use ${module}; print 1`), '1');
      assert.deepEqual(shortenPerlError((await ours(`use ${module}`)).split('\n')), [
        `the module ${module} needs XS (compiled C), which this Perl cannot load`,
      ]);
    });
  }

  test('is not passed off as loaded', async () => {
    const code = `use JSON::MaybeXS; use Package::Stash; use Template;
      say for JSON, $Package::Stash::IMPLEMENTATION, ref Template->new->context->stash`;
    assert.equal(await ours(code), 'JSON::PP\nPP\nTemplate::Stash\n');
  });

  for (const module of ['No::Such', 'Template::Config', 'Method::Generate::Accessor']) {
    test(`${module}, where it is absent, is not installed`, async () => {
      const error = await withoutFolders.ours(`use ${module}`);
      assert.deepEqual(shortenPerlError(error.split('\n')), [`the module ${module} is not installed`]);
    });
  }
});
