# Storable's functions: headers, strings and files around the writer and the reader.
package Sandcamel::Storable::Images;
use v5.36;
use Sandcamel::Caller 'fail';
use Sandcamel::Storable::Reader ();
use Sandcamel::Storable::Writer ();

my $FILE_MAGIC = 'pst0';

# The order of bytes, then the sizes of int, long, a pointer and a double.
my $MACHINE = pack 'C/a C4', '12345678', 4, 8, 8, 8;

sub image ( $data, $network_order, $cloning = !!0 ) {
    ref $data or fail('not a reference');
    $Storable::_network_order = !!$network_order;
    local $Storable::_storing = !!1;
    my $version = pack 'CC', Storable::BIN_MAJOR() * 2 + $network_order, Storable::BIN_MINOR();
    return
        $version
      . ( $network_order ? '' : $MACHINE )
      . Sandcamel::Storable::Writer::write_item( $data, $network_order, $cloning );
}

# `$take` gives the next so many bytes, or fewer at the end.
sub read_image ( $take, $source, $flags, $cloning = !!0 ) {
    my ( $first, $minor ) = unpack 'CC', $take->(2);
    defined $minor or fail("Magic number checking on storable $source failed");
    my ( $major, $network_order ) = ( $first >> 1, $first & 1 );
    if ( $major != Storable::BIN_MAJOR() || $minor > Storable::BIN_MINOR() && !$Storable::accept_future_minor ) {
        my $ours = Storable::BIN_MAJOR() . '.' . Storable::BIN_MINOR();
        my $age  = $major < Storable::BIN_MAJOR() ? 'older' : 'more recent';
        fail("Storable binary image v$major.$minor $age than I am (v$ours)");
    }
    $network_order or $take->( length $MACHINE ) eq $MACHINE or fail('Byte order is not compatible');
    $Storable::_network_order = !!$network_order;
    local $Storable::_retrieving = !!1;
    return Sandcamel::Storable::Reader::read_item( $take, $network_order, $flags // $Storable::flags, $cloning );
}

sub taker ($bytes) {
    return sub ($count) { substr $bytes, 0, $count, '' };
}

sub freeze  ( $data = undef, @ ) { image( $data, 0 ) }
sub nfreeze ( $data = undef, @ ) { image( $data, 1 ) }

sub thaw ( $bytes = undef, $flags = undef, @ ) {
    return undef if !defined $bytes;
    utf8::downgrade( $bytes, 1 ) or fail('Frozen string corrupt - contains characters outside 0-255');
    return read_image( taker($bytes), 'string', $flags );
}

sub dclone (@arguments) {
    @arguments == 1   or fail('Usage: Storable::dclone(sv)');
    ref $arguments[0] or fail('Not a reference');
    return read_image( taker( image( $arguments[0], 0, !!1 ) ), 'string', Storable::FLAGS_COMPAT(), !!1 );
}

sub handle_of ($handle) {
    $handle = do { no strict 'refs'; \*{"main::$handle"} } if defined $handle && ref \$handle eq 'SCALAR';
    defined $handle && defined fileno $handle or fail('not a valid file descriptor');
    return $handle;
}

sub print_image ( $image, $handle ) {
    local ( $\, $, );
    return ( print {$handle} $FILE_MAGIC, $image ) || undef;
}

sub store_file ( $network_order, $data = undef, @path ) {
    my $image = image( $data, $network_order );
    @path == 1 or fail('wrong argument number');
    open my $file, '>:raw', $path[0] or fail("can't create $path[0]: $!");
    return print_image( $image, $file ) && close $file || undef;
}

sub store     (@arguments)       { store_file( 0, @arguments ) }
sub nstore    (@arguments)       { store_file( 1, @arguments ) }
sub store_fd  ( $data, $handle ) { print_image( image( $data, 0 ), handle_of($handle) ) }
sub nstore_fd ( $data, $handle ) { print_image( image( $data, 1 ), handle_of($handle) ) }

sub fd_retrieve ( $name, $flags = undef ) {
    my $handle = handle_of($name);
    my $take   = sub ($count) { read $handle, my ($bytes), $count; $bytes // '' };
    my $magic  = $take->( length $FILE_MAGIC );
    length $magic == length $FILE_MAGIC or fail('Magic number checking on storable file failed');
    $magic eq $FILE_MAGIC               or fail('File is not a perl storable');
    return read_image( $take, 'file', $flags );
}

sub retrieve ( $path, $flags = undef ) {
    open my $file, '<:raw', $path or fail("can't open $path: $!");
    return fd_retrieve( $file, $flags );
}

sub retrieve_fd { goto &fd_retrieve }

# No other process shares the files, so there is nobody to lock out.
sub lock_store    { goto &store }
sub lock_nstore   { goto &nstore }
sub lock_retrieve { goto &retrieve }

sub read_magic ( $bytes, $path = undef ) {
    my $size = $bytes =~ s/\A$FILE_MAGIC// ? length $FILE_MAGIC : defined $path ? return undef : 0;
    my ( $first, $minor, $order, @sizes ) = unpack 'C C C/a C4', $bytes . "\0" x 5;
    my ( $major, $network_order ) = ( $first >> 1, $first & 1 );
    return undef if length $bytes < 2 || $major > 4;
    my %facts = ( major => $major, minor => $minor, netorder => $network_order, version => "$major.$minor" );
    $facts{version_nv}                                    = sprintf '%d.%03d', $major, $minor;
    $facts{hdrsize}                                       = $size + ( $network_order ? 2 : 7 + length $order );
    $facts{file}                                          = $path              if defined $path;
    @facts{qw(byteorder intsize longsize ptrsize nvsize)} = ( $order, @sizes ) if !$network_order;
    return \%facts;
}

sub file_magic ($path) {
    open my $file, '<:raw', $path or fail("Can't open '$path': $!");
    read $file, my ($bytes), 32;
    return read_magic( $bytes, $path );
}

1;
