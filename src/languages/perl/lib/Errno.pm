package Errno;

# Linux's error numbers, which are also what $! holds here.

use strict;
use warnings;
use Exporter 'import';

our $VERSION = '1.38';

my %number_of;

BEGIN {
    %number_of = Sandcamel::Host::error_numbers();
    for my $name ( keys %number_of ) {
        my $number = $number_of{$name};
        Internals::SvREADONLY( $number, 1 );

        # A reference in the stash is a constant sub, unless a glob is there first.
        if ( exists $Errno::{$name} ) {
            no strict 'refs';
            *{$name} = sub () { $number_of{$name} + 0 };
        }
        else { $Errno::{$name} = \$number }
    }
    mro::method_changed_in(__PACKAGE__);
}

our @EXPORT_OK   = sort keys %number_of;
our %EXPORT_TAGS = (
    POSIX => [
        qw(E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBUSY ECHILD ECONNABORTED
          ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG EHOSTDOWN EHOSTUNREACH
          EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE ENAMETOOLONG ENETDOWN ENETRESET
          ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOMEM ENOPROTOOPT ENOSPC ENOSYS ENOTBLK ENOTCONN
          ENOTDIR ENOTEMPTY ENOTSOCK ENOTTY ENXIO EOPNOTSUPP EPERM EPFNOSUPPORT EPIPE EPROTONOSUPPORT EPROTOTYPE
          ERANGE EREMOTE ERESTART EROFS ESHUTDOWN ESOCKTNOSUPPORT ESPIPE ESRCH ESTALE ETIMEDOUT ETOOMANYREFS ETXTBSY
          EUSERS EWOULDBLOCK EXDEV)
    ],
);

# Perl calls this when it first sees %!.
sub _tie_it { tie %{ $_[0] }, __PACKAGE__; return }

sub TIEHASH { return bless {}, $_[0] }
sub EXISTS  { return exists $number_of{ $_[1] } }

sub FETCH {
    my $number = $number_of{ $_[1] } // return '';
    return $! == $number ? $number : 0;
}

sub FIRSTKEY { keys %number_of; return scalar each %number_of }
sub NEXTKEY  { return scalar each %number_of }

sub STORE {
    require Carp;
    Carp::confess('ERRNO hash is read only!');
}
sub DELETE { goto &STORE }
sub CLEAR  { goto &STORE }

1;
