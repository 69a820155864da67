# Storable's functions for files and handles.
package Sandcamel::Storable::Files;
use v5.36;
use Sandcamel::Caller 'fail';

my ( $MAGIC, $OLD_MAGIC ) = qw(pst0 perl-store);

# An error of the writer or the reader names this file, where the caller's line is of more use.
sub for_caller ( $function, @arguments ) {
    my ( $result, $error );
    {
        local ( $@, $SIG{__DIE__} );
        return $result if eval { $result = $function->(@arguments); 1 };
        $error = $@;
    }
    fail($1) if !ref $error && $error =~ /\A(.*) at \Q${\ __FILE__ }\E line \d+.*\n\z/s;
    die $error;
}

sub handle_of ($handle) {
    $handle = do { no strict 'refs'; \*{ $handle =~ /::/ ? $handle : "main::$handle" } }
      if defined $handle && ref \$handle eq 'SCALAR';
    defined $handle && defined fileno $handle or fail('not a valid file descriptor');
    return $handle;
}

sub print_image ( $image, $handle ) {
    local ( $\, $, );
    return ( print {$handle} $MAGIC, $image ) || undef;
}

sub store_file ( $freeze, $data = undef, @path ) {
    ref $data  or fail('not a reference');
    @path == 1 or fail('wrong argument number');
    my $image = for_caller( $freeze, $data );
    open my $file, '>:raw', $path[0] or fail("can't create $path[0]: $!");
    return print_image( $image, $file ) && close $file || undef;
}

sub store_handle ( $freeze, $data = undef, @handle ) {
    ref $data    or fail('not a reference');
    @handle == 1 or fail('too many arguments');
    my $handle = handle_of(@handle);
    return print_image( for_caller( $freeze, $data ), $handle );
}

sub fd_retrieve ( $handle = undef, $flags = undef, @ ) {
    return for_caller( \&Storable::pretrieve, handle_of($handle), $flags );
}

sub retrieve ( $path = undef, $flags = undef, @ ) {
    open my $file, '<:raw', $path or fail("can't open $path: $!");
    return fd_retrieve( $file, $flags );
}

sub read_machine ( $facts, $bytes ) {
    my @sizes = ( qw(intsize longsize ptrsize), $facts->{version_nv} >= 2.002 ? 'nvsize' : () );
    my $size  = 1 + ord($bytes) + @sizes;
    return undef if length $bytes < $size;
    $facts->@{ 'byteorder', @sizes } = unpack 'C/a C4', $bytes;
    return $size;
}

sub read_magic ( $bytes, $path = undef ) {
    my $magic = $bytes =~ s/\A($MAGIC|$OLD_MAGIC)// ? $1 : $path ? return undef : '';
    my %facts = $magic ? ( file => $path || 1 ) : ();
    my $size  = length $magic;
    if ( $magic eq $OLD_MAGIC && ord $bytes > 1 ) {
        @facts{qw(version version_nv netorder)} = ( -1, -1, 0 );
    }
    else {
        return undef if !length $bytes;
        my ( $major, $network_order ) = ( ord($bytes) >> 1, ord($bytes) & 1 );
        return undef if $major > 4 || $major > 1 && length $bytes < 2;
        @facts{qw(major netorder version version_nv)} = ( $major, $network_order, $major, $major );
        if ( $major > 1 ) {
            my $minor = ord substr $bytes, 1;
            @facts{qw(minor version version_nv)} = ( $minor, "$major.$minor", sprintf '%d.%03d', $major, $minor );
        }
        $size += length substr $bytes, 0, $major > 1 ? 2 : 1, '';
    }
    $size += read_machine( \%facts, $bytes ) // return undef if !$facts{netorder};
    return { %facts, hdrsize => $size };
}

sub file_magic ($path) {
    open my $file, '<:raw', $path or fail("Can't open '$path': $!");
    read $file, my ($bytes), 32;
    return read_magic( $bytes // '', $path );
}

my %functions = (
    store       => sub (@arguments) { store_file( \&Storable::mstore,       @arguments ) },
    nstore      => sub (@arguments) { store_file( \&Storable::net_mstore,   @arguments ) },
    store_fd    => sub (@arguments) { store_handle( \&Storable::mstore,     @arguments ) },
    nstore_fd   => sub (@arguments) { store_handle( \&Storable::net_mstore, @arguments ) },
    retrieve    => \&retrieve,
    fd_retrieve => \&fd_retrieve,
    retrieve_fd => \&fd_retrieve,
    read_magic  => \&read_magic,
    file_magic  => \&file_magic,
);

# No other process shares the files, so there is nobody to lock out.
$functions{"lock_$_"} = $functions{$_} for qw(store nstore retrieve);

return \%functions;
