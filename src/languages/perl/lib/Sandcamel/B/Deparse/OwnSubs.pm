# To find the program's subs, B::Deparse examines every symbol of every package. With B written in Perl, that would take
# longer than all the rest, so it is spared the subs that come from other files and the globs that have none.
package Sandcamel::B::Deparse::OwnSubs;
use v5.36;
use Sandcamel::B::Deparse::Patch;

sub may_matter ( $entry, $files ) {
    no overloading;
    my $is_glob = builtin::reftype($entry) eq 'GLOB';
    return 1 if $is_glob ? *$entry{FORMAT} : ( builtin::reftype($$entry) // '' ) ne 'CODE';
    my $code = $is_glob ? *$entry{CODE} : $$entry;
    return defined $code && $files->{ Sandcamel::B::Values::field( 'cv.file', builtin::refaddr $code ) // '' };
}

around stash_subs => sub ( $original, $self, $package = undef, @rest ) {
    no warnings 'recursion', 'redefine';
    return $self->$original( $package, @rest ) if defined $package;

    my %files = map { $_ => 1 } $0, keys $self->{files}->%*;
    local *B::HV::ARRAY = sub ($hv) {
        no overloading;
        my $stash = $hv->object_2svref;
        my @names = grep { /::\z|\AAUTOLOAD\z/ || may_matter( \$stash->{$_}, \%files ) } keys %$stash;
        return map { $_ => B::svref_2object( \$stash->{$_} ) } @names;
    };
    return $self->$original( $package, @rest );
};

1;
