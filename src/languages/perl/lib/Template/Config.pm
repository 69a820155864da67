# The operator's Template::Config. Template chooses between its two stashes when it is built, and ours must be the Perl one.
package Template::Config;
use v5.36;
use Sandcamel::Operator ();

Sandcamel::Operator::require_theirs('Template/Config.pm');
our $STASH = 'Template::Stash';
