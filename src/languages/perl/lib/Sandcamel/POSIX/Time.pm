# time.h, in the C locale and the zone that $ENV{TZ} names.
package Sandcamel::POSIX::Time;
use v5.36;
use Sandcamel::Caller 'number';

my @DAYS   = qw(Sun Mon Tue Wed Thu Fri Sat);
my @MONTHS = qw(Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec);

sub c_ints (@values) {
    map {
        my $number = number($_);
        $number == $number && abs $number != POSIX::INFINITY() ? unpack 'l', pack 'l', $number : 0
    } @values;
}

# The host takes the zone, six fields from the second to the year, and the summer time flag.
sub zone_and_fields (@fields) {
    my @numbers = c_ints(@fields);
    return $ENV{TZ} // '', @numbers[ 0 .. 5 ], $numbers[8] // -1;
}

sub strftime ( $format, @fields ) {
    $format //= '';
    $format = "$format" =~ s/\0.*//sr;
    my $is_text = utf8::is_utf8($format);
    utf8::encode($format) if $is_text;
    my $result = Sandcamel::Host::strftime( $format, zone_and_fields(@fields) );
    utf8::decode($result) if $is_text;
    return $result;
}

sub mktime (@fields) {
    my $seconds = Sandcamel::Host::mktime( zone_and_fields(@fields) );
    return $seconds == -1 ? undef : $seconds == 0 ? '0 but true' : int $seconds;
}

sub asctime (@fields) {
    my ( $second, $minute, $hour, $day, $month, $year, $weekday ) = ( c_ints(@fields), 0 );
    my $day_name   = $weekday >= 0 && $DAYS[$weekday] || '???';
    my $month_name = $month >= 0   && $MONTHS[$month] || '???';
    return sprintf "%s %s%3d %.2d:%.2d:%.2d %d\n", $day_name, $month_name, $day, $hour, $minute, $second, $year + 1900;
}

return {
    'strftime(fmt, sec, min, hour, mday, mon, year, wday = -1, yday = -1, isdst = -1)' => \&strftime,
    'mktime(sec, min, hour, mday, mon, year, wday = 0, yday = 0, isdst = -1)'          => \&mktime,
    'asctime(sec, min, hour, mday, mon, year, wday = 0, yday = 0, isdst = -1)'         => \&asctime,

    'ctime(time)'            => sub ($time) { localtime( int number($time) ) . "\n" },
    'difftime(time1, time2)' => sub ( $later, $earlier ) { int( number($later) ) - int( number($earlier) ) },
    'clock()'                => sub () { my ( $user, $system ) = times; int( ( $user + $system ) * 1e6 ) },
    'tzname()'               => sub () { Sandcamel::Host::tzname( $ENV{TZ} // '' ) },

    # Every conversion reads $ENV{TZ} afresh, so there is nothing to set.
    'tzset()' => sub () { return },
};
