# Stands before any copy in the operator's folders, whose tables are those of another Perl.
package B::Concise;
use v5.36;

die "B::Concise is not available: this Perl lacks it, and another Perl's would misname the ops' flags\n";
