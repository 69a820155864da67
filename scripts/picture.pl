use strict;
use warnings;
my %count;
$count{$_}++ for "one hump or two humps or one" =~ /\w+/g;
printf "%-6s %s\n", $_, "*" x $count{$_} for sort keys %count;
\%count
