import type { Message } from 'irc-framework';

const BOT_TAGS = ['bot', 'draft/bot', 'inspircd.org/bot'];
/** A network's servers do not quite agree on the time. */
const CLOCK_TOLERANCE_MS = 2000;
const MAX_AGE_MS = 120_000;

export interface Listener {
  isSelf(nick: string): boolean;
  /** For how long we have heard what is sent to this target; undefined unless it is our nick or one of our channels. */
  listeningMs(target: string): number | undefined;
  /** How long ago, by the server's clock, a timestamp was. */
  ageMs(serverTimeMs: number): number;
}

export function isFromBot({ tags }: Message): boolean {
  return BOT_TAGS.some((tag) => tag in tags);
}

/** Whether someone has just sent this to us or to one of our channels. Only such a message may be answered. */
export function isFreshlyTyped({ command, nick, params, tags }: Message, listener: Listener): boolean {
  const [target = '', text] = params;
  if (command !== 'PRIVMSG' || !text || !nick || listener.isSelf(nick)) return false;
  // Services and a bouncer's own voices, such as ZNC's *status, would answer our answer.
  if (/^\*|^(nick|chan|memo)serv$/i.test(nick)) return false;
  // We ask for no capability that puts live messages in a batch, so any batch is history.
  if ('batch' in tags) return false;

  const listeningMs = listener.listeningMs(target);
  if (listeningMs === undefined) return false;
  const sentAt = Date.parse(tags.time ?? '');
  return Number.isNaN(sentAt) || listener.ageMs(sentAt) <= Math.min(listeningMs, MAX_AGE_MS) + CLOCK_TOLERANCE_MS;
}
