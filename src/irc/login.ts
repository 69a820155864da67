import type { ClientOptions, SaslFailure } from 'irc-framework';
import type { IrcOptions, Sasl } from './types.ts';

type Credentials = Pick<ClientOptions, 'password' | 'account' | 'sasl_mechanism' | 'sasl_disconnect_on_fail'>;

export function credentials({ serverPassword, sasl }: IrcOptions): Credentials {
  return {
    password: serverPassword,
    account: sasl?.mechanism === 'PLAIN' ? { account: sasl.account, password: sasl.password } : {},
    sasl_mechanism: sasl?.mechanism,
    sasl_disconnect_on_fail: true,
  };
}

/** The settings whose secret anyone on the path to the server could read. */
export function exposedSecrets({ endpoint, serverPassword, sasl, nickServPassword }: IrcOptions): string[] {
  if (endpoint.tls !== null) return [];
  const inUse = {
    IRC_PASSWORD: serverPassword,
    IRC_SASL_PASSWORD: sasl?.mechanism === 'PLAIN',
    IRC_NICKSERV_PASSWORD: nickServPassword,
  };
  return Object.entries(inUse).flatMap(([setting, used]) => (used ? [setting] : []));
}

/** Whether services identify us after the welcome, by a password or by the certificate that we show. */
export function usesNickServ({ endpoint, sasl, nickServPassword }: IrcOptions): boolean {
  return !sasl && (nickServPassword !== undefined || endpoint.tls?.certFile !== undefined);
}

/** The library reports no 906, which is the server's giving up. */
export type LoginFailure = SaslFailure | { reason: 'aborted'; message: string };

export function describeSaslFailure({ mechanism }: Sasl, { reason, message = reason }: LoginFailure): string {
  const isPlain = mechanism === 'PLAIN';
  const settings = 'IRC_SASL_ACCOUNT and IRC_SASL_PASSWORD';
  if (reason === 'aborted') return `the server broke off the SASL login (${message}): its services are probably away`;
  if (reason === 'capability_missing' || reason === 'unsupported_mechanism') {
    const without = isPlain ? `use IRC_NICKSERV_PASSWORD in place of ${settings}` : 'set IRC_CERT_SASL=false';
    return `the server does not offer SASL ${mechanism}: its services may be down; if it has no SASL, ${without}`;
  }
  const advice = isPlain ? settings : 'that the account lists the fingerprint of IRC_CLIENT_CERT_FILE';
  return `SASL ${mechanism} login failed (${message}): check ${advice}`;
}
