# Signal sets, the mask, and `sigaction`.
package Sandcamel::POSIX::Signals;
use v5.36;
no warnings 'experimental::builtin';
use Sandcamel::Caller 'fail';

my $SUCCESS   = '0 but true';
my %NUMBER_OF = Sandcamel::Host::signal_numbers();
my %NAME_OF   = reverse Sandcamel::Host::signal_numbers();
delete $NAME_OF{0};

# Linux's C library keeps two signals for its threads, and adds a flag of its own to every action.
my %IS_RESERVED   = ( 32 => 1, 33 => 1 );
my $SA_RESTORER   = 0x4000000;
my $SI_KERNEL     = 128;
my $SET_BYTES     = 128;
my $SIGINFO_BYTES = 128;

sub refuse () {
    $! = POSIX::EINVAL();
    return undef;
}

sub is_a ( $object, $class ) { ( builtin::blessed($object) // '' ) eq $class }

sub number ( $function, $signal ) {
    my $number = int Sandcamel::Caller::number($signal);
    return $number >= 0 ? $number : fail("$function: Negative signals are not allowed $number");
}

sub change ( $set, $number, $bit ) {
    return refuse() if !$NAME_OF{$number} || $IS_RESERVED{$number};
    vec( $$set, $number - 1, 1 ) = $bit;
    return $SUCCESS;
}

sub fill ( $set, @numbers ) {
    $$set = "\0" x $SET_BYTES;
    change( $set, $_, 1 ) for grep { !$IS_RESERVED{$_} } @numbers;
    return $SUCCESS;
}

sub members ($set) { grep { vec $$set, $_ - 1, 1 } keys %NAME_OF }

sub new_set ( $class, @signals ) {
    my $set = bless \( my $bits = "\0" x $SET_BYTES ), $class;
    for my $number ( map { int Sandcamel::Caller::number($_) } @signals ) {
        change( $set, $number, 1 ) // fail("POSIX::Sigset->new: failed to add signal $number");
    }
    return $set;
}

sub POSIX::SigSet::addset   ( $set, $signal ) { change( $set, number( addset => $signal ), 1 ) }
sub POSIX::SigSet::delset   ( $set, $signal ) { change( $set, number( delset => $signal ), 0 ) }
sub POSIX::SigSet::emptyset ($set)            { fill($set) }
sub POSIX::SigSet::fillset  ($set)            { fill( $set, keys %NAME_OF ) }

sub POSIX::SigSet::ismember ( $set, $signal ) {
    my $number = number( ismember => $signal );
    return $NAME_OF{$number} ? vec( $$set, $number - 1, 1 ) : refuse() // -1;
}

sub new_action ( $class, $handler = undef, $mask = undef, $flags = 0, @ ) {
    return bless { HANDLER => $handler, MASK => $mask, FLAGS => $flags || 0, SAFE => 0 }, $class;
}

sub field ( $name, $action, @value ) { @value ? $action->{$name} = $value[0] : $action->{$name} }

sub POSIX::SigAction::handler { field( HANDLER => @_ ) }
sub POSIX::SigAction::mask    { field( MASK    => @_ ) }
sub POSIX::SigAction::flags   { field( FLAGS   => @_ ) }
sub POSIX::SigAction::safe    { field( SAFE    => @_ ) }

# What runs a handler that asked for SA_SIGINFO. Only the alarm comes from the kernel; the snippet sends the others.
sub with_information ( $number, $handler ) {
    return sub {
        my ( $code, $pid ) = $NAME_OF{$number} eq 'ALRM' ? ( $SI_KERNEL, 0 ) : ( 0, $$ );
        my %information = ( signo => $number, code => $code, pid => $pid, addr => $pid, band => $pid );
        @information{qw(errno status uid)} = ( 0, 0, 0 );
        push @_, \%information, pack "l3 x4 l x!$SIGINFO_BYTES", $number, 0, $code, $pid;
        goto &{ \&$handler };
    };
}

sub describe ( $number, $previous ) {
    my ( $flags, $safe, @mask ) = Sandcamel::Host::signal_manner($number);
    $previous->{MASK} = new_set('POSIX::SigSet') if !is_a( $previous->{MASK}, 'POSIX::SigSet' );
    fill( $previous->{MASK}, @mask );
    my $handler = $SIG{ $NAME_OF{$number} };
    @$previous{qw(HANDLER FLAGS SAFE)} = ( $handler || 'DEFAULT', $handler ? $flags | $SA_RESTORER : 0, $safe );
    return;
}

sub sigaction ( $signal, $action, $previous = undef ) {
    my $number = $signal =~ /\A[a-z]/i ? $NUMBER_OF{ $signal =~ s/\ASIG//r } : int $signal;
    fail('Negative signals are not allowed') if ( $number // 0 ) < 0;
    if ( !defined $number || $number > 1 + keys %NAME_OF ) {
        Sandcamel::Caller::warn_if( signal => 'No such signal: ' . ( $number // "SIG$signal" ) );
        return undef;
    }
    fail('action is not of type POSIX::SigAction') if $action && !is_a( $action, 'POSIX::SigAction' );
    my $name = $NAME_OF{$number} // return refuse();
    describe( $number, $previous ) if $previous;
    return $previous ? $SUCCESS : undef if !$action;

    fail("Can't supply an action without a HANDLER") if !exists $action->{HANDLER};
    return refuse()                                  if $name eq 'KILL' || $name eq 'STOP' || $IS_RESERVED{$number};
    $SIG{$name} = $action->{HANDLER};
    my ( $flags, $safe, $mask ) = ( $action->{FLAGS} // 0, $action->{SAFE} ? 1 : 0, $action->{MASK} );
    my $caller = $flags & POSIX::SA_SIGINFO() && !$safe ? with_information( $number, $SIG{$name} ) : undef;
    my @mask   = is_a( $mask, 'POSIX::SigSet' )         ? members($mask)                           : ();
    Sandcamel::Host::set_signal_manner( $number, $caller, $flags, $safe, @mask );
    return $SUCCESS;
}

sub sigprocmask ( $how, $set, $previous = undef ) {
    fail('sigset is not of type POSIX::SigSet')    if defined $set      && !is_a( $set,      'POSIX::SigSet' );
    fail('oldsigset is not of type POSIX::SigSet') if defined $previous && !is_a( $previous, 'POSIX::SigSet' );
    my @old = Sandcamel::Host::blocked_signals();
    my @new;
    if    ( !defined $set )                { @new = @old }
    elsif ( $how == POSIX::SIG_BLOCK() )   { @new = ( @old, members($set) ) }
    elsif ( $how == POSIX::SIG_UNBLOCK() ) { @new = grep { !vec $$set, $_ - 1, 1 } @old }
    elsif ( $how == POSIX::SIG_SETMASK() ) { @new = members($set) }
    else                                   { return refuse() }
    fill( $previous, @old ) if $previous;
    Sandcamel::Host::block_only(@new);
    return $SUCCESS;
}

return {
    'sigprocmask(how, sigset, oldsigset = 0)'  => \&sigprocmask,
    'sigpending(sigset)'                       => sub ($set) { fill( $set, Sandcamel::Host::pending_signals() ) },
    'sigsuspend(sigset)'                       => sub ($set) { Sandcamel::Host::suspend( members($set) ) },
    'SigSet::new(packname, ...)'               => \&new_set,
    'SigAction::new(packname, ...)'            => \&new_action,
    'sigaction(sig, optaction, oldaction = 0)' => \&sigaction,
    'raise(sig)'                               => sub ($signal) { kill $signal, $$ },
};
