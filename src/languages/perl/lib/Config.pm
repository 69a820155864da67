# Perl's own Config, with the system that $^O names.
package Config;
use v5.36;

require Sandcamel::Stock::Config;
tied(%Config::Config)->{osname} = 'linux';

1;
