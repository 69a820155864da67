# The data that some ops keep beside their children.
package Sandcamel::B::AuxLists;
use v5.36;

BEGIN {
    *field    = \&Sandcamel::B::Values::field;
    *wrap_sv  = \&Sandcamel::B::Values::wrap;
    *bytes_at = \&Sandcamel::B::Values::bytes_at;
}

my %CONCAT = ( count => 0, bytes => 1, byte_length => 2, utf8 => 3, utf8_length => 4, lengths => 8 );

my %STARTS_AT_LEXICAL = map { $_ => 1 } B::MDEREF_AV_padav_aelem, B::MDEREF_AV_padsv_vivify_rv2av_aelem,
  B::MDEREF_HV_padhv_helem, B::MDEREF_HV_padsv_vivify_rv2hv_helem;
my %STARTS_AT_GLOB = map { $_ => 1 } B::MDEREF_AV_gvav_aelem, B::MDEREF_AV_gvsv_vivify_rv2av_aelem,
  B::MDEREF_HV_gvhv_helem, B::MDEREF_HV_gvsv_vivify_rv2hv_helem;

# The count of arguments, all the constant text, and the length of each piece of it, or -1 where there is none.
sub multiconcat ($aux) {
    my $count   = field( 'aux.size', $aux, $CONCAT{count} );
    my @lengths = map { field( 'aux.size', $aux, $CONCAT{lengths} + $_ ) } 0 .. $count;
    my $bytes   = field( 'aux.pointer', $aux, $CONCAT{bytes} );
    return $count, bytes_at( $bytes, field( 'aux.size', $aux, $CONCAT{byte_length} ) ), @lengths if $bytes;

    my $rest = bytes_at( field( 'aux.pointer', $aux, $CONCAT{utf8} ), field( 'aux.size', $aux, $CONCAT{utf8_length} ) );
    my $text = '';
    for my $length ( grep { $_ > 0 } @lengths ) {
        utf8::decode( my $piece = substr $rest, 0, $length, '' );
        $text .= $piece;
        $length = length $piece;
    }
    return $count, $text, @lengths;
}

# A word of actions, then what each of them needs: a variable, and an index. A long chain has further words.
sub multideref ($aux) {
    my @items;
    my $word    = sub { push @items, unpack 'Q', pack 'q', field( 'aux.iv', $aux, scalar @items ); $items[-1] };
    my $integer = sub { push @items, field( 'aux.iv',   $aux, scalar @items ) };
    my $lexical = sub { push @items, field( 'aux.size', $aux, scalar @items ) };
    my $value   = sub { push @items, wrap_sv( field( 'aux.pointer', $aux, scalar @items ) ) };
    for ( my $actions = $word->() ; ; $actions >>= B::MDEREF_SHIFT ) {
        $actions = $word->() if ( $actions & B::MDEREF_ACTION_MASK ) == B::MDEREF_reload;
        my ( $action, $index ) = ( $actions & B::MDEREF_ACTION_MASK, $actions & B::MDEREF_INDEX_MASK );
        $lexical->() if $STARTS_AT_LEXICAL{$action};
        $value->()   if $STARTS_AT_GLOB{$action};
        last         if $index == B::MDEREF_INDEX_none;

        if    ( $index == B::MDEREF_INDEX_padsv )                                           { $lexical->() }
        elsif ( $index == B::MDEREF_INDEX_gvsv || $action >= B::MDEREF_HV_pop_rv2hv_helem ) { $value->() }
        else                                                                                { $integer->() }
        last if $actions & B::MDEREF_FLAG_last;
    }
    return @items;
}

sub argcheck ($aux) {
    my $slurpy = field( 'argcheck.slurpy', $aux );
    return field( 'argcheck.params', $aux ), field( 'argcheck.optional_params', $aux ), $slurpy ? chr $slurpy : '';
}

my %READERS = (
    multiconcat => \&multiconcat,
    multideref  => \&multideref,
    argcheck    => \&argcheck,
    argelem     => sub ($index) { $index },
);

sub B::UNOP_AUX::aux_list ( $op, $ = undef ) {
    my $read = $READERS{ $op->name } or return;
    return $read->( field( 'op.aux', $$op ) );
}

sub B::UNOP_AUX::string ( $op, $ = undef ) {
    my ( $name, @items ) = ( $op->name, $op->aux_list );
    Sandcamel::B::Values::fail('B::UNOP_AUX::string is not available for multideref') if $name eq 'multideref';
    $items[1] = B::perlstring( $items[1] )                                            if $name eq 'multiconcat';
    shift @items                                                                      if $name eq 'multiconcat';
    return join ',', grep { length } @items;
}

1;
