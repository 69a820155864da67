# Perl's Fcntl, with Linux's numbers in place of WASI's. The sandbox's `sysopen` and `fcntl` take these.
package Fcntl;
use v5.36;

require Sandcamel::Stock::Fcntl;

no strict 'refs';
no warnings 'redefine';

for my ( $name, $number ) ( Sandcamel::Host::fcntl_constants() ) {
    my $constant = $number;
    *{$name} = sub : prototype() { $constant };
}

1;
