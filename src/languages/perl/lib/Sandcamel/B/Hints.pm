# What a statement knows of the pragmas around it. Each function takes the statement's address.
package Sandcamel::B::Hints;
use v5.36;

BEGIN {
    *field    = \&Sandcamel::B::Values::field;
    *bytes_at = \&Sandcamel::B::Values::bytes_at;
}

my ( $UNDEFINED, $DELETED, $SIGNED, $UNSIGNED, $BYTES, $CHARACTERS ) = 0 .. 5;
my $DEFAULT_WARNINGS = 6;

# B's objects do not keep a value alive, so those that we make up are kept here, each text once.
my %kept;
sub kept_text ($text) { B::svref_2object( \( $kept{$text} //= $text ) ) }

sub value_of ($hint) {
    my $type = field( 'hint.type', $hint );
    return undef                     if $type == $UNDEFINED;
    return field( 'hint.iv', $hint ) if $type == $SIGNED;
    return unpack 'Q', pack 'q', field( 'hint.iv', $hint ) if $type == $UNSIGNED;
    my $text = bytes_at( field( 'hint.text', $hint ), field( 'hint.length', $hint ) );
    utf8::decode($text) if $type == $CHARACTERS;
    return $text;
}

# %^H is kept as a chain of changes, the latest first.
sub chain ($statement) { bless \field( 'cop.hints_hash', $statement ), 'B::RHE' }

sub B::RHE::HASH ($chain) {
    my ( %hints, %seen );
    for ( my $hint = $$chain ; $hint ; $hint = field( 'hint.next', $hint ) ) {
        my $key = field( 'hint.key', $hint );
        $hints{$key} = value_of($hint) if !$seen{$key}++ && field( 'hint.type', $hint ) != $DELETED;
    }
    return \%hints;
}

sub label ($statement) {
    my $hint = field( 'cop.hints_hash', $statement );
    return
         $hint
      && field( 'hint.key',  $hint ) eq ':'
      && field( 'hint.type', $hint ) >= $BYTES ? value_of($hint) : undef;
}

sub layers ($statement) {
    my @layers = chain($statement)->HASH->@{qw(open< open>)};
    return ( grep { defined } @layers ) ? kept_text( join "\0", map { $_ // '' } @layers ) : B::sv_undef();
}

sub warnings ($statement) {
    my $bits = field( 'cop.warnings', $statement );
    return bless \( my $index = $DEFAULT_WARNINGS ), 'B::SPECIAL' if !$bits;
    return Sandcamel::B::Values::wrap($bits) if grep { $bits == field("perl.${_}_warnings") } qw(all no);
    return kept_text( bytes_at( $bits, field( 'counted_string.length', $bits ) - 1 ) );
}

1;
