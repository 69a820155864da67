# When a module joined and left Perl's core.
package Sandcamel::Lookup::Core;
use v5.36;
use Module::CoreList ();

# Releases were numbered 5.004 before they were numbered 5.6.0.
sub release ($number) {
    my ( $minor, $patch ) = sprintf( '%.6f', $number ) =~ /\.(\d{3})(\d{3})/;
    my $dotted = sprintf '5.%d.%d', $minor, $patch;
    return $minor >= 6 ? $dotted : $patch > 0 ? $number : "$dotted (5.$minor)";
}

sub in_other_case ($module) {
    for my $changes ( map { $_->{changed} } values %Module::CoreList::delta ) {
        my ($name) = sort grep { lc eq lc $module } keys %$changes;
        return $name if defined $name;
    }
    return;
}

sub answer ($question) {
    my $module = $question =~ s/\.pm\z//r =~ s{/}{::}gr;
    return "that is not a module's name, such as List::Util" if $module !~ /\A\w+(?:::\w+)*\z/a;

    my $added = Module::CoreList->first_release($module);
    if ( !defined $added ) {
        my $other = in_other_case($module);
        return "$module is not in Perl's core, and never was" . ( $other ? "; did you mean $other?" : '' );
    }
    my $deprecated = Module::CoreList->deprecated_in($module);
    my $removed    = Module::CoreList->removed_from($module);
    return join ', ', "$module was added to Perl's core in " . release($added),
      ( $deprecated ? 'deprecated in ' . release($deprecated) : () ),
      ( $removed    ? 'removed in ' . release($removed)       : () );
}

1;
