# Runs each line of stdin with tied and with undefined arguments, and prints the FETCHes, the STOREs and the warnings.
use strict;
use warnings;
use Socket;

my @events;
sub TIESCALAR { bless [ @_[ 1, 2 ] ] }
sub FETCH     { push @events, "fetch $_[0][0]"; $_[0][1] }
sub STORE     { push @events, "store $_[0][0]" }
$SIG{__WARN__} = sub { push @events, $_[0] =~ s/ at \(eval.*//sr };

our ( $file, $socket );
open $file, '+>', 'file' or die $!;
socketpair $socket, my $peer, AF_UNIX, SOCK_STREAM, 0 or die $!;
syswrite $peer, 'x' x 100;

while ( my $line = <STDIN> ) {
    my ( $code, $values ) = split / with /, $line;
    my @values = eval $values;
    for my $kind (qw(tied undefined)) {
        my ( $x, $y, $z );
        my @variables = \( $x, $y, $z );
        if ( $kind eq 'tied' ) { tie ${ $variables[$_] }, 'main', $_, $values[$_] for 0 .. $#values }
        eval "() = do { $code }; 1" or push @events, $@ =~ s/ at \(eval.*//sr;
        print join( ', ', splice @events ) =~ s/\n/ /gr, '; ';
    }
    print "\n";
}
