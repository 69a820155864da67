# Input and output by descriptor number, done through Perl's handles.
package Sandcamel::POSIX::Descriptors;
use v5.36;

# Holds open the descriptors that were made here.
my %handle_of;

sub c_result ($number) { !defined $number ? undef : $number == 0 ? '0 but true' : $number }

sub refuse ($errno) {
    $! = $errno;
    return undef;
}

sub keep ($handle) {
    $handle_of{ fileno $handle } = $handle;
    return c_result( fileno $handle );
}

# A second handle on the same descriptor, which stays open when that handle goes.
sub handle ( $descriptor, $mode ) {
    return refuse( POSIX::EBADF() ) if $descriptor < 0;
    open my $handle, "$mode&=", int $descriptor or return undef;
    binmode $handle;
    return $handle;
}

sub any_handle ($descriptor) { handle( $descriptor, '+<' ) // handle( $descriptor, '>' ) // handle( $descriptor, '<' ) }

sub open_file ( $path, $flags = POSIX::O_RDONLY(), $mode = 0666 ) {
    sysopen my $handle, $path, $flags, $mode or return undef;
    return keep($handle);
}

sub close_descriptor ($descriptor) {
    my $handle = delete $handle_of{ int $descriptor }
      // ( \*STDIN, \*STDOUT, \*STDERR )[ $descriptor < 0 ? 3 : $descriptor ];
    return refuse( POSIX::EBADF() ) if !$handle;
    return close $handle ? c_result(0) : undef;
}

sub read_descriptor {
    my $handle = handle( $_[0], '<' ) // return undef;
    return c_result( sysread $handle, $_[1], $_[2] );
}

sub write_descriptor ( $descriptor, $bytes, $count ) {
    my $handle = handle( $descriptor, '>' ) // return undef;
    utf8::encode($bytes) if utf8::is_utf8($bytes);
    return c_result( syswrite $handle, $bytes, $count );
}

sub lseek ( $descriptor, $offset, $whence ) {
    my $handle = any_handle($descriptor) // return -1;
    return 0 + ( sysseek( $handle, $offset, $whence ) // -1 );
}

sub dup ($descriptor) {
    my $original = any_handle($descriptor) // return undef;
    open my $copy, '+<&', $original or return undef;
    return keep($copy);
}

# Reopening a handle keeps its descriptor's number as long as that is at most $^F.
sub dup2 ( $from, $to ) {
    my $source = any_handle($from) // return undef;
    return c_result($to) if $from == $to;
    my @fillers;
    my $target = $handle_of{$to} // any_handle($to);
    while ( !$target ) {
        return refuse( POSIX::EBADF() ) if $to < 0;
        open my $filler, '<', '/dev/null' or return undef;
        push @fillers, $filler;
        $target = $handle_of{$to} = $filler if fileno $filler == $to;
    }
    local $^F = $to;
    return open( $target, '+<&', $source ) ? c_result($to) : undef;
}

sub access ( $path, $mode ) {
    stat $path or return undef;
    my $is_denied = $mode & POSIX::R_OK() && !-r _ || $mode & POSIX::W_OK() && !-w _ || $mode & POSIX::X_OK() && !-x _;
    return $is_denied ? refuse( POSIX::EACCES() ) : c_result(0);
}

return {
    'open(filename, flags = O_RDONLY, mode = 0666)' => \&open_file,
    'creat(filename, mode)'                         => sub ( $path, $mode ) {
        open_file( $path, POSIX::O_WRONLY() | POSIX::O_CREAT() | POSIX::O_TRUNC(), $mode );
    },
    'close(fd)'                 => \&close_descriptor,
    'read(fd, buffer, nbytes)'  => \&read_descriptor,
    'write(fd, buffer, nbytes)' => \&write_descriptor,
    'lseek(fd, offset, whence)' => \&lseek,
    'dup(fd)'                   => \&dup,
    'dup2(fd1, fd2)'            => \&dup2,
    'access(filename, mode)'    => \&access,
    'fstat(fd)'                 => sub ($descriptor) { stat( any_handle($descriptor) // return ) },
    'pipe()'                    => sub () { refuse( POSIX::ENOSYS() ); return },
    'mkfifo(filename, mode)'    => sub (@) { refuse( POSIX::ENOSYS() ) },
    'ttyname(fd)'               => sub (@) { refuse( POSIX::ENOTTY() ) },
    'getcwd()'                  => sub () { Sandcamel::Lazy::part('Cwd.pm'); Cwd::getcwd() },
};
