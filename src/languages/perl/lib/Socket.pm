# Socket's constants and its conversions of addresses. There is no network, so the only name it knows is localhost.
package Socket;
use v5.36;
use Exporter 'import';
use Sandcamel::Caller            ();
use Sandcamel::Socket::Constants ();

our $VERSION = '2.038';
our ( $CR, $LF, $CRLF ) = ( "\r", "\n", "\r\n" );

my ( %default, %on_request );

BEGIN {
    %default = (
        %Sandcamel::Socket::Constants::DEFAULT,
        INADDR_ANY       => "\0\0\0\0",
        INADDR_LOOPBACK  => "\x7f\0\0\1",
        INADDR_BROADCAST => "\xff" x 4,
        INADDR_NONE      => "\xff" x 4,
    );
    %on_request = (
        %Sandcamel::Socket::Constants::ON_REQUEST,
        IN6ADDR_ANY      => "\0" x 16,
        IN6ADDR_LOOPBACK => "\0" x 15 . "\1",
        CR               => "\r",
        LF               => "\n",
        CRLF             => "\r\n",
    );
    require constant;
    constant->import( { %default, %on_request } );
}

our @EXPORT = (
    keys %default,
    qw(inet_aton inet_ntoa sockaddr_family),
    map { ( "sockaddr_$_", "pack_sockaddr_$_", "unpack_sockaddr_$_" ) } qw(in in6 un)
);
our @EXPORT_OK   = ( keys %on_request, qw(inet_pton inet_ntop getaddrinfo getnameinfo $CR $LF $CRLF) );
our %EXPORT_TAGS = (
    all      => [ @EXPORT, @EXPORT_OK ],
    crlf     => [qw(CR LF CRLF $CR $LF $CRLF)],
    addrinfo => [ grep { /\A(?:get|AI_|NIx?_|EAI_)/ } @EXPORT_OK ],
);

my $SUN_PATH_BYTES = 108;

my sub sized ( $function, $bytes, $size ) {
    defined $bytes               or Sandcamel::Caller::fail("Undefined address for Socket::$function");
    utf8::downgrade( $bytes, 1 ) or Sandcamel::Caller::fail("Wide character in Socket::$function");
    return $bytes if length $bytes == $size;
    my $what = $function eq 'inet_ntop' ? 'address' : 'arg';
    Sandcamel::Caller::fail(
        $what eq 'arg'
        ? sprintf( 'Bad arg length for Socket::%s, length is %d, should be %d', $function, length $bytes, $size )
        : sprintf(
            'Bad address length for Socket::inet_ntop on IPv%d; got %d, should be %d', $size == 4 ? 4 : 6,
            length $bytes,                                                             $size
        )
    );
}

my sub fields ( $function, $address, $family, $template ) {
    my ( $found, @fields ) = unpack "v $template", sized( $function, $address, length pack "x2 x[$template]" );
    $found == $family
      or Sandcamel::Caller::fail("Bad address family for Socket::$function, got $found, should be $family");
    return @fields;
}

my sub check_family ( $function, $family ) {
    return if $family == AF_INET || $family == AF_INET6;
    Sandcamel::Caller::fail(
        "Bad address family for Socket::$function, got $family, should be either AF_INET or AF_INET6");
}

my sub dotted_quad ($text) {
    my @parts = split /\./, $text, -1;
    return @parts == 4 && !grep( { !/\A(?:0|[1-9][0-9]{0,2})\z/ || $_ > 255 } @parts ) ? pack 'C4', @parts : undef;
}

my sub colon_groups ($text) {
    if ( $text =~ /\A(.*:)([^:]*\.[^:]*)\z/ ) {
        my ( $head, $tail ) = ( $1, $2 );
        $text = $head . join ':', unpack '(H4)2', dotted_quad($tail) // return undef;
    }
    my ( $before, $after, @extra ) = map { [ split /:/, $_, -1 ] } split /::/, $text, -1;
    my $missing = 8 - @{ $before // return undef } - @{ $after // [] };
    return undef if @extra || ( $after ? $missing < 1 : $missing );
    my @groups = ( @$before, (0) x $missing, @{ $after // [] } );
    return grep( { !/\A[0-9a-f]{1,4}\z/i } @groups ) ? undef : pack 'n8', map { hex } @groups;
}

# As in C, parts may be octal or hexadecimal, and the last one fills the bytes that are left.
sub inet_aton ($host) {
    return INADDR_LOOPBACK if ( $host //= '' ) eq 'localhost';
    my @parts =
      map { /\A(?:0[0-7]{0,11}|0x[0-9a-f]{1,8})\z/i ? oct : /\A[1-9][0-9]*\z/ ? $_ : return undef } split /\./, $host,
      -1;
    my $last = pop @parts // return undef;
    return undef if @parts > 3 || grep( { $_ > 255 } @parts ) || $last >= 256**( 4 - @parts );
    return pack( 'C*', @parts ) . substr pack( 'N', $last ), scalar @parts;
}

sub inet_ntoa ($address) { join '.', unpack 'C4', sized( inet_ntoa => $address // '', 4 ) }

sub inet_pton ( $family, $text ) {
    check_family( inet_pton => $family );
    return $family == AF_INET ? dotted_quad($text) : colon_groups($text);
}

sub inet_ntop ( $family, $address ) {
    check_family( inet_ntop => $family );
    return inet_ntoa( sized( inet_ntop => $address, 4 ) ) if $family == AF_INET;
    my $text = sprintf '%x:' x 7 . '%x', unpack 'n8', sized( inet_ntop => $address, 16 );
    return ( $1 ? '::ffff:' : '::' ) . inet_ntoa( substr $address, 12 ) if $text =~ /\A(?:0:){5}(?:(ffff):|0:(?!0:))/;
    my ($longest) = sort { length $b <=> length $a } $text =~ /\b(0(?::0)+)\b/g;
    return $longest ? $text =~ s/:?\b$longest\b:?/::/r : $text;
}

sub sockaddr_family ($address) {
    return unpack 'v', $address if length $address >= 2;
    Sandcamel::Caller::fail( sprintf 'Bad arg length for Socket::sockaddr_family, length is %d, should be at least 2',
        length $address );
}

sub pack_sockaddr_in ( $port, $address ) {
    pack 'v n a4 x8', AF_INET, $port // 0, sized( pack_sockaddr_in => $address, 4 );
}

sub pack_sockaddr_in6 ( $port, $address, $scope = 0, $flow = 0 ) {
    return pack 'v n N a16 V', AF_INET6, $port // 0, $flow, sized( pack_sockaddr_in6 => $address, 16 ), $scope;
}

sub pack_sockaddr_un ($path) { pack "v a$SUN_PATH_BYTES", AF_UNIX, $path }

sub unpack_sockaddr_in ($packed) {
    my ( $port, $address ) = fields( unpack_sockaddr_in => $packed, AF_INET, 'n a4 x8' );
    return wantarray ? ( $port, $address ) : $address;
}

sub unpack_sockaddr_in6 ($packed) {
    my ( $port, $flow, $address, $scope ) = fields( unpack_sockaddr_in6 => $packed, AF_INET6, 'n N a16 V' );
    return wantarray ? ( $port, $address, $scope, $flow ) : $address;
}

sub unpack_sockaddr_un ($packed) {
    my ($path) =
      fields( unpack_sockaddr_un => pack( 'a' . ( 2 + $SUN_PATH_BYTES ), $packed ), AF_UNIX, "a$SUN_PATH_BYTES" );
    return $path =~ s/\A([^\0]+)\0.*/$1/sr;
}

sub sockaddr_in  { wantarray ? &unpack_sockaddr_in  : &pack_sockaddr_in }
sub sockaddr_in6 { wantarray ? &unpack_sockaddr_in6 : &pack_sockaddr_in6 }
sub sockaddr_un  { wantarray ? &unpack_sockaddr_un  : &pack_sockaddr_un }

my sub no_resolver () {
    require Scalar::Util;
    require Errno;
    $! = Errno::ENOSYS();
    return Scalar::Util::dualvar( EAI_SYSTEM, "$!" );
}

sub getaddrinfo (@) { no_resolver() }
sub getnameinfo (@) { no_resolver() }

1;
