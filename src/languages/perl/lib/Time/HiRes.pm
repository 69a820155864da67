# Perl's Time::HiRes, with the alarms and clocks that this build was made without.
package Time::HiRes;
use v5.36;

require Sandcamel::Stock::Time::HiRes;

my %CONSTANTS = (
    CLOCK_REALTIME      => 0, CLOCK_MONOTONIC       => 1, CLOCK_PROCESS_CPUTIME_ID => 2, CLOCK_THREAD_CPUTIME_ID => 3,
    CLOCK_MONOTONIC_RAW => 4, CLOCK_REALTIME_COARSE => 5, CLOCK_MONOTONIC_COARSE   => 6, CLOCK_BOOTTIME          => 7,
    CLOCKS_PER_SEC      => 1_000_000, ITIMER_REAL   => 0, TIMER_ABSTIME            => 1,
    map { ( "d_$_" => 1 ) } qw(clock clock_getres clock_gettime clock_nanosleep setitimer ualarm),
);

my sub cpu_seconds () { my ( $user, $system ) = times; $user + $system }
my sub is_cpu_clock ($clock) {
    $clock == $CONSTANTS{CLOCK_PROCESS_CPUTIME_ID} || $clock == $CONSTANTS{CLOCK_THREAD_CPUTIME_ID};
}

my sub read_clock ($clock) {
    return Time::HiRes::time() if $clock == $CONSTANTS{CLOCK_REALTIME} || $clock == $CONSTANTS{CLOCK_REALTIME_COARSE};
    return is_cpu_clock($clock) ? cpu_seconds() : Sandcamel::Host::monotonic_seconds();
}

my sub sleep_by_clock ( $clock, $nanoseconds, $flags = 0 ) {
    $nanoseconds -= 1e9 * read_clock($clock) if $flags & $CONSTANTS{TIMER_ABSTIME};
    return $nanoseconds > 0 ? Time::HiRes::nanosleep($nanoseconds) : 0;
}

my sub set_timer ( $timer, $after, $every = 0 ) {
    return Sandcamel::Host::set_alarm( $after, $every ) if $timer == $CONSTANTS{ITIMER_REAL};
    require Carp;
    Carp::croak('Time::HiRes::setitimer(): only ITIMER_REAL is available');
}

no strict 'refs';
no warnings qw(prototype redefine);

*alarm = sub : prototype($;$) ( $after, $every = 0 ) { Sandcamel::Host::set_alarm( $after, $every ) };
*ualarm =
  sub : prototype($;$) ( $after, $every = 0 ) { int 1e6 * Sandcamel::Host::set_alarm( $after / 1e6, $every / 1e6 ) };

*setitimer       = sub : prototype($$;$) { &set_timer };
*clock_nanosleep = sub : prototype($$;$) { &sleep_by_clock };
*clock_gettime   = sub : prototype(;$) ( $clock = 0 ) { read_clock($clock) };
*clock_getres    = sub : prototype(;$) ( $clock = 0 ) { is_cpu_clock($clock) ? 0.01 : 0.001 };
*clock           = sub : prototype() () { cpu_seconds() };

for my ( $name, $value ) (%CONSTANTS) {
    my $copy = $value;
    *$name = sub : prototype() { $copy };
}

1;
