# What any Perl without threads says.
package threads;
use v5.36;

die "This Perl not built to support threads\n";
