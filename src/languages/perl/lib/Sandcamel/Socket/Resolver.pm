# getaddrinfo and getnameinfo, as on a machine without a network: they know numbers, services and localhost.
package Sandcamel::Socket::Resolver;
use v5.36;
use Sandcamel::Caller 'fail';
use Scalar::Util qw(dualvar reftype);
use Socket ':all';

my %TEXT_OF = (
    0                => '',
    EAI_ADDRFAMILY() => 'Address family for hostname not supported',
    EAI_AGAIN()      => 'Temporary failure in name resolution',
    EAI_FAMILY()     => 'ai_family not supported',
    EAI_NONAME()     => 'Name or service not known',
    EAI_SERVICE()    => 'Servname not supported for ai_socktype',
    EAI_SOCKTYPE()   => 'ai_socktype not supported',
);

# Each has a type of socket, and the number and name of its protocol.
my @KINDS = ( [ SOCK_STREAM, IPPROTO_TCP, 'tcp' ], [ SOCK_DGRAM, IPPROTO_UDP, 'udp' ], [ SOCK_RAW, 0, '' ] );

my sub status ($code) { dualvar( $code, $TEXT_OF{$code} ) }

my sub addresses_of ( $host, $flags ) {
    return $flags & AI_PASSIVE ? ( INADDR_ANY, IN6ADDR_ANY ) : ( IN6ADDR_LOOPBACK, INADDR_LOOPBACK ) if $host eq '';
    return $flags & AI_NUMERICHOST ? () : ( IN6ADDR_LOOPBACK, INADDR_LOOPBACK ) if $host eq 'localhost';
    return inet_pton( AF_INET6, $host ) // ( $host =~ /\A[0-9][[:xdigit:]xX.]*\z/ ? inet_aton($host) // () : () );
}

my sub port_of ( $service, $protocol ) {
    return $service =~ /\A[0-9]*\z/ ? ( $service || 0 ) & 0xffff : $protocol ? scalar getservbyname( $service, $protocol ) : undef;
}

my sub family_of ($address) { length $address == 4 ? AF_INET : AF_INET6 }

my sub result ( $address, $service, $type, $protocol, $protocol_name ) {
    my ( $family, $port ) = ( family_of($address), port_of( $service, $protocol_name ) );
    my $packed = $family == AF_INET ? pack_sockaddr_in( $port, $address ) : pack_sockaddr_in6( $port, $address );
    return { family => $family, socktype => $type, protocol => $protocol, addr => $packed, canonname => undef };
}

my sub address_info ( $host = undef, $service = undef, $hints = undef ) {
    ( reftype( $hints //= {} ) // '' ) eq 'HASH' or fail('hints is not a HASH reference');
    my ( $flags, $family, $type, $protocol ) = map { $_ // 0 } $hints->@{qw(flags family socktype protocol)};
    $_ //= '' for $host, $service;
    return status(EAI_NONAME) if "$host$service" eq '' || $flags & AI_NUMERICSERV && $service =~ /[^0-9]/;
    return status(EAI_FAMILY) if !grep { $family == $_ } AF_UNSPEC, AF_INET, AF_INET6;

    my @kinds = grep { ( !$type || $_->[0] == $type ) && ( !$protocol || $_->[1] == $protocol ) } @KINDS;
    return status(EAI_SOCKTYPE) if !@kinds;
    @kinds = grep { defined port_of( $service, $_->[2] ) } @kinds or return status(EAI_SERVICE);

    my @addresses = addresses_of( $host, $flags );
    return status(EAI_NONAME) if !@addresses && $flags & AI_NUMERICHOST;
    if ( !@addresses ) {
        Sandcamel::Host::attempt_network();
        return status(EAI_AGAIN);
    }
    @addresses = grep { !$family || family_of($_) == $family } @addresses or return status(EAI_ADDRFAMILY);

    my @results = map { my $address = $_; map { result( $address, $service, @$_ ) } @kinds } @addresses;
    $results[0]{canonname} = $host if $flags & AI_CANONNAME;
    return status(0), @results;
}

my sub name_info ( $packed, $flags = 0, $omitted = 0 ) {
    defined $packed && !ref $packed or fail('addr is not a string');
    $_ //= 0 for $flags, $omitted;
    my $family = length $packed >= 16 ? sockaddr_family($packed) : AF_UNSPEC;
    return status(EAI_FAMILY) if $family != AF_INET && $family != AF_INET6;
    my ( $port, $address ) = $family == AF_INET ? unpack_sockaddr_in($packed) : unpack_sockaddr_in6($packed);

    my $is_named = !( $flags & NI_NUMERICHOST ) && grep { $address eq $_ } INADDR_LOOPBACK, IN6ADDR_LOOPBACK;
    return status(EAI_NONAME) if !$is_named && $flags & NI_NAMEREQD;
    my $host    = $is_named               ? 'localhost' : inet_ntop( $family, $address );
    my $service = $flags & NI_NUMERICSERV ? undef       : getservbyport( $port, $flags & NI_DGRAM ? 'udp' : 'tcp' );
    return status(0), $omitted & NIx_NOHOST ? undef : $host, $omitted & NIx_NOSERV ? undef : $service // "$port";
}

return { getaddrinfo => \&address_info, getnameinfo => \&name_info };
