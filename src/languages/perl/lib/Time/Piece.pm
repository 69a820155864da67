# Perl's Time::Piece, with the formats and zones of Linux in place of those of this build's C library.
package Time::Piece;
use v5.36;

require Sandcamel::Stock::Time::Piece;

no warnings 'redefine';
Sandcamel::Host::load_module(__PACKAGE__);

1;
