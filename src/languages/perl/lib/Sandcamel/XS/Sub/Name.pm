# What Sub::Name has in C. Perl's own Sub::Util grew out of it.
package Sandcamel::XS::Sub::Name;
use v5.36;
use Sub::Util ();

*Sub::Name::subname = \&Sub::Util::set_subname;

1;
