# The structures with which a socket joins a multicast group.
package Sandcamel::Socket::Multicast;
use v5.36;
use Sandcamel::Caller 'fail';

my sub sized ( $function, $bytes, $size ) {
    utf8::downgrade( $bytes, 1 ) or fail("Wide character in Socket::$function");
    length $bytes == $size       or fail("Bad arg length for Socket::$function, length is ${\ length $bytes }, should be $size");
    return $bytes;
}

my sub addresses ( $function, @addresses ) {
    return join '', map { sized( $function, $_ // Socket::INADDR_ANY(), 4 ) } @addresses;
}

return {
    pack_ip_mreq   => sub ( $group, $interface = undef ) { addresses( pack_ip_mreq => $group, $interface ) },
    unpack_ip_mreq => sub ($packed) { unpack 'a4 a4', sized( unpack_ip_mreq => $packed, 8 ) },

    pack_ip_mreq_source =>
      sub ( $group, $source, $interface = undef ) { addresses( pack_ip_mreq_source => $group, $interface, $source ) },
    unpack_ip_mreq_source => sub ($packed) { ( unpack '(a4)3', sized( unpack_ip_mreq_source => $packed, 12 ) )[ 0, 2, 1 ] },

    pack_ipv6_mreq   => sub ( $group, $interface ) { pack 'a16 V', sized( pack_ipv6_mreq => $group, 16 ), $interface },
    unpack_ipv6_mreq => sub ($packed) { unpack 'a16 V', sized( unpack_ipv6_mreq => $packed, 20 ) },
};
