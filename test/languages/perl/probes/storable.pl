# Each line is `freeze SEED`, `nfreeze SEED`, `clone SEED` or `thaw HEX`. A seed stands for a structure.
use v5.36;
use Data::Dumper;
use Storable qw(dclone freeze nfreeze thaw);

$Storable::canonical = 1;
$Data::Dumper::Indent = 0;
$Data::Dumper::Sortkeys = $Data::Dumper::Useqq = $Data::Dumper::Useperl = 1;

package Hooked {
    sub STORABLE_freeze ( $self, $ ) { $self->{name}, $self->{parts} }
    sub STORABLE_thaw ( $self, $, $name, $parts ) { @$self{qw(name parts)} = ( $name, $parts ) }
}

my @SCALARS = (
    undef, '', 'text', "\xe9", "\x{2603}", 'long' x 100, "\x{100}" x 200, '12', 0, -1, 127, 128, -128, -129, 2**31 - 1,
    2147483648, -2147483649, 9223372036854775807, 18446744073709551615, 0.5, -1.25e-7, 1e100,
);
my @KEYS = ( 'a', 'b', '', 'two words', "\xe9", "\x{2603}" );

sub pick (@choices) { $choices[ rand @choices ] }

sub structure ( $depth, $made ) {
    my $kind = $depth ? pick(qw(scalar array array hash hash ref shared object hooked regexp)) : 'scalar';
    return pick(@SCALARS)                        if $kind eq 'scalar';
    return pick(@$made)                          if $kind eq 'shared';
    return pick( qr/a.b/i, qr/\d+/msx )          if $kind eq 'regexp';
    return \( my $inner = structure( $depth - 1, $made ) ) if $kind eq 'ref';

    push @$made, my $new = $kind eq 'array' ? [] : {};
    my @parts = map { structure( $depth - 1, $made ) } 1 .. rand 5;
    if    ( $kind eq 'array' )  { @$new = @parts }
    elsif ( $kind eq 'hooked' ) { %$new = ( name => pick( 'short', 'x' x 300 ), parts => \@parts ) }
    else                        { %$new = map { pick(@KEYS) => $_ } @parts }
    return $kind eq 'hooked' ? bless $new, 'Hooked' : $kind eq 'object' ? bless $new, pick(qw(One Two::Deep)) : $new;
}

sub seeded ($seed) {
    srand $seed;
    my $root = [];
    push @$root, structure( 4, [$root] ) for 1 .. 3;
    return $root;
}

# The second byte is the minor version, which depends on the Perl.
sub hex_image ($image) { substr $image, 1, 1, "\x0b"; unpack 'H*', $image }

my %ACTIONS = (
    freeze  => sub ($seed) { hex_image( freeze( seeded($seed) ) ) },
    nfreeze => sub ($seed) { hex_image( nfreeze( seeded($seed) ) ) },
    clone   => sub ($seed) { Dumper( dclone( seeded($seed) ) ) },
    thaw    => sub ($hex)  { Dumper( thaw( pack 'H*', $hex ) ) },
);

while ( my $line = <STDIN> ) {
    my ( $action, $argument ) = split ' ', $line;
    say $ACTIONS{$action}->($argument);
}
