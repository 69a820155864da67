# Socket's constants and exports. Its conversions of addresses are in guest/xs/socket.
package Socket;
use v5.36;
use warnings::register;
use Exporter 'import';
use Sandcamel::Lazy              ();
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
my @RARE = ( qw(getaddrinfo getnameinfo), map { ( "pack_$_", "unpack_$_" ) } qw(ip_mreq ip_mreq_source ipv6_mreq) );
our @EXPORT_OK   = ( keys %on_request, @RARE, qw(inet_pton inet_ntop $CR $LF $CRLF) );
our %EXPORT_TAGS = (
    all      => [ @EXPORT, @EXPORT_OK ],
    crlf     => [qw(CR LF CRLF $CR $LF $CRLF)],
    addrinfo => [ grep { /\A(?:get|AI_|NIx?_|EAI_)/ } @EXPORT_OK ],
);

Sandcamel::Host::load_module(__PACKAGE__);

my sub usage ($forms) {
    require Carp;
    Carp::croak("usage:   $forms");
}

sub sockaddr_in {
    if ( @_ == 6 && !wantarray ) {
        warnings::warnif('6-ARG sockaddr_in call is deprecated');
        return pack_sockaddr_in( $_[1], inet_aton( join '.', @_[ 2 .. 5 ] ) );
    }
    return @_ == 1 ? unpack_sockaddr_in(@_) : usage('(port,iaddr) = sockaddr_in(sin_sv)') if wantarray;
    return @_ == 2 ? pack_sockaddr_in(@_)   : usage('sin_sv = sockaddr_in(port,iaddr))');
}

sub sockaddr_in6 {
    return @_ == 1      ? unpack_sockaddr_in6(@_) : usage('(port,in6addr,scope_id,flowinfo) = sockaddr_in6(sin6_sv)') if wantarray;
    return 2 <= @_ <= 4 ? pack_sockaddr_in6(@_)   : usage('sin6_sv = sockaddr_in6(port,in6addr,[scope_id,[flowinfo]])');
}

sub sockaddr_un {
    return @_ == 1 ? unpack_sockaddr_un(@_) : usage('(filename) = sockaddr_un(sun_sv)') if wantarray;
    return @_ == 1 ? pack_sockaddr_un(@_)   : usage('sun_sv = sockaddr_un(filename)');
}

for my $name (@RARE) {
    my $file = $name =~ /info/ ? 'Sandcamel/Socket/Resolver.pm' : 'Sandcamel/Socket/Multicast.pm';
    no strict 'refs';
    *$name = sub { goto &{ Sandcamel::Lazy::part($file)->{$name} } };
}

1;
