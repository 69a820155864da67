# B's classes for ops.
package Sandcamel::B::Ops;
use v5.36;

# Not by `use`: by now the snippet may have put its own `require` in Perl's place.
BEGIN {
    Sandcamel::Lazy::part("Sandcamel/B/$_.pm") for qw(AuxLists Hints);
    *field    = \&Sandcamel::B::Values::field;
    *wrap_sv  = \&Sandcamel::B::Values::wrap;
    *bytes_at = \&Sandcamel::B::Values::bytes_at;
}

@B::UNOP::ISA   = @B::SVOP::ISA  = @B::PADOP::ISA    = @B::PVOP::ISA = @B::COP::ISA = @B::METHOP::ISA = 'B::OP';
@B::BINOP::ISA  = @B::LOGOP::ISA = @B::UNOP_AUX::ISA = 'B::UNOP';
@B::LISTOP::ISA = 'B::BINOP';
@B::LOOP::ISA   = @B::PMOP::ISA = 'B::LISTOP';

my @NAMES = Sandcamel::Host::op_names();

# The class that Perl's table gives each type of op. For some, it depends on the op's flags.
my @CLASSES = (
    qw(OP UNOP BINOP LOGOP LISTOP PMOP SVOP PADOP),
    sub ( $flags, $private ) { $private & B::OPpTRANS_USE_SVOP ? 'SVOP' : 'PVOP' },
    qw(LOOP COP),
    sub ( $flags, $ ) { $flags & B::OPf_KIDS    ? 'UNOP' : 'OP' },
    sub ( $flags, $ ) { $flags & B::OPf_KIDS    ? 'UNOP' : $flags & B::OPf_REF     ? 'SVOP' : 'OP' },
    sub ( $flags, $ ) { $flags & B::OPf_STACKED ? 'UNOP' : $flags & B::OPf_SPECIAL ? 'OP'   : 'PVOP' },
    qw(METHOP UNOP_AUX),
);

sub name_of ($address) { $NAMES[ field( 'op.type', $address ) ] }

sub class_of ($address) {
    my $type = field( 'op.type', $address );
    if ( !$type ) {
        return 'COP' if ( $NAMES[ field( 'op.targ', $address ) ] // '' ) =~ /\A(?:next|db)state\z/;
        return field( 'op.flags', $address ) & B::OPf_KIDS ? 'UNOP' : 'OP';
    }
    return 'UNOP' if $NAMES[$type] eq 'sassign' && field( 'op.private', $address ) & B::OPpASSIGN_BACKWARDS;
    my $class = $CLASSES[ field( 'op_type.class', 0, $type ) ];
    return ref $class ? $class->( field( 'op.flags', $address ), field( 'op.private', $address ) ) : $class;
}

# $B::overlay may give an op other answers than its own, by address and method. Here it may also give it another class.
sub wrap ($address) {
    return bless \$address, 'B::NULL' if !$address;
    my $changes = $B::overlay && $B::overlay->{$address};
    return bless \$address, 'B::' . ( $changes && $changes->{class} || class_of($address) );
}

# A reader takes the op's address.
sub define ( $class, %readers ) {
    for my ( $method, $reader ) (%readers){
        my $read = $reader;
        my $name = $method;
        no strict 'refs';
        *{"B::${class}::$name"} = sub ($op) {
            my $changes = $B::overlay && $B::overlay->{$$op};
            return $changes && exists $changes->{$name} ? $changes->{$name} : $read->($$op);
        };
    };
}

sub plain ($field) {
    sub ($op) { field( $field, $op ) }
}

sub an_op ($field) {
    sub ($op) { wrap( field( $field, $op ) ) }
}

sub a_value ($field) {
    sub ($op) { wrap_sv( field( $field, $op ) ) }
}

sub sibling ($op) { field( 'op.moresib', $op ) && field( 'op.sibling_or_parent', $op ) }

sub parent ($op) {
    while ( my $next = sibling($op) ) { $op = $next }
    return field( 'op.sibling_or_parent', $op );
}

sub children ($op) {
    my $count = 0;
    for ( my $child = field( 'op.first', $op ) ; $child ; $child = sibling($child) ) { $count++ }
    return $count;
}

# A label, or the table of a tr: its size, and then a short for each character and one for all others.
sub text ($op) {
    if ( name_of($op) =~ /\Atransr?\z/ ) {
        my $table = field( 'op.table',     $op );
        my $end   = field( 'tr_table.map', $table ) + 2 * ( field( 'tr_table.size', $table ) + 1 );
        return bytes_at( $table, $end - $table );
    }
    my $label = field( 'op.pv', $op );
    utf8::decode($label) if field( 'op.private', $op ) & B::OPpPV_IS_UTF8;
    return $label;
}

# Where `split` is to put its fields, if it does so itself, is a place in the pad or a glob.
sub replacement_root ($op) {
    my $root = field( 'pmop.replroot', $op );
    return wrap($root) if name_of($op) ne 'split';
    my $private = field( 'op.private', $op );
    return 0 if !( $private & B::OPpSPLIT_ASSIGN ) || field( 'op.flags', $op ) & B::OPf_STACKED;
    return $private & B::OPpSPLIT_LEX ? $root : wrap_sv($root);
}

sub of_pattern ($read) {
    return sub ($op) { my $pattern = field( 'pmop.regexp', $op ); $pattern ? $read->($pattern) : undef };
}

sub once_stash ($op)    { wrap_sv( field( 'pmop.flags', $op ) & B::PMf_ONCE ? field( 'pmop.stash', $op ) : 0 ) }
sub stash_name ($stash) { $$stash ? $stash->NAME : undef }

define(
    'OP',
    ( map { $_ => plain("op.$_") } qw(targ type flags private opt slabbed savefree static folded moresib spare) ),
    name    => \&name_of,
    desc    => sub ($op) { field( 'op_type.description', 0, field( 'op.type', $op ) ) },
    ppaddr  => sub ($op) { 'PL_ppaddr[OP_' . uc( name_of($op) ) . ']' },
    next    => an_op('op.next'),
    sibling => sub ($op) { wrap( sibling($op) ) },
    parent  => sub ($op) { wrap( parent($op) ) },
);
define( 'UNOP',   first    => an_op('op.first') );
define( 'BINOP',  last     => an_op('op.last') );
define( 'LOGOP',  other    => an_op('op.other') );
define( 'LISTOP', children => \&children );
define( 'SVOP',   sv       => a_value('op.sv'), gv => a_value('op.sv') );
define( 'PVOP',   pv       => \&text );
define( 'LOOP',   map { $_ => an_op("loop.$_") } qw(redoop nextop lastop) );
define(
    'METHOP',
    first   => sub ($op) { wrap( name_of($op) eq 'method'            ? field( 'op.first',  $op ) : 0 ) },
    meth_sv => sub ($op) { wrap_sv( name_of($op) ne 'method'         ? field( 'op.sv',     $op ) : 0 ) },
    rclass  => sub ($op) { wrap_sv( name_of($op) =~ /\Amethod_redir/ ? field( 'op.rclass', $op ) : 0 ) },
);
define(
    'PMOP',
    pmflags     => plain('pmop.flags'),
    pmregexp    => a_value('pmop.regexp'),
    code_list   => an_op('pmop.code_list'),
    pmreplroot  => \&replacement_root,
    pmreplstart => sub ($op) { wrap( name_of($op) eq 'subst' ? field( 'pmop.replstart', $op ) : 0 ) },
    pmstash     => \&once_stash,
    pmstashpv   => sub ($op) { stash_name( once_stash($op) ) },
    precomp     => of_pattern( sub ($pattern) { wrap_sv($pattern)->precomp } ),
    reflags     => of_pattern( plain('regexp.extflags') ),
);
define(
    'COP',
    line       => plain('cop.line'),
    hints      => plain('cop.hints'),
    cop_seq    => plain('cop.seq'),
    stash      => a_value('cop.stash'),
    filegv     => a_value('cop.filegv'),
    stashpv    => sub ($op) { stash_name( wrap_sv( field( 'cop.stash', $op ) ) ) },
    file       => sub ($op) { substr wrap_sv( field( 'cop.filegv', $op ) )->NAME, length '_<' },
    arybase    => sub ($) { 0 },
    label      => \&Sandcamel::B::Hints::label,
    warnings   => \&Sandcamel::B::Hints::warnings,
    io         => \&Sandcamel::B::Hints::layers,
    hints_hash => \&Sandcamel::B::Hints::chain,
);

1;
