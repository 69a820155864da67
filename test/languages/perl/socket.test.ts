import { test } from 'node:test';
import fc from 'fast-check';
import { usePerl } from './compare.ts';

const { agreeOn, testAgainstNative } = usePerl();

test('IPv6 addresses are read and written as by glibc', () => {
  const group = fc.constantFrom('0', '0', '0', '1', 'ffff', 'A0b');
  const piece = fc.oneof(group, group, fc.constantFrom('', '', '1.2.3.4', '12345'));
  const address = fc.oneof(fc.array(group, { minLength: 8, maxLength: 8 }), fc.array(piece, { maxLength: 9 }));
  return agreeOn(
    'use Socket ":all"; while (<STDIN>) { chomp; $a = inet_pton AF_INET6, $_; say $a ? inet_ntop AF_INET6, $a : "bad" }',
    fc.sample(address, { seed: 4, numRuns: 2000 }).map((groups) => groups.join(':')),
  );
});

testAgainstNative({
  'IPv4 addresses':
    'use Socket; say inet_ntoa inet_aton $_ for qw(10.0.0.1 127.1 0x7f.010.3 16909060); inet_ntoa "abc"',
  'socket addresses':
    'use Socket qw(:DEFAULT :crlf IN6ADDR_LOOPBACK); say unpack "H*", $_ for scalar sockaddr_in(80, INADDR_LOOPBACK), pack_sockaddr_in6(1, IN6ADDR_LOOPBACK, 2), pack_sockaddr_un("/a"), CRLF; say +(sockaddr_in pack_sockaddr_in 80, INADDR_ANY)[0], unpack_sockaddr_un pack_sockaddr_un "/a"',
  'bad arguments':
    'use Socket ":all"; eval { $_->() }, print $@ for sub { inet_ntoa "\\x{100}abc" }, sub { unpack_sockaddr_in undef }, sub { unpack_sockaddr_in "x" x 16 }, sub { inet_pton 7, "" }, sub { sockaddr_family "" }, sub { pack_sockaddr_in 70000, INADDR_ANY }, sub { pack_sockaddr_in 1 }',
  'strict and loose IPv4':
    'use Socket ":all"; say unpack "H*", inet_pton(AF_INET, $_) // "" for qw(1.2.3.4 01.2.3.4 1.2.3 256.1.1.1 0.0.0.0 1..2.3)',
  'multicast requests':
    'use Socket ":all"; say unpack "H*", $_ for pack_ip_mreq("abcd"), pack_ip_mreq_source("abcd", "efgh"), pack_ipv6_mreq("a" x 16, 3), unpack_ip_mreq_source "abcdefghijkl"',
  'numeric addresses need no resolver':
    'use Socket ":all"; for (qw(10.1.2.3 fe80::1 nowhere)) { ($error, @found) = getaddrinfo $_, 80, { flags => AI_NUMERICHOST }; say 0 + $error, " $error"; say "@$_{qw(family socktype protocol)} ", getnameinfo $_->{addr}, NI_NUMERICHOST | NI_NUMERICSERV for @found }',
  'IO::Socket loads': 'use IO::Socket; say SOCK_STREAM, AF_INET',
});
