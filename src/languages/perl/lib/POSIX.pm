# POSIX as on 64-bit Linux. Only names and constants are set up here; a function's code is compiled on its first call.
package POSIX;
use v5.36;
no warnings 'experimental::builtin';
use Fcntl                     ();
use Sandcamel::Lazy           ();
use Sandcamel::POSIX::Headers ();

our $VERSION = '2.23';
our ( @EXPORT, @EXPORT_OK, %EXPORT_TAGS, %SIGRT, $AUTOLOAD );

my $DISPATCH = 'Sandcamel/POSIX/Dispatch.pm';
my $symbols  = \%POSIX::;

# These two are called in loops, so a plain number takes the short way.
sub floor { @_ == 1 && builtin::created_as_number( $_[0] ) ? builtin::floor( $_[0] ) : _call( floor => math_h => @_ ) }
sub ceil  { @_ == 1 && builtin::created_as_number( $_[0] ) ? builtin::ceil( $_[0] )  : _call( ceil  => math_h => @_ ) }

sub _call { goto &{ state $call = Sandcamel::Lazy::part($DISPATCH) } }

sub AUTOLOAD { _call( $AUTOLOAD =~ s/.*:://sr, 'unknown' ) }

sub POSIX::SigSet::new    { _call( 'SigSet::new',    signal_h  => @_ ) }
sub POSIX::SigAction::new { _call( 'SigAction::new', signal_h  => @_ ) }
sub POSIX::Termios::new   { _call( 'Termios::new',   termios_h => @_ ) }

no strict 'refs';

@EXPORT = split ' ', $Sandcamel::POSIX::Headers::FROM_FCNTL;
*$_ = \&{"Fcntl::$_"} for @EXPORT;

for my ( $header, $by_default, $functions, $constants, $borrowed ) (@Sandcamel::POSIX::Headers::TABLE) {
    my @names = split ' ', $functions;
    for my $name (@names) {
        *{$name} = sub { _call( $name, $header, @_ ) } if !defined &$name;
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
        _call( refuse_import => 'unknown', @absent );
    }
    Sandcamel::Lazy::part('Exporter.pm');
    @_ = ( $class, map { /\A\w+_h\z/ ? ":$_" : $_ } @wanted );
    goto &Exporter::import;
}

Sandcamel::Lazy::later($DISPATCH);

1;
