# Perl's own description of its build, with what the sandbox adds to that build.
package Config;
use v5.36;

require 'Sandcamel/Stock/Config_heavy.pl';

my ( @signal_names, @signal_numbers );
for my ( $name, $number ) ( Sandcamel::Host::signal_numbers() ) {
    push @signal_names,   $name;
    push @signal_numbers, $number;
}
my %added = (
    sig_name  => join( ' ', @signal_names,   '' ),
    sig_num   => join( ' ', @signal_numbers, '' ),
    sig_count => scalar( grep { $signal_numbers[$_] == $_ } keys @signal_numbers ),
    map { $_ => 'define' } qw(d_alarm d_crypt d_flock d_times d_pwpasswd d_pwgecos),
);

my $fetch_built = \&fetch_string;
no warnings 'redefine';
*fetch_string = sub ( $self, $key ) { $added{$key} // $self->$fetch_built($key) };

1;
