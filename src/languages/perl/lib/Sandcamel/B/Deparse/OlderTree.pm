# Perl 5.42 fuses some ops that Perl 5.36 kept apart. This shows B::Deparse the ops that they stand for, through B's
# overlay, so that all its rules about parentheses and prototypes hold for them too. The real tree does not change.
package Sandcamel::B::Deparse::OlderTree;
use v5.36;
no warnings 'recursion';
use Sandcamel::B::Deparse::Patch;

my $DECLARES = B::OPpLVAL_INTRO | B::OPpPAD_STATE;
my ( $ZERO, $EMPTY ) = ( 0, '' );
my %RESTORERS;

sub fresh ($address) { Sandcamel::B::Values::wrap_op($address) }

sub restore ($op) {
    my $restorer = $RESTORERS{ $op->name } or return $op;
    $restorer->($op);
    return fresh($$op);
}

sub change ( $op, $class, $name, %fields ) {
    my $changes = $B::overlay->{$$op} //= {};
    %$changes = ( %$changes, class => $class, name => $name, type => B::opnumber($name), %fields );
    return fresh($$op);
}

# An op that is not there at all. It gets an address inside a real one, where no other can start.
sub invent ( $real, $number, $class, $name, %fields ) {
    my %blank =
      ( flags => B::OPf_WANT_SCALAR, private => 0, targ => 0, folded => 0, sibling => fresh(0), next => fresh(0) );
    return change( \( $$real + $number ), $class, $name, %blank, %fields );
}

sub was ( $op, $name ) { $op->name eq 'null' && $op->targ == B::opnumber($name) }

# The op took over the variable's place in the pad, and the flags that declare it.
sub variable_of ($op) { ( targ => $op->targ, private => $op->private & $DECLARES ) }

sub as_assignment ( $op, $value, $target ) {
    my $flags = $op->flags | B::OPf_KIDS | B::OPf_STACKED;
    return change(
        $op,
        BINOP   => 'sassign',
        flags   => $flags,
        private => 2,
        targ    => 0,
        first   => restore($value),
        last    => $target
    );
}

sub store ($op) {
    my ( $value, $target ) = children($op);
    return as_assignment( $op, $value, change( $target, OP => 'padsv', variable_of($op) ) );
}

sub store_element ($op) {
    my ( $value, $target ) = children($op);
    change( $target->first, OP => 'aelemfast_lex', targ => $op->targ, private => $op->private );
    return as_assignment( $op, $value, $target );
}

# `[]` or `{}`, perhaps with the assignment to a lexical.
sub empty_container ($op) {
    my $name   = $op->private & B::OPpEMPTYAVHV_IS_HV ? 'anonhash' : 'anonlist';
    my $mark   = invent( $op, 1, OP => 'pushmark' );
    my $flags  = B::OPf_KIDS | B::OPf_SPECIAL;
    my %fields = ( private => 0, targ => 0, first => $mark, last => $mark );
    return change( $op, LISTOP => $name, %fields, flags => $op->flags | $flags ) if !( $op->private & B::OPpTARGET_MY );

    my $target = invent( $op, 2, OP     => 'padsv', variable_of($op) );
    my $value  = invent( $op, 3, LISTOP => $name,   %fields, flags => B::OPf_WANT_SCALAR | $flags, sibling => $target );
    return as_assignment( $op, $value, $target );
}

# `undef $lexical`
sub undefine ($op) {
    return if !( $op->private & B::OPpTARGET_MY && $op->flags & B::OPf_KIDS );
    change( $op->first, OP => 'padsv', variable_of($op) );
    return change( $op, UNOP => 'undef', targ => 0, private => 1 );
}

# `$lexical = undef` and `$lexical = substr …`, where the value's op does the assignment.
sub dropped_assignment ($op) {
    return if !was( $op, 'sassign' );
    my ( $value, $target ) = children($op);
    return if !$target || $value->name !~ /\A(?:undef|substr_left)\z/ || !( $value->private & B::OPpTARGET_MY );
    $target = change( $target, OP => 'padsv', variable_of($value) );
    $value  = change( $value, B::class($value), $value->name, targ => 0, private => $value->private & B::OPpARG3_MASK );
    return as_assignment( $op, $value, $target );
}

# A substr from offset 0, with nothing or '' for its replacement.
sub left_substring ($op) {
    my ( undef, undef, $offset, undef, $replacement ) = children($op);
    cannot_show('this form of substr') if $op->private & B::OPpTARGET_MY;
    change( $offset,      SVOP => 'const', targ => 0, sv => B::svref_2object( \$ZERO ) );
    change( $replacement, SVOP => 'const', targ => 0, sv => B::svref_2object( \$EMPTY ) ) if $replacement;
    return change( $op, LISTOP => 'substr' );
}

# `sub { … }`, which takes the reference itself.
sub anonymous_sub ($op) {
    return if !( $op->flags & B::OPf_REF );
    my $code = invent( $op, 1, SVOP => 'anoncode', targ => $op->targ );
    my $list = invent( $op, 2, UNOP => 'null',     targ => B::opnumber('list'), flags => B::OPf_KIDS, first => $code );
    return change( $op, UNOP => 'srefgen', is_sub => 1, private => 1, flags => $op->flags | B::OPf_KIDS,
        first => $list );
}

# `sub :const { … }` calls the sub at once. Its attribute says so already.
sub constant_sub ($op) {
    my $code = $op;
    $code = ( grep { $_->name ne 'pushmark' && !was( $_, 'pushmark' ) } children($code) )[0]
      while $code && $code->name ne 'anoncode';
    cannot_show('this constant sub') if !$code;
    return anonymous_sub( change( $op, SVOP => 'anoncode', targ => $code->targ, flags => $op->flags | B::OPf_REF ) );
}

# A method's first op takes $self and the fields, which the word `method` implies.
sub method_body ($op) {
    my $first = $op->first;
    change( $op, LISTOP => 'lineseq', first => $first->sibling ) if $first->name eq 'methstart';
    return;
}

%RESTORERS = (
    padsv_store        => \&store,
    aelemfastlex_store => \&store_element,
    emptyavhv          => \&empty_container,
    undef              => \&undefine,
    null               => \&dropped_assignment,
    substr_left        => \&left_substring,
    lineseq            => \&method_body,
    anoncode           => \&anonymous_sub,
    anonconst          => \&constant_sub,
);

# The modules of later Perls do not expect this shape any more.
around pp_srefgen => sub ( $original, $self, $op, @rest ) {
    return $self->$original( $op, @rest ) if !( $B::overlay->{$$op} // {} )->{is_sub};
    return $self->keyword('sub') . ' ' . $self->deparse_sub( $self->padval( $op->targ ) );
};

# It calls this for the first child of every op, before it renders any.
around _pessimise_walk => sub ( $walk, $self, $first, @rest ) {
    for ( my $op = $first ; $$op ; $op = $op->sibling ) { restore($op) }
    return $self->$walk( fresh($$first), @rest );
};

1;
