# Mends the faults of Perl 5.36's B::Deparse that end in an error, an endless loop, or code that means something else.
package Sandcamel::B::Deparse::Mends;
use v5.36;
no warnings 'recursion';
use Sandcamel::B::Deparse::Patch;

my $KNOWN_PARAMETER = qr/\\\[[\$\@&%*]+\]|\\?[\$\@&%*_]/;

# It asks this of the first argument of a call that may have none.
around is_scalar => sub ( $original, $op = undef ) { $op && $original->($op) };

# It never gets past a part of a prototype that it does not know, such as +, if no argument is left for that part.
around check_proto => sub ( $original, $self, $prototype, @arguments ) {
    my ( $known, $rest ) = $prototype =~ /\A((?:$KNOWN_PARAMETER|[;\s])*)(.*)/s;
    my $count = () = $known =~ /$KNOWN_PARAMETER/g;
    return $self->$original( length $rest && @arguments <= $count ? "$known\$" : $prototype, @arguments );
};

# It takes a loop whose first statement was optimised away for `STATEMENT foreach LIST`, and leaves out the rest.
around loop_common => sub ( $original, $self, $op, @rest ) {
    my ( $enter, $test ) = children($op);
    my $first = $enter->name eq 'enteriter' && $test->first->first->sibling->first;
    $B::overlay->{$$first}{name} = 'nextstate' if $first isa B::COP && $first->name eq 'null';
    return $self->$original( $op, @rest );
};

# Where it spells a signature out as statements, it puts them in a block, outside which the parameters do not exist.
around pp_null => sub ( $original, $self, $op, @rest ) {
    state $argcheck = B::opnumber('argcheck');
    return $op->targ == $argcheck ? $self->lineseq( undef, 0, children( $op->first ) ) : $self->$original( $op, @rest );
};

# It has these two the wrong way round.
around pp_fteowned => sub ( $, $self, $op, $cx ) { $self->ftst( $op, $cx, '-o' ) };
around pp_ftrowned => sub ( $, $self, $op, $cx ) { $self->ftst( $op, $cx, '-O' ) };

1;
