# B's classes for a sub's lexical variables: a list of their names, and a pad of values for each depth of recursion.
package Sandcamel::B::Pads;
use v5.36;

BEGIN {
    *field   = \&Sandcamel::B::Values::field;
    *wrap_sv = \&Sandcamel::B::Values::wrap;
}

@B::PADLIST::ISA = @B::PADNAMELIST::ISA = @B::PADNAME::ISA = 'B::OBJECT';
@B::PAD::ISA     = 'B::AV';

sub wrap_as ( $class, $address ) { bless \$address, $address ? $class : 'B::SPECIAL' }

sub B::PADLIST::MAX   ($list) { field( 'padlist.max',   $$list ) }
sub B::PADLIST::id    ($list) { field( 'padlist.id',    $$list ) }
sub B::PADLIST::outid ($list) { field( 'padlist.outid', $$list ) }
sub B::PADLIST::REFCNT ($)    { 1 }
sub B::PADLIST::NAMES ($list) { $list->ARRAYelt(0) }

sub B::PADLIST::ARRAY ($list) {
    map { $list->ARRAYelt($_) } 0 .. $list->MAX;
}

sub B::PADLIST::ARRAYelt ( $list, $index ) {
    my $address = 0 <= $index <= $list->MAX ? field( 'list.item', field( 'padlist.array', $$list ), $index ) : 0;
    return $index == 0 ? wrap_as( 'B::PADNAMELIST', $address ) : wrap_sv($address);
}

sub B::PADNAMELIST::MAX  ($names) { field( 'padnamelist.fill', $$names ) }
sub B::PADNAMELIST::FILL ($names) { $names->MAX }

sub B::PADNAMELIST::ARRAY ($names) {
    map { $names->ARRAYelt($_) } 0 .. $names->MAX;
}

sub B::PADNAMELIST::ARRAYelt ( $names, $index ) {
    my $address = 0 <= $index <= $names->MAX ? field( 'list.item', field( 'padnamelist.array', $$names ), $index ) : 0;
    return wrap_as( 'B::PADNAME', $address );
}

sub B::PADNAME::PV ($name) {
    my $text = field( 'padname.pv', $$name );
    utf8::decode($text) if defined $text;
    return $text;
}

# Names once were values, on which this flag marked a variable of an outer sub.
sub B::PADNAME::FLAGS ($name) {
    my $flags = field( 'padname.flags', $$name );
    return $flags & B::PADNAMEf_OUTER ? $flags | B::SVf_FAKE : $flags;
}

sub B::PADNAME::PVX                  ($name) { $name->PV }
sub B::PADNAME::IsUndef              ($name) { !defined $name->PV }
sub B::PADNAME::LEN                  ($name) { field( 'padname.len',    $$name ) }
sub B::PADNAME::REFCNT               ($name) { field( 'padname.refcnt', $$name ) }
sub B::PADNAME::GEN                  ($name) { field( 'padname.gen',    $$name ) }
sub B::PADNAME::COP_SEQ_RANGE_LOW    ($name) { field( 'padname.low',    $$name ) }
sub B::PADNAME::COP_SEQ_RANGE_HIGH   ($name) { field( 'padname.high',   $$name ) }
sub B::PADNAME::PARENT_PAD_INDEX     ($name) { field( 'padname.low',    $$name ) }
sub B::PADNAME::PARENT_FAKELEX_FLAGS ($name) { field( 'padname.high',   $$name ) }
sub B::PADNAME::OURSTASH             ($name) { wrap_sv( field( 'padname.ourstash',        $$name ) ) }
sub B::PADNAME::TYPE                 ($name) { wrap_sv( field( 'padname.type_or_protocv', $$name ) ) }
sub B::PADNAME::SvSTASH              ($name) { $name->TYPE }
sub B::PADNAME::PROTOCV              ($name) { $name->TYPE }

1;
