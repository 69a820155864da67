# The process, its user, its locale, its system and its files.
package Sandcamel::POSIX::Process;
use v5.36;

my $SUCCESS          = '0 but true';
my $TICKS_PER_SECOND = 100;

# A name without a value has no limit.
my %SYSTEM_LIMITS = (
    POSIX::_SC_ARG_MAX()     => 2 * 1024 * 1024,
    POSIX::_SC_CHILD_MAX()   => undef,
    POSIX::_SC_CLK_TCK()     => $TICKS_PER_SECOND,
    POSIX::_SC_JOB_CONTROL() => 1,
    POSIX::_SC_NGROUPS_MAX() => POSIX::NGROUPS_MAX(),
    POSIX::_SC_OPEN_MAX()    => 1024,
    POSIX::_SC_PAGESIZE()    => 4096,
    POSIX::_SC_SAVED_IDS()   => 1,
    POSIX::_SC_STREAM_MAX()  => 16,
    POSIX::_SC_TZNAME_MAX()  => undef,
    POSIX::_SC_VERSION()     => POSIX::_POSIX_VERSION(),
);
my %PATH_LIMITS = (
    POSIX::_PC_CHOWN_RESTRICTED() => 1,
    POSIX::_PC_LINK_MAX()         => 127,
    POSIX::_PC_MAX_CANON()        => POSIX::MAX_CANON(),
    POSIX::_PC_MAX_INPUT()        => POSIX::MAX_INPUT(),
    POSIX::_PC_NAME_MAX()         => POSIX::NAME_MAX(),
    POSIX::_PC_NO_TRUNC()         => 1,
    POSIX::_PC_PATH_MAX()         => POSIX::PATH_MAX(),
    POSIX::_PC_PIPE_BUF()         => POSIX::PIPE_BUF(),
    POSIX::_PC_VDISABLE()         => $SUCCESS,
);

sub refuse ($error) {
    $! = $error;
    return undef;
}

sub limit ( $limits, $name ) { exists $limits->{$name} ? $limits->{$name} : refuse( POSIX::EINVAL() ) }

sub ticks () {
    map { int( $_ * $TICKS_PER_SECOND ) } time - $^T, times;
}

sub setlocale ( $category, $locale = undef ) {
    return refuse( POSIX::EINVAL() ) if $category < 0 || $category > POSIX::LC_IDENTIFICATION();
    return ( $locale // '' ) =~ /\A(?:C|POSIX|)\z/ ? 'C' : refuse( POSIX::ENOENT() );
}

sub localeconv () {
    my @texts = qw(thousands_sep grouping int_curr_symbol currency_symbol mon_decimal_point mon_thousands_sep mon_grouping
      positive_sign negative_sign);
    my @numbers = map { ( $_, "int_$_" ) } 'frac_digits', map { ( "p_$_", "n_$_" ) } qw(cs_precedes sep_by_space sign_posn);
    return { decimal_point => '.', ( map { $_ => '' } @texts ), map { $_ => -1 } @numbers };
}

sub nice ($change) {
    state $niceness = 0;
    $niceness += int $change;
    $niceness = $niceness > 19 ? 19 : $niceness < -20 ? -20 : $niceness;
    return $niceness || $SUCCESS;
}

sub abort () {
    kill ABRT => $$;
    $SIG{ABRT} = 'DEFAULT';
    POSIX::sigprocmask( POSIX::SIG_UNBLOCK(), POSIX::SigSet->new( POSIX::SIGABRT() ) );
    kill ABRT => $$;
}

# There is one user and one group.
sub become ($id) { $id == 0 ? $SUCCESS : refuse( POSIX::EINVAL() ) }

return {
    'uname()'                  => sub () { 'WASI', 'sandcamel', '0.0.0', '0.0.0', 'wasm32' },
    'sysconf(name)'            => sub ($name) { limit( \%SYSTEM_LIMITS, $name ) },
    'pathconf(filename, name)' => sub ( $path, $name ) { -e $path ? limit( \%PATH_LIMITS, $name ) : undef },
    'fpathconf(fd, name)'      => sub ( $fd, $name ) { ( () = POSIX::fstat($fd) ) ? limit( \%PATH_LIMITS, $name ) : refuse( POSIX::EBADF() ) },
    'times()'                  => \&ticks,
    'sleep(seconds)'           => sub ($seconds) { my $left = int($seconds) - sleep $seconds; $left > 0 ? $left : 0 },
    'pause()'                  => sub () { sleep; refuse( POSIX::EINTR() ) },
    'nice(incr)'               => \&nice,
    '_exit(status)'            => sub ($status) { Sandcamel::Host::exit_now( 0 + $status ) },
    'abort()'                  => \&abort,

    'setuid(uid)'      => \&become,
    'setgid(gid)'      => \&become,
    'cuserid(s = 0)'   => sub (@) { scalar getpwuid $> },
    'ctermid(s = 0)'   => sub (@) { '/dev/tty' },

    'creat(filename, mode)' => sub ( $path, $mode ) { POSIX::open( $path, POSIX::O_WRONLY() | POSIX::O_CREAT() | POSIX::O_TRUNC(), $mode ) },
    'fstat(fd)'             => sub ($descriptor) { open my $copy, '<&', int $descriptor or return; stat $copy },
    'ttyname(fd)'           => sub ($) { refuse( POSIX::ENOTTY() ) },
    'getcwd()'              => sub () { Internals::getcwd() },

    'setlocale(category, locale = 0)' => \&setlocale,
    'localeconv()'                    => \&localeconv,
};
