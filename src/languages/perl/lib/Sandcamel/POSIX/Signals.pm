# Signal sets, the mask, and `sigaction`, which sets %SIG.
package Sandcamel::POSIX::Signals;
use v5.36;

my $SUCCESS = '0 but true';
my %NAME_OF = reverse Sandcamel::Host::signal_numbers();
delete $NAME_OF{0};

sub new_set ( $class, @signals ) {
    my $set = bless \( my $bits = '' ), $class;
    $set->addset($_) for @signals;
    return $set;
}

sub POSIX::SigSet::addset   ( $set, $signal ) { vec( $$set, $signal, 1 ) = 1; $SUCCESS }
sub POSIX::SigSet::delset   ( $set, $signal ) { vec( $$set, $signal, 1 ) = 0; $SUCCESS }
sub POSIX::SigSet::ismember ( $set, $signal ) { vec $$set, $signal, 1 }
sub POSIX::SigSet::emptyset ($set)            { $$set = '';         $SUCCESS }
sub POSIX::SigSet::fillset  ($set)            { $$set = "\xff" x 9; $SUCCESS }

sub new_action ( $class, $handler = undef, $mask = undef, $flags = 0, @ ) {
    return bless { HANDLER => $handler, MASK => $mask, FLAGS => $flags, SAFE => 0 }, $class;
}

sub field ( $name, $action, @value ) { @value ? $action->{$name} = $value[0] : $action->{$name} }

sub POSIX::SigAction::handler { field( HANDLER => @_ ) }
sub POSIX::SigAction::mask    { field( MASK    => @_ ) }
sub POSIX::SigAction::flags   { field( FLAGS   => @_ ) }
sub POSIX::SigAction::safe    { field( SAFE    => @_ ) }

sub sigaction ( $signal, $action, $previous = undef ) {
    my $name = $NAME_OF{$signal};
    if ( !$name || $action && $name =~ /KILL|STOP/ ) {
        $! = POSIX::EINVAL();
        return undef;
    }
    %$previous  = new_action( 'POSIX::SigAction', $SIG{$name} || 'DEFAULT', new_set('POSIX::SigSet') )->%* if $previous;
    $SIG{$name} = $action->{HANDLER} if $action;
    return $SUCCESS;
}

sub members ($set) { grep { $set->ismember($_) } keys %NAME_OF }

sub fill ( $set, @signals ) {
    $set->emptyset;
    $set->addset($_) for @signals;
    return $SUCCESS;
}

sub sigprocmask ( $how, $set, $previous = undef ) {
    my $mask = new_set( 'POSIX::SigSet', Sandcamel::Host::blocked_signals() );
    my @old  = members($mask);
    if    ( !defined $set )                 { }
    elsif ( $how == POSIX::SIG_BLOCK() )    { $mask->addset($_) for members($set) }
    elsif ( $how == POSIX::SIG_UNBLOCK() )  { $mask->delset($_) for members($set) }
    elsif ( $how == POSIX::SIG_SETMASK() )  { $mask = $set }
    else                                    { $! = POSIX::EINVAL(); return undef }
    Sandcamel::Host::block_only( members($mask) );
    return $previous ? fill( $previous, @old ) : $SUCCESS;
}

return {
    'sigprocmask(how, sigset, oldsigset = 0)'  => \&sigprocmask,
    'sigpending(sigset)'                       => sub ($set) { fill( $set, Sandcamel::Host::pending_signals() ) },
    'SigSet::new(packname, ...)'               => \&new_set,
    'SigAction::new(packname, ...)'            => \&new_action,
    'sigaction(sig, optaction, oldaction = 0)' => \&sigaction,
    'raise(sig)'                               => sub ($signal) { kill $signal, $$ },
};
