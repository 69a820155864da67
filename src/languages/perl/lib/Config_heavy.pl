# Perl's own description of its build, with what the sandbox adds to that build.
package Config;
use v5.36;

our $Config_SH_expanded;
my $virtual_length;

# Every way of asking reads this one text, and config_sh gives only its start. That sub may have been imported already,
# so it is emptied and defined again.
BEGIN {
    require 'Sandcamel/Stock/Config_heavy.pl';
    $virtual_length = length($Config_SH_expanded) - length config_sh();
    undef &config_sh;
}
sub config_sh { substr $Config_SH_expanded, 1, length($Config_SH_expanded) - $virtual_length }

my @SUPPLIED_EXTENSIONS = qw(B POSIX SDBM_File Socket Storable);

# The key of each is `d_NAME`.
my @SUPPLIED_FUNCTIONS = qw(acosh alarm asinh atanh cbrt chown crypt ctermid cuserid dup2 endgrent endpent endpwent
  endsent erf erfc exp2 expm1 fchdir fchown fcntl_can_lock fdim fegetround flock fma fmax fmin getaddrinfo getgrent
  getitimer getlogin getnameinfo getpbyname getpbynumber getpent getppid getpwent getsbyname getsbyport getsent grpasswd
  hypot ilogb j0 lc_monetary_2008 lgamma log1p log2 logb lrint lround nan nearbyint nextafter nexttoward nice pause pipe pwgecos pwpasswd
  remainder remquo rint round setgrent setitimer setpent setpwent setsent sigaction sigprocmask sockpair tgamma times
  trunc tzname umask);

my ( @signal_names, @signal_numbers );
for my ( $name, $number ) ( Sandcamel::Host::signal_numbers() ) {
    push @signal_names,   $name;
    push @signal_numbers, $number;
}

my %changed = (
    osname        => 'linux',
    sig_name      => join( ' ',  @signal_names,                     '' ),
    sig_name_init => join( ', ', ( map { qq("$_") } @signal_names ), 0 ),
    sig_num       => join( ' ',  @signal_numbers,                   '' ),
    sig_num_init  => join( ', ', @signal_numbers,                   0 ),
    sig_count     => scalar( grep { $signal_numbers[$_] == $_ } keys @signal_numbers ),
    sig_size      => scalar(@signal_names),
    map { ( "d_$_" => 'define' ) } @SUPPLIED_FUNCTIONS,
);
for my $key (qw(extensions static_ext)) {
    my ($built) = $Config_SH_expanded =~ /^$key='(.*)'$/m;
    $changed{$key} = join ' ', $built, @SUPPLIED_EXTENSIONS;
}

$Config_SH_expanded = join "\n",
  map { my $key = substr $_, 0, index $_, '='; exists $changed{$key} ? "$key='$changed{$key}'" : $_ }
  split /\n/, $Config_SH_expanded, -1;

1;
