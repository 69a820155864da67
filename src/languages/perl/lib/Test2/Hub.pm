# The operator's Test2::Hub. That of Perl 5.36 draws a newer Perl's warnings, which would follow every Test::More reply.
package Test2::Hub;
use v5.36;
use Sandcamel::Operator ();

local $SIG{__WARN__} = sub ($warning) { warn $warning if $warning !~ /\APossible precedence problem/ };
Sandcamel::Operator::require_theirs('Test2/Hub.pm');
