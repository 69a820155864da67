# B's classes. An object is the address of one of Perl's own structures, laid out as in this build: Perl 5.42 for
# wasm32, with 64-bit integers and no threads.
package Sandcamel::B::Values;
use v5.36;

our %CONSTANTS = (
    SVTYPEMASK => 0xff, SVt_PVGV => 9, SVt_PVHV => 12,

    SVf_IOK  => 0x100,  SVf_NOK    => 0x200,  SVf_POK => 0x400, SVf_ROK => 0x800, SVp_IOK => 0x1000, SVp_NOK => 0x2000,
    SVp_POK  => 0x4000, SVp_SCREAM => 0x8000, SVf_PROTECT => 0x1_0000, SVs_PADTMP => 0x2_0000, SVs_PADSTALE => 0x4_0000,
    SVs_TEMP => 0x8_0000, SVs_OBJECT     => 0x10_0000, SVs_GMG => 0x20_0000, SVs_SMG => 0x40_0000, SVs_RMG => 0x80_0000,
    SVf_FAKE   => 0x100_0000,  SVf_OOK   => 0x200_0000,  SVf_BREAK => 0x400_0000,  SVf_READONLY => 0x800_0000,
    SVf_AMAGIC => 0x1000_0000, SVf_IsCOW => 0x1000_0000, SVf_UTF8  => 0x2000_0000, SVf_IVisUV   => 0x8000_0000,
    SVs_PADMY  => 0,

    CVf_METHOD      => 0x1,  CVf_NOWARN_AMBIGUOUS => 0x1,  CVf_LVALUE => 0x2,  CVf_CONST => 0x4,  CVf_ISXSUB  => 0x8,
    CVf_WEAKOUTSIDE => 0x10, CVf_CLONE            => 0x20, CVf_CLONED => 0x40, CVf_ANON  => 0x80, CVf_UNIQUE  => 0x100,
    CVf_NODEBUG  => 0x200,   CVf_CVGV_RC => 0x400, CVf_DYNFILE => 0x1000, CVf_AUTOLOAD => 0x2000, CVf_HASEVAL => 0x4000,
    CVf_NAMED    => 0x8000,  CVf_LEXICAL => 0x1_0000, CVf_ANONCONST => 0x2_0000, CVf_SIGNATURE => 0x4_0000,
    CVf_IsMETHOD => 0x10_0000,

    GVf_INTRO       => 0x1,  GVf_MULTI       => 0x2, GVf_ASSUMECV => 0x4, GVf_IMPORTED => 0xf0, GVf_IMPORTED_SV => 0x10,
    GVf_IMPORTED_AV => 0x20, GVf_IMPORTED_HV => 0x40, GVf_IMPORTED_CV => 0x80,
);

my @CLASS_OF_TYPE = map { "B::$_" } qw(NULL IV NV PV INVLIST PVIV PVNV PVMG REGEXP GV PVLV AV HV CV FM IO OBJ);
my @SPECIALS      = ( 0, map { builtin::refaddr $_ } \undef, \!!1, \!!0 );
my %SPECIAL_INDEX = map { $SPECIALS[$_] => $_ } keys @SPECIALS;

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
@B::COP::ISA     = 'B::OP';

sub bytes_at  ( $address, $count ) { unpack( "P$count", pack 'V', $address ) // '' }
sub word_at   ($address)           { unpack 'V', unpack 'P4', pack 'V', $address }
sub signed_at ($address)           { unpack 'l', bytes_at( $address, 4 ) }

sub wrap ($address) {
    my $special = $SPECIAL_INDEX{$address};
    return defined $special ? bless \$special, 'B::SPECIAL' : bless \$address,
      $CLASS_OF_TYPE[ word_at( $address + 8 ) & 0xff ];
}

# A value has a head (its body's address, count, flags and one slot) and most have a body.
sub has  ( $sv, $flag )   { word_at( $$sv + 8 ) & $CONSTANTS{$flag} }
sub slot ($sv)            { word_at( $$sv + 16 ) }
sub body ( $sv, $offset ) { word_at( word_at($$sv) + $offset ) }

# A shared name: its hash, length, bytes, a zero and flags.
sub name_at ($address) {
    return undef if !$address;
    my $length = word_at( $address + 4 );
    my ( $name, $flags ) = unpack "a$length x C", bytes_at( $address + 8, $length + 2 );
    utf8::decode($name) if $flags & 1;
    return $name;
}

sub reference_to ($address) {
    Sandcamel::Host::make_reference($address);
    return $address;
}

sub B::SPECIAL::TRUE          ($sv) { $$sv == 2 }
sub B::SPECIAL::object_2svref ($sv) { $$sv ? reference_to( $SPECIALS[$$sv] ) : undef }

sub B::SV::object_2svref ($sv) { reference_to($$sv) }
sub B::SV::REFCNT        ($sv) { word_at( $$sv + 4 ) }
sub B::SV::FLAGS         ($sv) { word_at( $$sv + 8 ) }
sub B::SV::SvTYPE        ($sv) { has( $sv, 'SVTYPEMASK' ) }
sub B::SV::IOK           ($sv) { has( $sv, 'SVf_IOK' ) }
sub B::SV::NOK           ($sv) { has( $sv, 'SVf_NOK' ) }
sub B::SV::POK           ($sv) { has( $sv, 'SVf_POK' ) }
sub B::SV::ROK           ($sv) { has( $sv, 'SVf_ROK' ) }
sub B::SV::MAGICAL       ($sv) { has( $sv, 'SVs_GMG' ) | has( $sv, 'SVs_SMG' ) | has( $sv, 'SVs_RMG' ) }
sub B::SV::TRUE          ($sv) { !!reference_to($$sv)->$* }
sub B::SV::IsBOOL        ($sv) { no warnings 'experimental::builtin'; builtin::is_bool( reference_to($$sv)->$* ) }

sub B::IV::IV        ($sv) { unpack 'q', pack 'q', reference_to($$sv)->$* }
sub B::IV::IVX       ($sv) { unpack 'q', bytes_at( word_at($$sv) + 16, 8 ) }
sub B::IV::UVX       ($sv) { unpack 'Q', bytes_at( word_at($$sv) + 16, 8 ) }
sub B::IV::int_value ($sv) { has( $sv, 'SVf_IVisUV' ) ? $sv->UVX : $sv->IV }
sub B::IV::RV        ($sv) { has( $sv, 'SVf_ROK' ) ? wrap( slot($sv) ) : die "argument is not SvROK\n" }
sub B::NV::NV        ($sv) { unpack 'F', pack 'F', reference_to($$sv)->$* }
sub B::NV::NVX       ($sv) { unpack 'F', bytes_at( word_at($$sv) + 24, 8 ) }
sub B::PV::RV        ($sv) { B::IV::RV($sv) }
sub B::PV::CUR       ($sv) { body( $sv, 8 ) }
sub B::PV::LEN       ($sv) { body( $sv, 12 ) }
sub B::PV::PVX       ($sv) { has( $sv, 'SVf_POK' ) ? unpack 'p', pack 'V', slot($sv) : undef }
sub B::PV::as_string ($sv) { $sv->PV }

sub B::PV::PV ($sv) {
    return undef if !has( $sv, 'SVf_POK' );
    my $text = bytes_at( slot($sv), $sv->CUR );
    utf8::decode($text) if has( $sv, 'SVf_UTF8' );
    return $text;
}

sub B::PVMG::SvSTASH ($sv) { wrap( body( $sv, 0 ) ) }

sub B::PVMG::MAGIC ($sv) {
    my @chain;
    for ( my $address = body( $sv, 4 ) ; $address ; $address = word_at($address) ) {
        push @chain, bless \( my $copy = $address ), 'B::MAGIC';
    }
    return wantarray ? @chain : $chain[-1];
}

sub B::MAGIC::MOREMAGIC ($magic) { my $next = word_at($$magic); $next ? bless \$next, 'B::MAGIC' : undef }
sub B::MAGIC::TYPE      ($magic) { bytes_at( $$magic + 10, 1 ) }
sub B::MAGIC::FLAGS     ($magic) { ord bytes_at( $$magic + 11, 1 ) }
sub B::MAGIC::LENGTH    ($magic) { signed_at( $$magic + 12 ) }
sub B::MAGIC::OBJ       ($magic) { wrap( word_at( $$magic + 16 ) ) }
sub B::MAGIC::PTR       ($magic) { $magic->LENGTH > 0 ? bytes_at( word_at( $$magic + 20 ), $magic->LENGTH ) : undef }

sub B::REGEXP::precomp ($sv) { ( re::regexp_pattern( reference_to($$sv) ) )[0] }

sub B::AV::FILL ($av) { $#{ reference_to($$av) } }
sub B::AV::MAX  ($av) { signed_at( word_at($$av) + 12 ) }

sub B::AV::ARRAY ($av) {
    map { $av->ARRAYelt($_) } 0 .. signed_at( word_at($$av) + 8 );
}

sub B::AV::ARRAYelt ( $av, $index ) {
    wrap( 0 <= $index <= signed_at( word_at($$av) + 8 ) ? word_at( slot($av) + 4 * $index ) : 0 );
}

sub B::HV::KEYS ($hv) { body( $hv, 8 ) }
sub B::HV::MAX  ($hv) { body( $hv, 12 ) }

sub B::HV::ARRAY ($hv) {
    my $hash = reference_to($$hv);
    map { $_ => wrap( builtin::refaddr \$hash->{$_} ) } keys %$hash;
}

# A package with several names has a list of them in place of the one.
sub B::HV::NAME ($hv) {
    my $name = has( $hv, 'SVf_OOK' ) && body( $hv, 16 );
    return name_at( $name && body( $hv, 32 ) ? word_at($name) : $name );
}

sub glob_part ( $gv, $offset ) { slot($gv) && word_at( slot($gv) + $offset ) }

sub B::GV::NAME         ($gv) { name_at( body( $gv, 16 ) ) }
sub B::GV::SAFENAME     ($gv) { B::safename( $gv->NAME ) }
sub B::GV::STASH        ($gv) { wrap( body( $gv, 24 ) ) }
sub B::GV::GvFLAGS      ($gv) { body( $gv, 8 ) }
sub B::GV::GP           ($gv) { slot($gv) }
sub B::GV::is_empty     ($gv) { !slot($gv) }
sub B::GV::isGV_with_GP ($gv) { !!has( $gv, 'SVp_SCREAM' ) }
sub B::GV::SV           ($gv) { wrap( glob_part( $gv, 0 ) ) }
sub B::GV::IO           ($gv) { wrap( glob_part( $gv, 4 ) ) }
sub B::GV::CV           ($gv) { wrap( glob_part( $gv, 8 ) ) }
sub B::GV::CVGEN        ($gv) { glob_part( $gv, 12 ) }
sub B::GV::GvREFCNT     ($gv) { glob_part( $gv, 16 ) }
sub B::GV::HV           ($gv) { wrap( glob_part( $gv, 20 ) ) }
sub B::GV::AV           ($gv) { wrap( glob_part( $gv, 24 ) ) }
sub B::GV::FORM         ($gv) { wrap( glob_part( $gv, 28 ) ) }
sub B::GV::EGV          ($gv) { wrap( glob_part( $gv, 32 ) ) }
sub B::GV::LINE         ($gv) { glob_part( $gv, 36 ) & 0x7fff_ffff }
sub B::GV::FILE         ($gv) { name_at( glob_part( $gv, 40 ) ) }

sub code_has ( $cv, $flag )   { $cv->CvFLAGS & $CONSTANTS{$flag} }
sub code_op  ( $cv, $offset ) { wrap_op( code_has( $cv, 'CVf_ISXSUB' ) ? 0 : body( $cv, $offset ) ) }

sub B::CV::STASH    ($cv) { wrap( body( $cv, 16 ) ) }
sub B::CV::START    ($cv) { code_op( $cv, 24 ) }
sub B::CV::ROOT     ($cv) { code_op( $cv, 32 ) }
sub B::CV::XSUB     ($cv) { code_has( $cv, 'CVf_ISXSUB' ) ? body( $cv, 32 ) : 0 }
sub B::CV::XSUBANY  ($cv) { code_has( $cv, 'CVf_CONST' ) ? wrap( body( $cv, 24 ) ) : $cv->XSUB && body( $cv, 24 ) }
sub B::CV::const_sv ($cv) { wrap( code_has( $cv, 'CVf_CONST' ) ? body( $cv, 24 ) : 0 ) }
sub B::CV::NAME_HEK ($cv) { code_has( $cv, 'CVf_NAMED' ) ? name_at( body( $cv, 36 ) ) : undef }
sub B::CV::FILE     ($cv) { unpack 'p', pack 'V', body( $cv, 40 ) }
sub B::CV::OUTSIDE  ($cv) { wrap( body( $cv, 48 ) ) }
sub B::CV::CvFLAGS  ($cv) { body( $cv, 56 ) }
sub B::CV::DEPTH    ($cv) { body( $cv, 60 ) }
sub B::CV::PADLIST ($) { B::_absent('PADLIST') }

# A sub may hold just its name until something asks for its glob, as Sub::Util does.
sub B::CV::GV ($cv) {
    if ( code_has( $cv, 'CVf_NAMED' ) ) {
        Sandcamel::Lazy::part('Sub/Util.pm');
        Sub::Util::subname( reference_to($$cv) );
    }
    return wrap( body( $cv, 36 ) );
}

# Ops are known only as far as finding a sub's file and lines needs: each has a name and a next one.
sub wrap_op ($address) {
    my $op = bless \$address, $address ? 'B::OP' : 'B::NULL';
    return $address && $op->name =~ /\A(?:next|db)state\z/ ? bless $op, 'B::COP' : $op;
}

sub B::OP::type ($op) { word_at( $$op + 16 ) & 0x1ff }
sub B::OP::name ($op) { B::ppname( $op->type ) =~ s/\App_//r }
sub B::OP::desc ($op) { my $name = $op->name; Opcode::opdesc($name) }
sub B::OP::next ($op) { wrap_op( word_at($$op) ) }
sub B::OP::DESTROY  { }
sub B::OP::AUTOLOAD { B::_absent($B::OP::AUTOLOAD) }
sub B::COP::line    ($op) { word_at( $$op + 20 ) }
sub B::COP::stash   ($op) { wrap( word_at( $$op + 24 ) ) }
sub B::COP::stashpv ($op) { $op->stash->NAME }
sub B::COP::file    ($op) { substr wrap( word_at( $$op + 28 ) )->NAME, length '_<' }

1;
