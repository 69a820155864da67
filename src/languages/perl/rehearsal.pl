# A new worker runs this and throws the result away. V8 compiles each part of Perl when it is first used, and that time
# would otherwise be counted as the first snippet's.
use strict;
use warnings;

use List::Util ();

my %length_of = map { $_ => length } split / /, 'one two three';
my $text      = join ',', map { sprintf '%s=%.1f', uc, $length_of{$_} / 2 } sort { $a cmp $b } keys %length_of;
$text =~ s/(\w+)=(\d)/$2$1/g;
for my $number ( 1 .. 3 ) { $text .= substr $text, $number % 2, 1 if $text =~ /^\d+[A-Z]/ }
print $text, List::Util::sum( values %length_of );
[ $text, \%length_of, eval { die "caught\n" } ];
