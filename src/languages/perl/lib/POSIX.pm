# POSIX as on 64-bit Linux. The functions that people call in loops are the sandbox's own, in guest/xs/posix. The others
# are in Perl, and are compiled on first use.
package POSIX;
use v5.36;
use Fcntl                     ();
use Sandcamel::Lazy           ();
use Sandcamel::POSIX::Headers ();

our $VERSION = '2.23';
our ( @EXPORT, @EXPORT_OK, %EXPORT_TAGS, %SIGRT, $AUTOLOAD );

my ( $DISPATCH, $REAL_TIME ) = map { "Sandcamel/POSIX/$_.pm" } qw(Dispatch RealTimeSignals);
my $symbols = \%POSIX::;

Sandcamel::Host::load_module(__PACKAGE__);

my sub dispatch () { Sandcamel::Lazy::part($DISPATCH) }

# Stands in for a function until its first call, and from then on checks its arguments.
my sub on_first_use ( $name, $header ) {
    my ( $code, $least, $most, $usage );
    return sub {
        ( $code, $least, $most, $usage ) = dispatch()->find( $name, $header ) if !$code;
        Sandcamel::Caller::fail("Usage: POSIX::$usage")                     if @_ < $least || @_ > $most;
        goto &$code;
    };
}

sub AUTOLOAD { goto &{ dispatch()->define( $AUTOLOAD =~ s/.*:://sr ) } }

*POSIX::SigSet::new    = on_first_use( 'SigSet::new',    'signal_h' );
*POSIX::SigAction::new = on_first_use( 'SigAction::new', 'signal_h' );
*POSIX::Termios::new   = on_first_use( 'Termios::new',   'termios_h' );

no strict 'refs';

@EXPORT = split ' ', $Sandcamel::POSIX::Headers::FROM_FCNTL;
*$_ = \&{"Fcntl::$_"} for @EXPORT;

# As in Perl's own POSIX, these are only declared, and AUTOLOAD defines them.
my %IS_DECLARED_ONLY = map { $_ => 1 } split ' ', "$Sandcamel::POSIX::Headers::BUILTINS $Sandcamel::POSIX::Headers::C_ONLY";

for my ( $header, $by_default, $functions, $constants, $borrowed ) (@Sandcamel::POSIX::Headers::TABLE) {
    my @names = split ' ', $functions;
    for my $name (@names) {
        next if defined &$name;
        *$name = $IS_DECLARED_ONLY{$name} ? \&$name : on_first_use( $name, $header );
    }
    for my ( $name, $value ) (@$constants) {
        push @names, $name;
        Internals::SvREADONLY( $value, 1 );

        # A reference in the symbol table is a constant, but code compiled earlier may have put a glob there.
        if ( exists $symbols->{$name} ) { my $copy = $value; *{$name} = sub : prototype() { $copy } }
        else                            { $symbols->{$name} = \$value }
    }
    push @{ $by_default ? \@EXPORT : \@EXPORT_OK }, @names;
    $EXPORT_TAGS{$header} = [ @names, split ' ', $borrowed ] if $header =~ /_/;
}
unshift $EXPORT_TAGS{"${_}_c99"}->@*, $EXPORT_TAGS{$_}->@* for qw(math_h stdlib_h);
push @$_, '%SIGRT' for \@EXPORT, $EXPORT_TAGS{signal_h};

sub import {
    my ( $class, @wanted ) = @_;
    if ( !@wanted ) {

        # Exporter would load its slow half for the sake of the one hash.
        my $package = caller;
        *{"${package}::$_"} = $_ eq '%SIGRT' ? next : \&$_ for @EXPORT;
        *{"${package}::SIGRT"} = \%SIGRT;
        return;
    }
    if ( my @absent = grep { Sandcamel::POSIX::Headers::is_c_only($_) } @wanted ) {
        dispatch()->refuse_import(@absent);
    }
    Sandcamel::Lazy::part('Exporter.pm');
    @_ = ( $class, map { /\A\w+_h\z/ ? ":$_" : $_ } @wanted );
    goto &Exporter::import;
}

for my $method (qw(new FETCH STORE EXISTS DELETE CLEAR SCALAR)) {
    *{"POSIX::SigRt::$method"} = sub { goto &{ Sandcamel::Lazy::part($REAL_TIME)->{$method} } };
}
sub POSIX::SigRt::TIEHASH ($class) { bless {}, $class }
tie %SIGRT, 'POSIX::SigRt';

Sandcamel::Lazy::later( $DISPATCH, $REAL_TIME );

1;
