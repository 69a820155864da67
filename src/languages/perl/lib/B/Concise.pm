# Stands before any copy in the operator's folders, which would fail in a way that explains nothing.
package B::Concise;
use v5.36;

die "B::Concise is not available: the B module here has no op trees\n";
