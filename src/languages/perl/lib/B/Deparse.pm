# This build of Perl lacks B::Deparse. This loads the one of the operator's folders, and teaches it what Perl 5.42 does.
package Sandcamel::B::Deparse;
use v5.36;
use B               ();
use Sandcamel::Lazy ();

my $OLDEST_VERSION = 1.64;

my $MISSING = "B::Deparse is not installed: the operator can add it with PERL_LIB_DIRS=auto\n";

sub folders () {
    my @folders = grep { !ref } @INC;

    # The operator's folders count even when the snippet has taken them out of @INC.
    for ( my $number = 1 ; -d "/lib$number" ; $number++ ) { push @folders, "/lib$number" }
    return @folders;
}

sub real_module () {
    local ( $!, $_ );
    my $this_file = join ' ', ( stat __FILE__ )[ 0, 1 ];
    return ( grep { -f && join( ' ', ( stat _ )[ 0, 1 ] ) ne $this_file } map { "$_/B/Deparse.pm" } folders() )[0];
}

sub load ($path) {
    {
        # Its own lexical warnings are off, so -w would turn them on.
        local $^W;
        require( $path =~ m{\A\.{0,2}/} ? $path : "./$path" );
    }
    die "B::Deparse $B::Deparse::VERSION is too old: PERL_LIB_DIRS needs that of Perl 5.36 or later\n"
      if $B::Deparse::VERSION < $OLDEST_VERSION;
    Sandcamel::Lazy::part("Sandcamel/B/Deparse/$_.pm")
      for qw(OlderTree NewerOps Classes OwnSubs Mends Failures Prelude);
    return;
}

# Some modules load it only in case they need it, so it is an error only to use it.
sub stand_in () {
    *B::Deparse::new    = sub ( $class, @ ) { bless {}, $class };
    *B::Deparse::import = *B::Deparse::compile = *B::Deparse::ambient_pragmas = sub { die $MISSING };

    # Type::Tiny only quotes a constraint in its error, and that error matters more than the quote.
    *B::Deparse::coderef2text = sub { caller eq 'Type::Tiny' ? '{ ... }' : die $MISSING };
    return;
}

my $path = real_module();
no warnings 'once';
$path ? load($path) : stand_in();

1;
