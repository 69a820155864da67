# The tie behind %SIGRT, whose keys are such as 'SIGRTMIN+1'.
package Sandcamel::POSIX::RealTimeSignals;
use v5.36;
use Sandcamel::Caller 'fail';

my %NAME_OF = reverse Sandcamel::Host::signal_numbers();
my ( $FIRST, $LAST ) = ( POSIX::SIGRTMIN(), POSIX::SIGRTMAX() );

my sub number_of ($key) {
    my ( $name, $offset ) = $key =~ /\A(SIGRTMIN|SIGRTMAX|)([-+]?[0-9]*)\z/ or return 0;
    my $number = ( $name eq 'SIGRTMIN' ? $FIRST : $name ? $LAST : 0 ) + ( $offset || 0 );
    return $FIRST <= $number <= $LAST ? $number : 0;
}

my sub checked ($key) {
    return number_of($key) || fail("No POSIX::SigRt signal $key (valid range SIGRTMIN..SIGRTMAX, or $FIRST..$LAST)");
}

my sub set_handler ( $signal, $handler, $flags ) {
    return POSIX::sigaction( $signal, POSIX::SigAction->new( $handler, POSIX::SigSet->new($signal), $flags ) );
}

my sub handler_of ( $, $key ) {
    POSIX::sigaction( checked($key), undef, my $action = POSIX::SigAction->new );
    return $action->{HANDLER};
}

no warnings 'once';

return {
    new    => \&set_handler,
    FETCH  => \&handler_of,
    STORE  => sub ( $, $key, $handler ) { set_handler( checked($key), $handler, $POSIX::SigRt::SIGACTION_FLAGS // 0 ) },
    EXISTS => sub ( $, $key ) { !!number_of($key) },
    DELETE => sub ( $, $key ) { delete $SIG{ $NAME_OF{ checked($key) } } },
    CLEAR  => sub ($) { delete @SIG{ @NAME_OF{ $FIRST .. $LAST } } },
    SCALAR => sub ($) { $LAST - $FIRST + 1 },
};
