# Params::Util insists that its C part loads, and then takes whatever that left undefined from Params::Util::PP.
package Sandcamel::XS::Params::Util;
use v5.36;

1;
