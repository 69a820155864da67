# Input and output by descriptor number.
package Sandcamel::POSIX::Descriptors;
use v5.36;

sub c_result ($number) { !defined $number ? undef : $number == 0 ? '0 but true' : $number }

sub refuse ($errno) {
    $! = $errno;
    return undef;
}

sub open_file ( $path, $flags = POSIX::O_RDONLY(), $mode = 0666 ) {
    return c_result( Sandcamel::Host::open( $path, $flags, $mode ) );
}

sub read_descriptor {
    my $bytes = Sandcamel::Host::read( $_[0], $_[2] ) // return undef;
    $_[1] = $bytes;
    return c_result( length $bytes );
}

sub write_descriptor ( $descriptor, $bytes, $count ) {
    return c_result( Sandcamel::Host::write( $descriptor, $bytes, $count ) );
}

sub fstat ($descriptor) {
    open my $copy, '<&', int $descriptor or return;
    return stat $copy;
}

return {
    'open(filename, flags = O_RDONLY, mode = 0666)' => \&open_file,
    'creat(filename, mode)'                         => sub ( $path, $mode ) {
        open_file( $path, POSIX::O_WRONLY() | POSIX::O_CREAT() | POSIX::O_TRUNC(), $mode );
    },
    'close(fd)'                 => sub { c_result(&Sandcamel::Host::close) },
    'read(fd, buffer, nbytes)'  => \&read_descriptor,
    'write(fd, buffer, nbytes)' => \&write_descriptor,
    'lseek(fd, offset, whence)' => sub { &Sandcamel::Host::lseek // -1 },
    'dup(fd)'                   => sub { c_result(&Sandcamel::Host::dup) },
    'dup2(fd1, fd2)'            => sub { c_result(&Sandcamel::Host::dup2) },
    'access(filename, mode)'    => sub { c_result(&Sandcamel::Host::access) },
    'fstat(fd)'                 => \&fstat,
    'pipe()'                    => sub () { my @ends = grep { defined } Sandcamel::Host::pipe(); @ends[ 0 .. $#ends ] },
    'mkfifo(filename, mode)'    => sub (@) { refuse( POSIX::ENOSYS() ) },
    'ttyname(fd)'               => sub (@) { refuse( POSIX::ENOTTY() ) },
    'getcwd()'                  => sub () { Internals::getcwd() },
};
