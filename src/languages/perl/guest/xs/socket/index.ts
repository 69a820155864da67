import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import type { XsModule } from '../types.ts';
import { formatIpv4, formatIpv6, parseDottedQuad, parseIpv6, parseLooseIpv4 } from './addresses.ts';
import { bytesOf, FAMILY, IPV4_BYTES, IPV6_BYTES } from './arguments.ts';
import { SOCKET_STRUCTURES } from './structures.ts';

/** Longer text is no address. */
const MAX_TEXT_BYTES = 256;
const LOOPBACK = '\x7f\0\0\x01';

function isIpv6({ scalars, values }: Api, name: string, sv: Sv): boolean {
  const family = scalars.int(sv);
  if (family === FAMILY.inet || family === FAMILY.inet6) return family === FAMILY.inet6;
  return values.croak(`Bad address family for Socket::${name}, got ${family}, should be either AF_INET or AF_INET6`);
}

function cString({ scalars }: Api, sv: Sv): string {
  const text = scalars.bytes(sv, MAX_TEXT_BYTES);
  return text.includes('\0') ? text.slice(0, text.indexOf('\0')) : text;
}

export const SOCKET: XsModule = {
  ...SOCKET_STRUCTURES,

  'inet_aton(host)'(api: Api, host: Sv): Sv {
    const text = cString(api, host);
    const address = parseDottedQuad(text) ?? (text === 'localhost' ? LOOPBACK : parseLooseIpv4(text));
    if (!address && /[a-z]/i.test(text)) api.system.kernel.attempted.add('network');
    return address ? api.bytesResult(address) : UNDEF;
  },

  'inet_ntoa(ip_address_sv)': (api, address) =>
    api.bytesResult(formatIpv4(api.scalars.binary(bytesOf(api, 'inet_ntoa', address, IPV4_BYTES)))),

  'inet_pton(af, host)'(api: Api, family: Sv, host: Sv): Sv {
    const address = (isIpv6(api, 'inet_pton', family) ? parseIpv6 : parseDottedQuad)(cString(api, host));
    return address ? api.bytesResult(address) : UNDEF;
  },

  'inet_ntop(af, ip_address_sv)'(api: Api, family: Sv, sv: Sv): Sv {
    const address = bytesOf(api, 'inet_ntop', sv);
    const size = isIpv6(api, 'inet_ntop', family) ? IPV6_BYTES : IPV4_BYTES;
    if (address.length !== size) {
      const name = size === IPV6_BYTES ? 'AF_INET6' : 'AF_INET';
      api.values.croak(`Bad address length for Socket::inet_ntop on ${name}; got ${address.length}, should be ${size}`);
    }
    return api.bytesResult((size === IPV6_BYTES ? formatIpv6 : formatIpv4)(api.scalars.binary(address)));
  },
};
