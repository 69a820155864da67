# The operator's Moo accessors. Moo would warn that Class::XSAccessor is installed but does not load.
package Method::Generate::Accessor;
use v5.36;
use Sandcamel::Operator ();

local $ENV{MOO_XS_DISABLE} = 1;
Sandcamel::Operator::require_theirs('Method/Generate/Accessor.pm');
