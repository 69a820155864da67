# Renders what `use feature 'class'` declares: classes, fields, methods and ADJUST blocks.
package Sandcamel::B::Deparse::Classes;
use v5.36;
no warnings 'recursion';
use Sandcamel::B::Deparse::Patch;

BEGIN {
    *field   = \&Sandcamel::B::Values::field;
    *wrap_sv = \&Sandcamel::B::Values::wrap;
}

# Stands before a method's body until the `sub` in front of it has been replaced. A NUL in code is always escaped.
my $METHOD_MARK = "\0";

sub is_class ($stash) { $stash isa B::HV && $stash->FLAGS & B::SVf_OOK && field( 'hv.is_class', $$stash ) }
sub is_method ($cv) { $cv isa B::CV && $cv->CvFLAGS & B::CVf_IsMETHOD }

# What :reader and :writer make. It checks its arguments without a signature's other ops.
sub is_accessor ($cv) {
    return is_method($cv) && $cv->ROOT->$* && grep { $_->name eq 'argcheck' } children( $cv->ROOT->first );
}

sub accessor_attributes ( $stash, $field ) {
    my ( %entries, @attributes ) = $stash->ARRAY;
    for my $name ( sort keys %entries ) {
        my $entry = $entries{$name};
        my $cv    = $entry isa B::GV ? $entry->CV : $entry->ROK && $entry->RV;
        next if !is_accessor($cv) || $cv->PADLIST->NAMES->ARRAYelt(2)->PV ne $field;
        my ($parameter_count) = map { $_->name eq 'argcheck' ? $_->aux_list($cv) : () } children( $cv->ROOT->first );
        push @attributes, ( $parameter_count ? ':writer' : ':reader' ) . "($name)";
    }
    return @attributes;
}

# The hidden sub that sets all of a class's fields, in order.
sub initialiser_of ($stash) { wrap_sv( field( 'hv.field_initialiser', $$stash ) ) }

# A field with a default has a statement before its op.
sub default_of ( $self, $initialiser, $position, $has_parameter ) {
    my @ops   = children( $initialiser->ROOT->first );
    my $index = ( grep { $ops[$_]->name eq 'initfield' } keys @ops )[$position];
    return if !$ops[ $index - 1 ]->isa('B::COP');

    local @$self{qw(curcv curcvlex curcop)} = ( $initialiser, undef, $ops[ $index - 1 ] );
    local $B::overlay = {};
    $self->pessimise( $initialiser->ROOT, $initialiser->START );
    my $value = $ops[$index]->first;
    return $self->deparse( $has_parameter ? $value->first->first->sibling : $value, $PRECEDENCE{assignment} );
}

sub field_declaration ( $self, $stash, $name, $position ) {
    my $info      = field( 'padname.fieldinfo', $$name );
    my $parameter = wrap_sv( field( 'fieldinfo.parameter', $info ) );
    my $operator  = field( 'fieldinfo.if_undef', $info ) ? '//=' : field( 'fieldinfo.if_false', $info ) ? '||=' : '=';
    my $default   = default_of( $self, initialiser_of($stash), $position, $$parameter );
    my @parts =
      ( $name->PV, $$parameter ? ':param(' . $parameter->PV . ')' : (), accessor_attributes( $stash, $name->PV ) );
    return join( ' ', 'field', @parts, defined $default ? ( $operator, $default ) : () ) . ";\n";
}

sub body_of ( $self, $cv ) { $self->deparse_sub($cv) =~ s/\A$METHOD_MARK//r }

# Each is its place among the statements, and a sub that gives its text.
sub members ( $self, $stash ) {
    my $initialiser = initialiser_of($stash);
    cannot_show( 'the unfinished class ' . $stash->NAME ) if !$$initialiser;
    Sandcamel::Lazy::part('Sandcamel/B/Pads.pm');
    my ( $fields, $blocks ) = ( field( 'hv.fields', $$stash ), wrap_sv( field( 'hv.adjust_blocks', $$stash ) ) );
    my @fields = $fields ? bless( \$fields, 'B::PADNAMELIST' )->ARRAY : ();

    my @members = [ $initialiser->OUTSIDE_SEQ, sub { class_declaration( $self, $stash ) } ];
    for my $position ( keys @fields ) {
        push @members,
          [
            $fields[$position]->COP_SEQ_RANGE_LOW,
            sub { field_declaration( $self, $stash, $fields[$position], $position ) }
          ];
    }
    for my $block ( grep { $_->STASH->$* == $$stash } $$blocks ? $blocks->ARRAY : () ) {
        push @members, [ $block->OUTSIDE_SEQ, sub { 'ADJUST ' . body_of( $self, $block ) } ];
    }
    return @members;
}

# A class can be declared only once. Any later return to it is a plain `package`.
sub enter_class ( $self, $stash ) {
    return '' if $self->{in_coderef2text} || !is_class($stash) || $self->{classes_declared}{$$stash}++;
    my $parent = wrap_sv( field( 'hv.superclass', $$stash ) );
    $self->{curstash} = $stash->NAME;
    push $self->{classes_of_block}->@*, $stash;
    return "class $self->{curstash}" . ( $$parent ? ' :isa(' . $parent->NAME . ')' : '' ) . ";\n";
}

# The subs that it has yet to show are a queue. Our entries have no sub, and an object in the place of a name.
around stash_subs => sub ( $original, $self, $package = undef, @rest ) {
    my $stash =
      defined $package && do { no strict 'refs'; B::svref_2object( \%{ 'main::' . $package =~ s/(?:::)?\z/::/r } ) };
    if ( is_class($stash) && !$self->{classes_seen}{$$stash}++ ) {
        my $initialiser = initialiser_of($stash);
        my $file        = $$initialiser ? $initialiser->FILE : $0;
        push $self->{subs_todo}->@*,
          map { [ $_->[0], undef, 0, { class => $stash, text => $_->[1] } ] } members( $self, $stash )
          if $file eq $0 || exists $self->{files}{$file};
    }
    return $self->$original( $package, @rest );
};

around todo => sub ( $original, $self, $cv, @rest ) { is_accessor($cv) ? () : $self->$original( $cv, @rest ) };

around pragmata => sub ( $original, $self, $statement ) {
    return $self->$original($statement) if !is_class( $statement->stash );

    # The feature has to be on before the word `class`.
    my $pragmas = do { local $self->{curstash} = $statement->stashpv; $self->$original($statement) };
    return $pragmas . enter_class( $self, $statement->stash ) . $self->$original($statement);
};

sub with_method_keyword ($text) { $text =~ s/\b(?:CORE::)?sub( \S+)? $METHOD_MARK/'method' . ( $1 \/\/ '' ) . ' '/er }

sub is_member_of ( $entry, $stash ) { ref $entry->[3] eq 'HASH' && $entry->[3]{class}->$* == $$stash }

sub next_members ( $self, $stash ) {
    my ( $text, $queue ) = ( '', $self->{subs_todo} );
    $text .= $self->next_todo while @$queue && is_member_of( $queue->[0], $stash );
    return $text;
}

# A class that has no statement of its own leaves no block in the tree, so it gets one here.
sub class_declaration ( $self, $stash ) {
    return ''                                 if $self->{classes_declared}{$$stash};
    return $self->pragmata( $self->{curcop} ) if $self->{curcop} && $self->{curcop}->stash->$* == $$stash;

    my $feature = has_feature( $self, 'class' ) ? '' : "use feature 'class';\n";
    local $self->{curstash};
    my $head = enter_class( $self, $stash ) =~ s/;\n//r;
    return "$feature$head {\n\t" . next_members( $self, $stash ) . "\n\b}\n";
}

# A block's last statement can seem to come before the members that follow it, which must not end up outside the class.
around lineseq => sub ( $original, $self, @arguments ) {
    local $self->{classes_of_block} = [];
    my ( $text, $queue ) = ( $self->$original(@arguments), $self->{subs_todo} );
    for my $stash ( $self->{classes_of_block}->@* ) {
        @$queue = ( ( grep { is_member_of( $_, $stash ) } @$queue ), grep { !is_member_of( $_, $stash ) } @$queue );
        $text .= ";\n" . next_members( $self, $stash ) . "\cK" if @$queue && is_member_of( $queue->[0], $stash );
    }
    return $text;
};

around next_todo => sub ( $original, $self ) {
    my $member = $self->{subs_todo}[0][3];
    return with_method_keyword( $self->$original ) if ref $member ne 'HASH';
    shift $self->{subs_todo}->@*;
    return $member->{text}->();
};

# `$object->&name`, which is a call of a sub in the shape of a call of a method.
around pp_entersub => sub ( $original, $self, $op, @rest ) {
    my ( undef, $object, @arguments ) = $op->first->sibling->$* ? children($op) : ();
    return $self->$original( $op, @rest ) if !@arguments || $arguments[-1]->isa('B::METHOP');
    my $name = $self->deparse( pop(@arguments)->first, $PRECEDENCE{arrow} );
    my $list = join ', ', map { $self->deparse( $_, $PRECEDENCE{comma} ) } @arguments;
    return $self->deparse( $object, $PRECEDENCE{arrow} ) . "->&$name($list)";
};

around pp_srefgen => sub ( $original, @arguments ) { with_method_keyword( $original->(@arguments) ) };

around coderef2text => sub ( $original, @arguments ) { $original->(@arguments) =~ s/\A$METHOD_MARK//r };

# Every method has the attribute `method`, so it goes without saying.
around deparse_sub => sub ( $original, $self, $cv, @rest ) {
    my $text = $self->$original( $cv, @rest );
    return is_method($cv) ? $METHOD_MARK . $text =~ s/\A(: (?:\S+ )*?)method /$1 eq ': ' ? '' : $1/er : $text;
};

1;
