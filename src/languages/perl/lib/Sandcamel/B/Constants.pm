# The flags and numbers of Perl 5.42 that B offers.
package Sandcamel::B::Constants;
use v5.36;

# By the start of their names.
my %GROUPS = (
    '' => {
        SVTYPEMASK => 0xff, SVt_PVGV => 9, SVt_PVHV => 12, HEf_SVKEY => -2, PADNAMEf_FIELD => 0x20,
        PAD_FAKELEX_ANON => 1, PAD_FAKELEX_MULTI => 2,
    },
    G_  => { VOID => 1, SCALAR => 2, LIST => 3, ARRAY => 3, WANT => 3 },
    SVf_ => {
        IOK => 0x100, NOK => 0x200, POK => 0x400, ROK => 0x800, PROTECT => 0x1_0000, FAKE => 0x100_0000, OOK => 0x200_0000,
        BREAK => 0x400_0000, READONLY => 0x800_0000, AMAGIC => 0x1000_0000, IsCOW => 0x1000_0000, UTF8 => 0x2000_0000,
        IVisUV => 0x8000_0000,
    },
    SVp_ => { IOK => 0x1000, NOK => 0x2000, POK => 0x4000, SCREAM => 0x8000 },
    SVs_ => {
        PADMY => 0, PADTMP => 0x2_0000, PADSTALE => 0x4_0000, TEMP => 0x8_0000, OBJECT => 0x10_0000, GMG => 0x20_0000,
        SMG => 0x40_0000, RMG => 0x80_0000,
    },
    CVf_ => {
        METHOD => 0x1, NOWARN_AMBIGUOUS => 0x1, LVALUE => 0x2, CONST => 0x4, ISXSUB => 0x8, WEAKOUTSIDE => 0x10,
        CLONE => 0x20, CLONED => 0x40, ANON => 0x80, UNIQUE => 0x100, NODEBUG => 0x200, CVGV_RC => 0x400, DYNFILE => 0x1000,
        AUTOLOAD => 0x2000, HASEVAL => 0x4000, NAMED => 0x8000, LEXICAL => 0x1_0000, ANONCONST => 0x2_0000,
        SIGNATURE => 0x4_0000, REFCOUNTED_ANYSV => 0x8_0000, IsMETHOD => 0x10_0000,
    },
    GVf_ => {
        INTRO => 0x1, MULTI => 0x2, ASSUMECV => 0x4, IMPORTED => 0xf0, IMPORTED_SV => 0x10, IMPORTED_AV => 0x20,
        IMPORTED_HV => 0x40, IMPORTED_CV => 0x80,
    },

    ( map { $_ => { OUTER => 0x1, STATE => 0x2, LVALUE => 0x4, TYPED => 0x8, OUR => 0x10 } } qw(PADNAMEf_ PADNAMEt_) ),
    SVpad_ => { STATE => 0x2, TYPED => 0x8, OUR => 0x10 },

    OPf_ => {
        WANT => 3, WANT_VOID => 1, WANT_SCALAR => 2, WANT_LIST => 3, KIDS => 0x4, PARENS => 0x8, REF => 0x10, MOD => 0x20,
        STACKED => 0x40, SPECIAL => 0x80,
    },
    OPp => {
        ALLOW_FAKE => 0x40, AVHVSWITCH_MASK => 0x3, CONCAT_NESTED => 0x40, DEFER_FINALLY => 0x80, DEREF => 0x30,
        DEREF_AV => 0x10, DEREF_HV => 0x20, DEREF_SV => 0x30, DONT_INIT_GV => 0x4, EARLY_CV => 0x20,
        EMPTYAVHV_IS_HV => 0x20, EXISTS_SUB => 0x40, FLIP_LINENUM => 0x40, HELEMEXISTSOR_DELETE => 0x80,
        HINT_STRICT_REFS => 0x2, HUSH_VMSISH => 0x20, INDEX_BOOLNEG => 0x40, INITFIELD_AV => 0x2, INITFIELD_HV => 0x4,
        INITFIELDS => 0x80, ITER_REVERSED => 0x2, ITER_INDEXED => 0x4, ITER_DEF => 0x8, KVSLICE => 0x20,
        LIST_GUESSED => 0x40, LVAL_DEFER => 0x40, LVAL_INTRO => 0x80, LVALUE => 0x80, MAY_RETURN_CONSTANT => 0x20,
        MAYBE_LVSUB => 0x8, MAYBE_TRUEBOOL => 0x10, METH_NO_BAREWORD_IO => 0x2, MULTIDEREF_EXISTS => 0x10,
        MULTIDEREF_DELETE => 0x20, OFFBYONE => 0x80, OUR_INTRO => 0x40, PAD_STATE => 0x40, PADHV_ISKEYS => 0x1,
        PADRANGE_COUNTMASK => 0x7f, PADRANGE_COUNTSHIFT => 7, PV_IS_UTF8 => 0x80, REFCOUNTED => 0x40,
        REPEAT_DOLIST => 0x40, REVERSE_INPLACE => 0x8, RV2HV_ISKEYS => 0x1, SLICE => 0x40, SLICEWARNING => 0x4,
        SUBSTR_REPL_FIRST => 0x10, TARGET_MY => 0x10, TRUEBOOL => 0x20, UNDEF_KEEP_PV => 0x20, USEINT => 0x4,
    },
    OPpARG => {
        '1_MASK' => 0x1, '2_MASK' => 0x3, '3_MASK' => 0x7, '4_MASK' => 0xf, _IF_FALSE => 0x40, _IF_UNDEF => 0x80,
        ELEM_SV => 0, ELEM_AV => 0x2, ELEM_HV => 0x4, ELEM_MASK => 0x6,
    },
    OPpASSIGN_ => {
        TRUEBOOL => 0x4, COMMON_AGG => 0x10, COMMON_RC1 => 0x20, COMMON_SCALAR => 0x40, BACKWARDS => 0x40, CV_TO_GV => 0x80,
    },
    OPpCONST_ => {
        NOVER => 0x2, SHORTCIRCUIT => 0x4, STRICT => 0x8, ENTERED => 0x10, BARE => 0x20, TOKEN_LINE => 0x40,
        TOKEN_FILE => 0x80, TOKEN_PACKAGE => 0xc0, TOKEN_MASK => 0xc0,
    },
    OPpCOREARGS_    => { DEREF1 => 0x1, DEREF2 => 0x2, SCALARMOD => 0x40, PUSHMARK => 0x80 },
    OPpENTERSUB_    => { INARGS => 0x1, HASTARG => 0x4, AMPER => 0x8, DB => 0x40, NOPAREN => 0x80 },
    OPpEVAL_        => { HAS_HH => 0x2, UNICODE => 0x4, BYTES => 0x8, COPHH => 0x10, RE_REPARSING => 0x20, EVALSV => 0x40 },
    OPpFT_          => { ACCESS => 0x2, STACKED => 0x4, STACKING => 0x8, AFTER_t => 0x10 },
    OPpLVREF_       => { SV => 0, AV => 0x10, HV => 0x20, CV => 0x30, TYPE => 0x30, ELEM => 0x4, ITER => 0x8 },
    OPpMULTICONCAT_ => { STRINGIFY => 0x8, FAKE => 0x20, APPEND => 0x40 },
    OPpOPEN_        => { IN_RAW => 0x10, IN_CRLF => 0x20, OUT_RAW => 0x40, OUT_CRLF => 0x80 },
    OPpSORT_        => { NUMERIC => 0x1, INTEGER => 0x2, REVERSE => 0x4, INPLACE => 0x8, DESCEND => 0x10 },
    OPpSPLIT_       => { IMPLIM => 0x4, LEX => 0x8, ASSIGN => 0x10 },
    OPpTRANS_       => {
        CAN_FORCE_UTF8 => 0x2, IDENTICAL => 0x4, SQUASH => 0x8, COMPLEMENT => 0x20, USE_SVOP => 0x40, DELETE => 0x80,
    },

    MDEREF_ => {
        reload => 0, ACTION_MASK => 0xf, FLAG_last => 0x40, MASK => 0x7f, SHIFT => 7,
        INDEX_none => 0, INDEX_const => 0x10, INDEX_padsv => 0x20, INDEX_gvsv => 0x30, INDEX_MASK => 0x30,
        AV_pop_rv2av_aelem => 1, AV_gvsv_vivify_rv2av_aelem => 2, AV_padsv_vivify_rv2av_aelem => 3,
        AV_vivify_rv2av_aelem => 4, AV_padav_aelem => 5, AV_gvav_aelem => 6,
        HV_pop_rv2hv_helem => 8, HV_gvsv_vivify_rv2hv_helem => 9, HV_padsv_vivify_rv2hv_helem => 10,
        HV_vivify_rv2hv_helem => 11, HV_padhv_helem => 12, HV_gvhv_helem => 13,
    },

    (
        map {
            $_ => {
                MULTILINE => 0x1, SINGLELINE => 0x2, FOLD => 0x4, EXTENDED => 0x8, EXTENDED_MORE => 0x10, NOCAPTURE => 0x20,
                KEEPCOPY => 0x40, CHARSET => 0x380, STRICT => 0x400, SPLIT => 0x800,
            }
        } qw(PMf_ RXf_PMf_)
    ),
    PMf => {
        _RETAINT => 1 << 18, _ONCE => 1 << 19, _USED => 1 << 20, _CONST => 1 << 21, _KEEP => 1 << 22, _GLOBAL => 1 << 23,
        _CONTINUE => 1 << 24, _EVAL => 1 << 25, _NONDESTRUCT => 1 << 26, _HAS_CV => 1 << 27, _CODELIST_PRIVATE => 1 << 28,
        _IS_QR => 1 << 29, _USE_RE_EVAL => 1 << 30,
    },
    RXf_ => { EVAL_SEEN => 1 << 17, START_ONLY => 1 << 28, SKIPWHITE => 1 << 29, WHITE => 1 << 30, NULL => 1 << 31 },
);

our @NAMES;

for my ( $start, $group ) (%GROUPS) {
    for my ( $end, $value ) (%$group) {
        push @NAMES, my $name = "$start$end";
        my $constant = $value;
        Internals::SvREADONLY( $constant, 1 );

        # A reference in a symbol table is the cheapest constant, but code that has named it has put a glob there.
        no strict 'refs';
        if ( exists $B::{$name} ) { my $copy = $value; *{"B::$name"} = sub : prototype() { $copy } }
        else                      { $B::{$name} = \$constant }
    }
}

1;
