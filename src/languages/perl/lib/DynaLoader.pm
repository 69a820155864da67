# The older way to start a module's C part. Here it ends where XSLoader does.
package DynaLoader;
use strict;
use warnings;
use XSLoader ();

BEGIN {
    require Sandcamel::Stock::DynaLoader;
    undef &bootstrap;
    undef &bootstrap_inherit;
}

sub bootstrap {
    croak('Usage: DynaLoader::bootstrap(module)') if !$_[0];
    goto &XSLoader::load;
}

sub bootstrap_inherit { goto &bootstrap }

1;
