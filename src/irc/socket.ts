import { readFileSync } from 'node:fs';
import net from 'node:net';
import tls from 'node:tls';
import type { Endpoint, TlsOptions } from './types.ts';

/** Read for each connection, so that a renewed certificate needs no restart. */
function loadCertificates({ caFile, certFile, keyFile = certFile }: TlsOptions): tls.SecureContext {
  const ca = caFile === undefined ? undefined : [...tls.rootCertificates, readFileSync(caFile)];
  if (certFile === undefined || keyFile === undefined) return tls.createSecureContext({ ca });
  try {
    return tls.createSecureContext({ ca, cert: readFileSync(certFile), key: readFileSync(keyFile) });
  } catch (cause) {
    const advice = 'IRC_CLIENT_CERT_FILE and IRC_CLIENT_KEY_FILE must hold a PEM certificate and its unencrypted key';
    throw new Error(`${describeError(cause)}: ${advice}`, { cause });
  }
}

/** Throws when the certificate files cannot be used. */
export function openSocket({ host, port, bind, tls: tlsOptions }: Endpoint): net.Socket {
  // Of a host's addresses, only those of the local address's family can be reached from it.
  const route = { host, port, ...(bind && { localAddress: bind, family: net.isIP(bind) }) };
  if (tlsOptions === null) return net.connect(route).setNoDelay();
  const secureContext = loadCertificates(tlsOptions);
  const servername = net.isIP(host) ? undefined : host;
  return tls.connect({ ...route, servername, secureContext, rejectUnauthorized: true }).setNoDelay();
}

export const TLS_PORT_ADVICE = 'if this port does not speak TLS, change IRC_PORT or set IRC_TLS=false';

/** By error code; the first match counts. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^ERR_TLS_CERT_ALTNAME_INVALID$/, 'set IRC_HOST to a name that the certificate lists'],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/,
    "check this machine's clock, or set IRC_HOST to another of the network's servers",
  ],
  [
    /SELF_SIGNED|^UNABLE_TO_(GET_ISSUER|VERIFY)|^CERT_UNTRUSTED$/,
    "IRC_TLS_CA_FILE must hold its issuer's certificate, as PEM",
  ],
  [/^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/, TLS_PORT_ADVICE],
  [/^ERR_SSL_.*ALERT.*(CERTIFICATE|UNKNOWN_CA)/, 'the server wants another IRC_CLIENT_CERT_FILE'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'check IRC_HOST'],
  [/^(ECONNREFUSED|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH)$/, 'check IRC_HOST and IRC_PORT'],
];

/** An error's cause in one line, with the setting that may help. */
export function describeError(error: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return describeError(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  const {
    code = '',
    library,
    reason,
    syscall,
  } = error as NodeJS.ErrnoException & { library?: string; reason?: string };
  if (syscall === 'bind')
    return `${error.message}: IRC_BIND must be an address of this machine, IPv4 or IPv6 as the server is`;
  const cause = library && reason ? `TLS error (${reason})` : error.message;
  const advice = ADVICE.find(([codes]) => codes.test(code))?.[1];
  return advice ? `${cause}: ${advice}` : cause;
}
