# Says that there is no B::Deparse. A copy in the operator's folders would fail in a way that explains nothing.
package B::Deparse;
use v5.36;
use B ();

sub import (@) { B::_absent('B::Deparse') }
sub new ( $class, @ ) { bless {}, $class }

# Type::Tiny only quotes a constraint in its error, and that error matters more than the quote.
sub coderef2text (@) { caller eq 'Type::Tiny' ? '{ ... }' : B::_absent('B::Deparse') }

1;
