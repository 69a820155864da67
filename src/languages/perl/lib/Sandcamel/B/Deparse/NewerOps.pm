# Renders what Perl has gained since 5.36, but for classes.
package Sandcamel::B::Deparse::NewerOps;
use v5.36;
no warnings 'recursion';
use Sandcamel::B::Deparse::Patch;

sub feature_keyword ( $self, $keyword, $feature ) { has_feature( $self, $feature ) ? $keyword : "CORE::$keyword" }

provide pp_classname => sub ( $self, @ ) { feature_keyword( $self, '__CLASS__', 'class' ) };

provide pp_is_tainted =>
  sub ( $self, $op, @ ) { 'builtin::is_tainted(' . $self->deparse( $op->first, $PRECEDENCE{comma} ) . ')' };

# Otherwise it would pass for a string with one variable, or for a join.
around pp_stringify => sub ( $original, $self, $op, $cx ) {
    my $argument = $op->first->sibling;
    return $self->$original( $op, $cx ) if $op->folded || !( $argument->flags & B::OPf_MOD );
    return $self->maybe_targmy( $op, $cx,
        sub (@) { 'builtin::stringify(' . $self->deparse( $argument, $PRECEDENCE{comma} ) . ')' } );
};

provide pp_anywhile => sub ( $self, $op, $cx ) {
    my $start = $op->first;
    my ( undef, $block, @items ) = children($start);
    my $name = $start->name =~ s/start\z//r;
    my $text = '{' . $self->deparse( $block->first, 0 ) . '} ' . join ', ',
      map { $self->deparse( $_, $PRECEDENCE{comma} ) } @items;
    return $self->maybe_parens_func( feature_keyword( $self, $name, "keyword_$name" ),
        $text, $cx, $PRECEDENCE{list_operator} );
};

around pp_xor => sub ( $original, $self, $op, $cx ) {
    return $self->$original( $op, $cx ) if !( $op->flags & B::OPf_STACKED );
    my ( $target, $value ) = map { $self->deparse( $_, $PRECEDENCE{assignment} ) } children($op);
    return $self->maybe_parens( "$target ^^= $value", $cx, $PRECEDENCE{assignment} );
};

# A loop over builtin::indexed counts for itself, and the call is gone from the tree.
if ( !B::Deparse->can('OPpITER_INDEXED') ) {
    around loop_common => sub ( $original, $self, $op, @rest ) {
        my ( $enter, $test ) = children($op);
        if ( $enter->name eq 'enteriter' && $test->first->first->private & B::OPpITER_INDEXED ) {
            $B::overlay->{ $enter->first->sibling->$* }{name} = 'indexed_list';
        }
        return $self->$original( $op, @rest );
    };
    provide pp_indexed_list => sub ( $self, $list, @ ) {
        my ( undef, @items ) = children($list);
        return 'builtin::indexed(' . join( ', ', map { $self->deparse( $_, $PRECEDENCE{comma} ) } @items ) . ')';
    };
}

sub default_operator ($op) { $op->private & B::OPpARG_IF_UNDEF ? '//' : $op->private & B::OPpARG_IF_FALSE ? '||' : '' }

sub default_value ( $self, $op ) {
    my $text = $self->deparse( $op->first, $PRECEDENCE{assignment} );
    return $op->first->flags & B::OPf_PARENS ? "($text)" : $text;
}

# A parameter without a name has an op only if it has a default.
sub signature ( $self, $placeholder, $cv ) {
    my ( $check, @parameters ) = grep { !$_->isa('B::COP') } children( $placeholder->first );
    my ( $count, $optional, $slurpy ) = $check->aux_list($cv);
    my @parts = ( ('$') x ( $count - $optional ), ('$=') x $optional, $slurpy || () );
    for my $op (@parameters) {
        my ($default) = children($op);
        my ( $index, $name ) =
          $op->name eq 'argelem' ? ( $op->string($cv), $self->padname( $op->targ ) ) : ( $default->targ, '$' );
        $parts[$index] =
          $default ? "$name " . default_operator($default) . '= ' . default_value( $self, $default ) : $name;
    }
    return join ', ', @parts;
}

# Defaults with //= and ||=, in a signature and where it is spelt out as statements.
if ( !B::Deparse->can('OPpARG_IF_UNDEF') ) {
    around deparse_argops => sub ( $, @arguments ) { signature(@arguments) };
    around pp_argdefelem => sub ( $original, $self, $op, $cx ) {
        my $operator = default_operator($op) or return $self->$original( $op, $cx );
        return '$_[' . $op->targ . "] $operator (" . $self->deparse( $op->first, 1 ) . ')';
    };
}

# It shows a signature only if %^H has the feature, but methods and `use v5.36` need no entry there. So it is shown one,
# which is taken back before any statement's pragmas are compared with it.
around deparse_sub => sub ( $original, $self, $cv, @rest ) {
    my $may_have_signature = $cv isa B::CV && ( $cv->CvFLAGS & B::CVf_IsMETHOD || has_feature( $self, 'signatures' ) );
    local $self->{true_hinthash} = $may_have_signature && [ $self->{hinthash} ];
    local $self->{hinthash} =
      $may_have_signature ? { ( $self->{hinthash} // {} )->%*, feature_signatures => 1 } : $self->{hinthash};
    return $self->$original( $cv, @rest );
};

around pad_subs => sub ( $original, $self, @arguments ) {
    my $saved = delete $self->{true_hinthash};
    $self->{hinthash} = $saved->[0] if $saved;
    return $self->$original(@arguments);
};

1;
