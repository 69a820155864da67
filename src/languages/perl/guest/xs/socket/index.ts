import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import type { XsModule } from '../types.ts';
import {
  bigEndian,
  formatIpv4,
  formatIpv6,
  parseDottedQuad,
  parseIpv6,
  parseLooseIpv4,
  readBigEndian,
} from './addresses.ts';

const FAMILY = { unix: 1, inet: 2, inet6: 10 };
const BYTES = { ipv4: 4, ipv6: 16, sockaddrIn: 16, sockaddrIn6: 28, path: 108 };
/** Longer text is no address. */
const MAX_TEXT_BYTES = 256;
const MAX_PORT = 0xffff;
const NULS = '\0'.repeat(BYTES.path);
const LOOPBACK = '\x7f\0\0\x01';

function littleEndian(number: number, size: 2 | 4): string {
  const low = String.fromCharCode(number & 0xff, (number >>> 8) & 0xff);
  return size === 2 ? low : low + String.fromCharCode((number >>> 16) & 0xff, number >>> 24);
}

function familyOf(address: string): number {
  return address.charCodeAt(0) + 256 * address.charCodeAt(1);
}

/** The start of an argument that must be bytes. Its whole length is checked against `size`, if one is given. */
function bytesOf({ referents, scalars, values }: Api, name: string, sv: Sv, size?: number): string {
  let text = scalars.span(sv);
  if (values.isUtf8(sv)) {
    const copy = referents.temporary(scalars.fromSpan(text, true));
    if (!scalars.downgrade(copy)) values.croak(`Wide character in Socket::${name}`);
    text = scalars.span(copy);
  }
  if (size !== undefined && text.length !== size) {
    values.croak(`Bad arg length for Socket::${name}, length is ${text.length}, should be ${size}`);
  }
  return scalars.binary({ start: text.start, length: Math.min(text.length, MAX_TEXT_BYTES) });
}

function addressOf(api: Api, name: string, sv: Sv, size?: number): string {
  if (!api.values.isDefined(api.values.fetch(sv))) api.values.croak(`Undefined address for Socket::${name}`);
  return bytesOf(api, name, sv, size);
}

function ofFamily({ values }: Api, name: string, address: string, family: number): string {
  const found = familyOf(address);
  if (found !== family) values.croak(`Bad address family for Socket::${name}, got ${found}, should be ${family}`);
  return address;
}

function portOf({ calls, scalars, values }: Api, name: string, sv: Sv): string {
  const port = values.isDefined(values.fetch(sv)) ? scalars.int(sv) >>> 0 : 0;
  if (port > MAX_PORT) {
    calls.warnAlways(`Port number above 0xFFFF, will be truncated to ${port & MAX_PORT} for Socket::${name}`);
  }
  return bigEndian(port, 2);
}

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
  'inet_aton(host)'(api: Api, host: Sv): Sv {
    const text = cString(api, host);
    const address = parseDottedQuad(text) ?? (text === 'localhost' ? LOOPBACK : parseLooseIpv4(text));
    if (!address && /[a-z]/i.test(text)) api.system.kernel.attempted.add('network');
    return address ? api.bytesResult(address) : UNDEF;
  },

  'inet_ntoa(ip_address_sv)': (api, address) =>
    api.bytesResult(formatIpv4(bytesOf(api, 'inet_ntoa', address, BYTES.ipv4))),

  'inet_pton(af, host)'(api: Api, family: Sv, host: Sv): Sv {
    const address = (isIpv6(api, 'inet_pton', family) ? parseIpv6 : parseDottedQuad)(cString(api, host));
    return address ? api.bytesResult(address) : UNDEF;
  },

  'inet_ntop(af, ip_address_sv)'(api: Api, family: Sv, sv: Sv): Sv {
    const address = bytesOf(api, 'inet_ntop', sv);
    const size = isIpv6(api, 'inet_ntop', family) ? BYTES.ipv6 : BYTES.ipv4;
    if (address.length !== size) {
      const name = size === BYTES.ipv6 ? 'AF_INET6' : 'AF_INET';
      api.values.croak(`Bad address length for Socket::inet_ntop on ${name}; got ${address.length}, should be ${size}`);
    }
    return api.bytesResult(size === BYTES.ipv6 ? formatIpv6(address) : formatIpv4(address));
  },

  'sockaddr_family(sockaddr)'(api: Api, sv: Sv): Sv {
    const start = api.scalars.bytes(sv, 2);
    if (start.length === 2) return api.integerResult(familyOf(start));
    return api.values.croak(
      `Bad arg length for Socket::sockaddr_family, length is ${start.length}, should be at least 2`,
    );
  },

  'pack_sockaddr_in(port_sv, ip_address_sv)'(api: Api, port: Sv, address: Sv): Sv {
    const name = 'pack_sockaddr_in';
    const fields = portOf(api, name, port) + addressOf(api, name, address, BYTES.ipv4);
    return api.bytesResult(`${littleEndian(FAMILY.inet, 2)}${fields}\0\0\0\0\0\0\0\0`);
  },

  'unpack_sockaddr_in(sin_sv)'(api: Api, sv: Sv): Sv | Sv[] {
    const name = 'unpack_sockaddr_in';
    const packed = ofFamily(api, name, addressOf(api, name, sv, BYTES.sockaddrIn), FAMILY.inet);
    const address = api.bytesResult(packed.slice(4, 8));
    return api.calls.wantsList ? [api.scalars.newInteger(readBigEndian(packed, 2, 2)), address] : address;
  },

  'pack_sockaddr_in6(port_sv, sin6_addr, scope_id=0, flowinfo=0)'(
    api: Api,
    port: Sv,
    host: Sv,
    scope?: Sv,
    flow?: Sv,
  ): Sv {
    const [name, { scalars }] = ['pack_sockaddr_in6', api];
    const start = littleEndian(FAMILY.inet6, 2) + portOf(api, name, port) + bigEndian(flow ? scalars.int(flow) : 0, 4);
    const address = addressOf(api, name, host, BYTES.ipv6);
    return api.bytesResult(start + address + littleEndian(scope ? scalars.int(scope) : 0, 4));
  },

  'unpack_sockaddr_in6(sin6_sv)'(api: Api, sv: Sv): Sv | Sv[] {
    const [name, { scalars }] = ['unpack_sockaddr_in6', api];
    const packed = ofFamily(api, name, addressOf(api, name, sv, BYTES.sockaddrIn6), FAMILY.inet6);
    const address = api.bytesResult(packed.slice(8, 24));
    if (!api.calls.wantsList) return address;
    const scope = familyOf(packed.slice(24)) + 0x10000 * familyOf(packed.slice(26));
    const [port, flow] = [readBigEndian(packed, 2, 2), readBigEndian(packed, 4, 4)];
    return [scalars.newInteger(port), address, scalars.newInteger(scope), scalars.newInteger(flow)];
  },

  /** An abstract address, which starts with a NUL, is as long as its path. */
  'pack_sockaddr_un(pathname)'(api: Api, sv: Sv): Sv {
    const { calls, scalars, values } = api;
    if (!values.isDefined(values.fetch(sv))) values.croak('Undefined path for Socket::pack_sockaddr_un');
    const { start, length } = scalars.span(sv);
    const path = scalars.binary({ start, length: Math.min(length, BYTES.path) });
    if (length > BYTES.path) {
      const limit = `maximum supported length (${BYTES.path})`;
      calls.warnAlways(`Path length (${length}) is longer than ${limit} and will be truncated`);
    }
    const isAbstract = path.length > 1 && path.startsWith('\0');
    return api.bytesResult(littleEndian(FAMILY.unix, 2) + (isAbstract ? path : path + NULS.slice(path.length)));
  },

  'unpack_sockaddr_un(sun_sv)'(api: Api, sv: Sv): Sv {
    const name = 'unpack_sockaddr_un';
    const packed = ofFamily(api, name, addressOf(api, name, sv).padEnd(2, '\0'), FAMILY.unix);
    const path = packed.slice(2, 2 + BYTES.path);
    return api.bytesResult(path.indexOf('\0') > 0 ? path.slice(0, path.indexOf('\0')) : path);
  },
};
