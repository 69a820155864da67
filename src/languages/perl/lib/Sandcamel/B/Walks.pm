# B's ways of calling a method on each op of a tree.
package Sandcamel::B::Walks;
use v5.36;
no warnings 'recursion';

my ( $announces, $visited, @parents ) = ( 0, 0 );

sub branches ($op) {
    my @branches;
    if ( $$op && $op->flags & B::OPf_KIDS ) {
        for ( my $child = $op->first ; $$child ; $child = $child->sibling ) { push @branches, $child }
    }
    push @branches, $op->pmreplroot if $op isa B::PMOP && $op->pmreplroot isa B::OP;
    return @branches;
}

# The method gets an object of its own, which it may spoil.
sub walkoptree ( $op, $method ) {
    $op->walkoptree_debug if $announces;
    ( my $own = Sandcamel::B::Values::wrap_op($$op) )->$method;
    walkoptree( $_, $method ) for branches($op);
    return;
}

sub walkoptree_debug (@arguments) {
    my $before = $announces;
    $announces = $arguments[-1] ? 1 : 0 if @arguments;
    return $before;
}

sub walkoptree_slow ( $op, $method, $depth = 0 ) {
    $visited++;
    $op->$method($depth) if $op->can($method);
    unshift @parents, $op;
    walkoptree_slow( $_, $method, $depth + 1 ) for branches($op);
    shift @parents;
    return;
}

sub walkoptree_exec (@) { Sandcamel::B::Values::fail('B::walkoptree_exec is not available in this sandbox') }

sub parents ()       { \@parents }
sub compile_stats () { "Total number of OPs processed: $visited\n" }
sub peekop ($op)     { sprintf '%s (0x%x) %s', B::class($op), $$op, $op->name }

1;
