import type { Settings } from './settings.ts';

const TLS_PORT = 6697;
const isPlainPort = (port: number): boolean => port >= 6660 && port <= 6669;
/** The most generous of the large networks' limits. */
const LONGEST_NICK = 32;
/** Servers take these in a name, so `#a;#b` would be one channel. */
const WRONG_SEPARATOR = /[;；，、]|[|/:+&.]#/;

function portDoubts({ IRC_TLS, IRC_PORT }: Settings): string[] {
  if (IRC_TLS && isPlainPort(IRC_PORT)) {
    return [`IRC_PORT ${IRC_PORT} is usually without TLS, but IRC_TLS is true: use port ${TLS_PORT}, or IRC_TLS=false`];
  }
  return !IRC_TLS && IRC_PORT === TLS_PORT ? [`IRC_PORT ${TLS_PORT} usually speaks TLS, but IRC_TLS is false`] : [];
}

function channelDoubts({ IRC_HOST, IRC_CHANNELS }: Settings): string[] {
  if (IRC_HOST && IRC_CHANNELS.length === 0) return ['IRC_CHANNELS is empty, so the bot joins no channel'];
  return IRC_CHANNELS.flatMap((item) => {
    const [name = '', key = ''] = item.split(' ');
    if (!WRONG_SEPARATOR.test(name) && !key.includes(';#')) return [];
    return [`IRC_CHANNELS: ${JSON.stringify(item)} is read as one channel: put a comma between channels`];
  });
}

function nickDoubts({ IRC_NICK }: Settings): string[] {
  const faults = [
    /[^!-~]/.test(IRC_NICK) && 'has characters outside ASCII, which most servers refuse',
    IRC_NICK.length > LONGEST_NICK && 'is longer than servers allow, so it will be cut',
    /^(nick|chan|oper|memo|host|bot|sasl)serv$/i.test(IRC_NICK) && "is reserved for a network's services",
  ];
  return faults.flatMap((fault) => (fault ? [`IRC_NICK: "${IRC_NICK}" ${fault}`] : []));
}

function loginDoubts({
  IRC_NICKSERV_PASSWORD,
  IRC_SASL_PASSWORD,
  IRC_CLIENT_CERT_FILE,
  IRC_CERT_SASL,
}: Settings): string[] {
  if (!IRC_NICKSERV_PASSWORD) return [];
  const unused = 'IRC_NICKSERV_PASSWORD is not used, since SASL logs in';
  if (IRC_SASL_PASSWORD) return [`${unused}: on a network without SASL, unset IRC_SASL_ACCOUNT and IRC_SASL_PASSWORD`];
  return IRC_CLIENT_CERT_FILE && IRC_CERT_SASL ? [`${unused}: on a network without SASL, set IRC_CERT_SASL=false`] : [];
}

/** IRC settings that are probably mistakes. Some server takes each of them, so they are only warned of. */
export function ircDoubts(settings: Settings): string[] {
  return [portDoubts, channelDoubts, nickDoubts, loginDoubts].flatMap((doubts) => doubts(settings));
}
