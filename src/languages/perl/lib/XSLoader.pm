# Starts a module's C part. This Perl cannot load compiled code, so that part is either built in, or written in Perl
# under Sandcamel/XS, or not to be had.
package XSLoader;
use strict;
use warnings;

our $VERSION = '0.32';

my $library = __FILE__ =~ s{/XSLoader\.pm\z}{}r;

sub load {
    @_ = scalar caller if !@_;
    my $start = "$_[0]::bootstrap";
    goto &$start if defined &$start;
    goto &bootstrap_inherit;
}

sub bootstrap_inherit {
    my ($module) = @_;
    my $stand_in = 'Sandcamel/XS/' . $module =~ s{::}{/}gr . '.pm';
    if ( do { local $!; -f "$library/$stand_in" } ) {
        local @INC = ( $library, @INC );
        require $stand_in;
        return 1;
    }

    # Modules with a pure-Perl fallback know this error by its first words.
    my ( undef, $file, $line ) = caller;
    die "Can't locate loadable object for module $module in \@INC"
      . " (it needs XS, compiled C, which this Perl cannot load) at $file line $line.\n";
}

1;
