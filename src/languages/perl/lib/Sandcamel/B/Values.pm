# B's classes for values. An object is the address of one of Perl's own structs.
package Sandcamel::B::Values;
use v5.36;
use Sandcamel::B::Constants ();
use Sandcamel::Lazy         ();

# Besides the commonest methods, this defines `field`, which reads a struct, and `wrap`, which makes the object for a value.
BEGIN { Sandcamel::Host::load_module($_) for __PACKAGE__, map { "B::$_" } qw(SV IV NV PV PVMG HV GV CV) }

package B::OBJECT { }

@B::SV::ISA      = @B::SPECIAL::ISA = @B::MAGIC::ISA = @B::OP::ISA = 'B::OBJECT';
@B::NULL::ISA    = @B::IV::ISA      = @B::NV::ISA    = @B::PV::ISA = 'B::SV';
@B::INVLIST::ISA = 'B::PV';
@B::PVIV::ISA    = qw(B::PV B::IV);
@B::PVNV::ISA    = qw(B::PVIV B::NV);
@B::PVMG::ISA    = 'B::PVNV';
@B::REGEXP::ISA  = @B::GV::ISA = @B::AV::ISA = @B::HV::ISA = @B::CV::ISA = @B::IO::ISA = @B::OBJ::ISA = 'B::PVMG';
@B::PVLV::ISA    = 'B::GV';
@B::FM::ISA      = 'B::CV';

sub bytes_at ( $address, $count ) { unpack( "P$count", pack 'V', $address ) // '' }

# Most users of B never look at ops or pads.
sub wrap_op ($address) {
    Sandcamel::Lazy::part('Sandcamel/B/Ops.pm');
    return Sandcamel::B::Ops::wrap($address);
}

sub wrap_padlist ($address) {
    Sandcamel::Lazy::part('Sandcamel/B/Pads.pm');
    return bless \$address, $address ? 'B::PADLIST' : 'B::NULL';
}

sub fail ($message) {
    Sandcamel::Lazy::part('Sandcamel/Caller.pm');
    Sandcamel::Caller::fail($message);
}

sub reference_to ($address) {
    Sandcamel::Host::make_reference($address);
    return $address;
}

sub has ( $sv, $flags ) { field( 'sv.flags', $$sv ) & $flags }

sub B::SPECIAL::TRUE          ($sv) { $$sv == 2 }
sub B::SPECIAL::TRUE_nomg     ($sv) { $$sv == 2 }
sub B::SPECIAL::object_2svref ($sv) { ( undef, \undef, \!!1, \!!0, undef, undef, undef, \0 )[$$sv] }

sub B::SV::TRUE   ($sv) { !!reference_to($$sv)->$* }
sub B::SV::IsBOOL ($sv) { no warnings 'experimental::builtin'; builtin::is_bool( reference_to($$sv)->$* ) }

sub B::SV::TRUE_nomg ($sv) {
    return $sv->TRUE                                                  if !has( $sv, B::SVs_GMG );
    return bytes_at( field( 'sv.slot', $$sv ), $sv->CUR ) ? !!1 : !!0 if has( $sv,  B::SVf_POK );
    return !!( has( $sv, B::SVf_IOK ) ? $sv->IVX : has( $sv, B::SVf_NOK ) ? $sv->NVX : $sv->ROK );
}

sub B::NULL::as_string ($) { '' }

sub B::IV::IVX       ($sv) { field( 'scalar.iv', $$sv ) }
sub B::IV::UVX       ($sv) { unpack 'Q', pack 'q', $sv->IVX }
sub B::IV::int_value ($sv) { has( $sv, B::SVf_IVisUV ) ? $sv->UVX : $sv->IV }
sub B::IV::as_string ($sv) { $sv->int_value }
sub B::NV::NVX       ($sv) { field( 'scalar.nv', $$sv ) }
sub B::PV::PVX       ($sv) { $sv->POK || ref $sv eq 'B::REGEXP' ? field( 'sv.pv', $$sv ) : undef }
sub B::PV::as_string ($sv) { $sv->PV }

sub B::INVLIST::prev_index ($list) { field( 'invlist.previous_index', $$list ) }
sub B::INVLIST::is_offset  ($list) { field( 'invlist.is_offset',      $$list ) }
sub B::INVLIST::array_len  ($list) { my @bounds = $list->get_invlist_array; scalar @bounds }

sub B::INVLIST::highest ($list) {
    my @bounds = $list->get_invlist_array;
    @bounds % 2 ? ~0 : @bounds ? $bounds[-1] - 1 : 0;
}

sub B::INVLIST::get_invlist_array ($list) {
    my @bounds = unpack 'J*', bytes_at( field( 'sv.slot', $$list ), $list->CUR );
    return @bounds[ $list->is_offset .. $#bounds ];
}

sub B::PVMG::MAGIC ($sv) {
    my @chain;
    for ( my $address = field( 'scalar.magic', $$sv ) ; $address ; $address = field( 'magic.next', $address ) ) {
        push @chain, bless \( my $copy = $address ), 'B::MAGIC';
    }
    return wantarray ? @chain : $chain[-1];
}

sub B::MAGIC::MOREMAGIC ($magic) { my $next = field( 'magic.next', $$magic ); $next ? bless \$next, 'B::MAGIC' : undef }
sub B::MAGIC::PRIVATE   ($magic) { field( 'magic.private', $$magic ) }
sub B::MAGIC::TYPE      ($magic) { chr field( 'magic.type', $$magic ) }
sub B::MAGIC::FLAGS     ($magic) { field( 'magic.flags',  $$magic ) }
sub B::MAGIC::LENGTH    ($magic) { field( 'magic.length', $$magic ) }
sub B::MAGIC::OBJ       ($magic) { wrap( field( 'magic.object', $$magic ) ) }

sub B::MAGIC::precomp ($magic) {
    $magic->TYPE eq 'r' ? $magic->OBJ->precomp : fail('precomp is only meaningful on r-magic');
}

sub B::MAGIC::PTR ($magic) {
    return $magic->LENGTH > 0 ? bytes_at( field( 'magic.pointer', $$magic ), $magic->LENGTH ) : undef;
}

sub B::REGEXP::precomp   ($sv) { ( re::regexp_pattern( reference_to($$sv) ) )[0] }
sub B::REGEXP::REGEX     ($sv) { field( 'regexp.address',   $$sv ) }
sub B::REGEXP::nparens   ($sv) { field( 'regexp.nparens',   $$sv ) }
sub B::REGEXP::compflags ($sv) { field( 'regexp.compflags', $$sv ) }
sub B::REGEXP::qr_anoncv ($sv) { wrap( field( 'regexp.qr_anoncv', $$sv ) ) }

sub B::AV::FILL ($av) { $#{ reference_to($$av) } }
sub B::AV::MAX  ($av) { field( 'av.max', $$av ) }

sub B::AV::ARRAY ($av) {
    map { $av->ARRAYelt($_) } 0 .. field( 'av.fill', $$av );
}

sub B::AV::ARRAYelt ( $av, $index ) {
    return wrap( 0 <= $index <= field( 'av.fill', $$av ) ? field( 'list.item', field( 'sv.slot', $$av ), $index ) : 0 );
}

sub B::HV::KEYS  ($hv) { field( 'hv.keys', $$hv ) }
sub B::HV::MAX   ($hv) { field( 'hv.max',  $$hv ) }
sub B::HV::RITER ($hv) { has( $hv, B::SVf_OOK ) ? field( 'hv.riter', $$hv ) : -1 }

sub B::HV::ARRAY ($hv) {
    no overloading;
    my $hash = reference_to($$hv);
    return map { $_ => wrap( builtin::refaddr \$hash->{$_} ) } keys %$hash;
}

1;
