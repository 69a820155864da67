import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { partOf, type Span } from '../../c/xs/layout.ts';
import type { XsModule } from '../types.ts';
import { bytesOf, FAMILY, IPV4_BYTES, IPV6_BYTES } from './arguments.ts';

/** Linux's `sockaddr_in`, `sockaddr_in6` and `sockaddr_un`. Each starts with its family, in two bytes. */
const IN = { port: 2, address: 4, bytes: 16 };
const IN6 = { port: 2, flow: 4, address: 8, scope: 24, bytes: 28 };
const UN = { path: 2, pathBytes: 108, bytes: 110 };
const MAX_PORT = 0xffff;

/** The structure that is being packed or unpacked. No Perl code may run while it is in use. */
const bytes = new Uint8Array(UN.bytes);
const fields = new DataView(bytes.buffer);

function copyIn({ scalars }: Api, offset: number, source: Span): void {
  for (let index = 0; index < source.length; index++) bytes[offset + index] = scalars.byteAt(source, index);
}

function begin(family: number, size: number): void {
  bytes.fill(0, 0, size);
  fields.setUint16(0, family, true);
}

function addressOf(api: Api, name: string, sv: Sv, size?: number): Span {
  if (!api.values.isDefined(api.values.fetch(sv))) api.values.croak(`Undefined address for Socket::${name}`);
  return bytesOf(api, name, sv, size);
}

function familyOf({ scalars }: Api, packed: Span): number {
  return scalars.byteAt(packed, 0) + 256 * scalars.byteAt(packed, 1);
}

function structureOf(api: Api, name: string, sv: Sv, family: number, size?: number): Span {
  const packed = addressOf(api, name, sv, size);
  const found = familyOf(api, packed);
  if (found !== family) api.values.croak(`Bad address family for Socket::${name}, got ${found}, should be ${family}`);
  return packed;
}

function portOf({ calls, scalars, values }: Api, name: string, sv: Sv): number {
  const port = values.isDefined(values.fetch(sv)) ? scalars.int(sv) >>> 0 : 0;
  if (port > MAX_PORT) {
    calls.warnAlways(`Port number above 0xFFFF, will be truncated to ${port & MAX_PORT} for Socket::${name}`);
  }
  return port;
}

export const SOCKET_STRUCTURES: XsModule = {
  'sockaddr_family(sockaddr)'(api: Api, sv: Sv): Sv {
    const packed = api.scalars.span(sv);
    if (packed.length >= 2) return api.integerResult(familyOf(api, packed));
    return api.values.croak(
      `Bad arg length for Socket::sockaddr_family, length is ${packed.length}, should be at least 2`,
    );
  },

  'pack_sockaddr_in(port_sv, ip_address_sv)'(api: Api, service: Sv, host: Sv): Sv {
    const port = portOf(api, 'pack_sockaddr_in', service);
    const address = addressOf(api, 'pack_sockaddr_in', host, IPV4_BYTES);
    begin(FAMILY.inet, IN.bytes);
    fields.setUint16(IN.port, port);
    copyIn(api, IN.address, address);
    return api.scalars.setArray(api.calls.target, bytes, IN.bytes);
  },

  'unpack_sockaddr_in(sin_sv)'(api: Api, sv: Sv): Sv | Sv[] {
    const { calls, scalars } = api;
    const packed = structureOf(api, 'unpack_sockaddr_in', sv, FAMILY.inet, IN.bytes);
    copyIn(api, 0, partOf(packed, 0, IN.address));
    const address = scalars.setSpan(calls.target, partOf(packed, IN.address, IPV4_BYTES));
    return calls.wantsList ? [scalars.newInteger(fields.getUint16(IN.port)), address] : address;
  },

  'pack_sockaddr_in6(port_sv, sin6_addr, scope_id=0, flowinfo=0)'(
    api: Api,
    service: Sv,
    host: Sv,
    scopeId?: Sv,
    flowInfo?: Sv,
  ): Sv {
    const { calls, scalars } = api;
    const scope = scopeId ? scalars.int(scopeId) : 0;
    const flow = flowInfo ? scalars.int(flowInfo) : 0;
    const port = portOf(api, 'pack_sockaddr_in6', service);
    const address = addressOf(api, 'pack_sockaddr_in6', host, IPV6_BYTES);
    begin(FAMILY.inet6, IN6.bytes);
    fields.setUint16(IN6.port, port);
    fields.setUint32(IN6.flow, flow);
    copyIn(api, IN6.address, address);
    fields.setUint32(IN6.scope, scope, true);
    return scalars.setArray(calls.target, bytes, IN6.bytes);
  },

  'unpack_sockaddr_in6(sin6_sv)'(api: Api, sv: Sv): Sv | Sv[] {
    const { calls, scalars } = api;
    const packed = structureOf(api, 'unpack_sockaddr_in6', sv, FAMILY.inet6, IN6.bytes);
    copyIn(api, 0, packed);
    const address = scalars.setSpan(calls.target, partOf(packed, IN6.address, IPV6_BYTES));
    if (!calls.wantsList) return address;
    const port = scalars.newInteger(fields.getUint16(IN6.port));
    return [
      port,
      address,
      scalars.newInteger(fields.getUint32(IN6.scope, true)),
      scalars.newInteger(fields.getUint32(IN6.flow)),
    ];
  },

  /** An abstract address, which starts with a NUL, is as long as its path. */
  'pack_sockaddr_un(pathname)'(api: Api, sv: Sv): Sv {
    const { calls, scalars, values } = api;
    if (!values.isDefined(values.fetch(sv))) values.croak('Undefined path for Socket::pack_sockaddr_un');
    const whole = scalars.span(sv);
    const path = partOf(whole, 0, UN.pathBytes);
    begin(FAMILY.unix, UN.bytes);
    copyIn(api, UN.path, path);
    const isAbstract = path.length > 1 && bytes[UN.path] === 0;
    const packed = scalars.setArray(calls.target, bytes, isAbstract ? UN.path + path.length : UN.bytes);
    if (whole.length > UN.pathBytes) {
      const limit = `maximum supported length (${UN.pathBytes})`;
      calls.warnAlways(`Path length (${whole.length}) is longer than ${limit} and will be truncated`);
    }
    return packed;
  },

  'unpack_sockaddr_un(sun_sv)'(api: Api, sv: Sv): Sv {
    const { calls, scalars } = api;
    const path = partOf(structureOf(api, 'unpack_sockaddr_un', sv, FAMILY.unix), UN.path, UN.pathBytes);
    let length = 0;
    while (scalars.byteAt(path, length)) length++;
    return scalars.setSpan(calls.target, length === 0 ? path : partOf(path, 0, length));
  },
};
