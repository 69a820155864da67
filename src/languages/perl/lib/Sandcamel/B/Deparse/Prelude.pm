# Every snippet has features that it did not ask for. B::Deparse is told to take them for granted, so they do not show.
package Sandcamel::B::Deparse::Prelude;
use v5.36;
use feature ();
use Sandcamel::B::Deparse::Patch;

# Acts on what is being compiled, as the driver's prelude does.
sub apply () {
    my @features = Sandcamel::Host::snippet_features() or return;
    feature->import(@features);

    # The sandbox tells by this value that the snippet did not ask for signatures itself.
    $^H{feature_signatures} = 'or prototypes' if $^H{feature_signatures};
    return;
}

# As the arguments of ambient_pragmas.
sub pragmas () {
    local ( $^H, %^H ) = 0;
    apply();
    return hint_bits => $^H, '%^H' => {%^H};
}

# Other modules, such as Storable, compile the text again in a scope of their own, where it needs its features.
sub is_for_the_snippet () {
    my $level = 0;
    $level++ while caller($level) =~ /\ASandcamel::B::Deparse::/;
    my ( $package, $file ) = caller $level;
    return $file eq '-e' || $package eq 'Data::Dumper';
}

# A pasted one-liner has no driver, and no prelude.
if ( defined &Sandcamel::Driver::report ) {
    around coderef2text => sub ( $original, $self, $code = undef, @rest ) {
        my $is_own = ( builtin::reftype($code) // '' ) eq 'CODE' && ( B::svref_2object($code)->FILE // '' ) eq '-e';
        return $self->$original( $code, @rest )
          if !$is_own || $self->{ambient_hints} || $self->{ambient_hinthash} || !is_for_the_snippet();
        my %pragmas = pragmas();
        local @$self{qw(ambient_hints ambient_hinthash)} = @pragmas{qw(hint_bits %^H)};
        return $self->$original( $code, @rest );
    };
}

1;
