# Method resolution orders. Its functions are the sandbox's own, in guest/xs/mro.
package mro;

use strict;
use warnings;

our $VERSION = '1.29';

Sandcamel::Host::load_module(__PACKAGE__);

# The manual has this name, and Perl's own module the longer one.
*invalidate_all_caches = \&invalidate_all_method_caches;

sub import {
    set_mro( scalar caller, $_[1] ) if $_[1];
    return;
}

package next;

sub can    { return mro::_nextcan( $_[0], 0 ) }
sub method { goto &{ mro::_nextcan( $_[0], 1 ) } }

package maybe::next;

sub method { goto &{ mro::_nextcan( $_[0], 0 ) // return } }

1;
