# Perl's Time::HiRes, with the alarms and clocks that this build was made without. The clocks are in guest/xs.
package Time::HiRes;
use v5.36;

require Sandcamel::Stock::Time::HiRes;

my %CONSTANTS = (
    CLOCK_REALTIME      => 0, CLOCK_MONOTONIC       => 1, CLOCK_PROCESS_CPUTIME_ID => 2, CLOCK_THREAD_CPUTIME_ID => 3,
    CLOCK_MONOTONIC_RAW => 4, CLOCK_REALTIME_COARSE => 5, CLOCK_MONOTONIC_COARSE   => 6, CLOCK_BOOTTIME          => 7,
    CLOCKS_PER_SEC      => 1_000_000, ITIMER_REAL   => 0, TIMER_ABSTIME            => 1,
    map { ( "d_$_" => 1 ) } qw(clock clock_getres clock_gettime clock_nanosleep getitimer setitimer ualarm),
);

my $interval = 0;

my sub croak ($message) {
    require Carp;
    Carp::croak("Time::HiRes::$message");
}

# Gives what the last alarm had left.
my sub set_alarm ( $function, $unit, $after, $every ) {
    croak("$function($after, $every): negative time not invented yet") if $after < 0 || $every < 0;
    $interval = $after ? $every * $unit : 0;
    return Sandcamel::Host::set_alarm( $after * $unit, $interval );
}

my sub check_timer ( $function, $timer ) {
    croak("$function(): only ITIMER_REAL is available") if $timer != $CONSTANTS{ITIMER_REAL};
}

no strict 'refs';
no warnings qw(prototype redefine);

Sandcamel::Host::load_module(__PACKAGE__);

*alarm  = sub : prototype($;$) ( $after, $every = 0 ) { set_alarm( alarm => 1, $after, $every ) };
*ualarm = sub : prototype($;$) ( $after, $every = 0 ) { int 1e6 * set_alarm( ualarm => 1e-6, $after, $every ) };

*setitimer = sub : prototype($$;$) ( $timer, $after, $every = 0 ) {
    check_timer( setitimer => $timer );
    my ( $old_interval, $left ) = ( 0 + $interval, set_alarm( setitimer => 1, $after, $every ) );
    return wantarray ? ( $left, $left && $old_interval ) : $left;
};

*getitimer = sub : prototype($) ($timer) {
    check_timer( getitimer => $timer );
    my $left = Sandcamel::Host::set_alarm( 0, 0 );
    Sandcamel::Host::set_alarm( $left, $interval );
    return wantarray ? ( $left, $left && $interval ) : $left;
};

*clock_nanosleep = sub : prototype($$;$) ( $clock, $nanoseconds, $flags = 0 ) {
    croak("clock_nanosleep(..., $nanoseconds): negative time not invented yet") if $nanoseconds < 0;
    $nanoseconds -= 1e9 * clock_gettime($clock) if $flags & $CONSTANTS{TIMER_ABSTIME};
    return $nanoseconds > 0 ? nanosleep($nanoseconds) : 0;
};

for my ( $name, $value ) (%CONSTANTS) {
    my $copy = $value;
    *$name = sub : prototype() { $copy };
}

1;
