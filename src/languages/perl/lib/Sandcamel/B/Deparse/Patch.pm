# What our additions to B::Deparse share.
package Sandcamel::B::Deparse::Patch;
use v5.36;

# Those that B::Deparse gives to operators.
our %PRECEDENCE = ( list_operator => 5, comma => 6, assignment => 7, arrow => 24 );

sub import (@) {
    my $caller = caller;
    no strict 'refs';
    *{"${caller}::$_"}         = \&$_ for qw(around provide children has_feature cannot_show);
    *{"${caller}::PRECEDENCE"} = \%PRECEDENCE;
    return;
}

# Puts a wrapper in the place of one of its functions. The wrapper gets that function as its first argument.
sub around ( $name, $wrapper ) {
    my $original = B::Deparse->can($name)
      // die "B::Deparse $B::Deparse::VERSION lacks $name, so it cannot be used here\n";
    no strict 'refs';
    no warnings 'redefine', 'recursion';
    *{"B::Deparse::$name"} = sub { $wrapper->( $original, @_ ) };
    return;
}

# Adds a method, unless it comes from a Perl that has one already.
sub provide ( $name, $method ) {
    no strict 'refs';
    *{"B::Deparse::$name"} = $method if !B::Deparse->can($name);
    return;
}

sub children ($op) {
    my @children;
    return if !( $op->flags & B::OPf_KIDS );
    for ( my $child = $op->first ; $$child ; $child = $child->sibling ) { push @children, $child }
    return @children;
}

sub has_feature ( $self, $feature ) {
    my $bundle = $self->{hints} & $feature::hint_mask;
    return $self->{hinthash} && $self->{hinthash}{ $feature::feature{$feature} } if $bundle == $feature::hint_mask;
    return
      grep { $_ eq $feature } $feature::feature_bundle{ $feature::hint_bundles[ $bundle >> $feature::hint_shift ] }->@*;
}

sub cannot_show ($what) { die "B::Deparse cannot show $what\n" }

1;
