# The process, its system, and the statuses that `wait` gives.
package Sandcamel::POSIX::Process;
use v5.36;

my $TICKS_PER_SECOND = 100;
my %SYSTEM_LIMITS    = (
    POSIX::_SC_CLK_TCK()  => $TICKS_PER_SECOND,
    POSIX::_SC_PAGESIZE() => 4096,
    POSIX::_SC_VERSION()  => POSIX::_POSIX_VERSION(),
);
my %PATH_LIMITS = ( POSIX::_PC_NAME_MAX() => POSIX::NAME_MAX(), POSIX::_PC_PATH_MAX() => POSIX::PATH_MAX() );

sub limit ( $limits, $name ) {
    $! = POSIX::EINVAL() if !$limits->{$name};
    return $limits->{$name};
}

sub ticks () {
    map { int( $_ * $TICKS_PER_SECOND ) } time - $^T, times;
}

return {
    'getenv(name)'             => sub ($name) { $ENV{$name} },
    'uname()'                  => sub () { 'WASI', 'sandcamel', '0.0.0', '0.0.0', 'wasm32' },
    'sysconf(name)'            => sub ($name) { limit( \%SYSTEM_LIMITS, $name ) },
    'pathconf(filename, name)' => sub ( $path, $name ) { -e $path ? limit( \%PATH_LIMITS, $name ) : undef },
    'times()'                  => \&ticks,
    'sleep(seconds)'           => sub ($seconds) { my $left = int($seconds) - sleep $seconds; $left > 0 ? $left : 0 },
    'pause()'                  => sub () { sleep; $! = POSIX::EINTR(); undef },
    '_exit(status)'            => sub ($status) { Sandcamel::Host::exit_now( 0 + $status ) },

    'WEXITSTATUS(status)' => sub ($status) { $status >> 8 & 0xff },
    'WSTOPSIG(status)'    => sub ($status) { $status >> 8 & 0xff },
    'WTERMSIG(status)'    => sub ($status) { $status & 0x7f },
    'WIFEXITED(status)'   => sub ($status) { 0 + !( $status & 0x7f ) },
    'WIFSIGNALED(status)' => sub ($status) { 0 + ( 0 < ( $status & 0x7f ) < 0x7f ) },
    'WIFSTOPPED(status)'  => sub ($status) { 0 + ( ( $status & 0xff ) == 0x7f ) },
};
