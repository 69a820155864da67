import { sliceFormatted, stripFormatting } from './formatting.ts';
import { hostmask, matchesMask } from './masks.ts';
import type { ChatMessage, Network, Sender } from './types.ts';

export interface Person {
  /** What a reply in a channel starts with. */
  name: string;
  /** Tells people apart, even on one host, and is not had by taking someone's nick. */
  id: string;
  /** The account or host, which a nick change leaves the same. */
  origin: string;
  /** What masks are matched against. */
  sender: Sender;
  /** The bridge that speaks for this person. It can claim any name, so nothing is granted on its word. */
  bridge: Person | null;
}

/** `<dora> text` or `[dora] text`, which some bridges start with the network's name, as in `[discord] <dora> text`. */
const RELAYED = /^\s*(?:\[[^\]]{1,30}\]\s*)?(?:<([^>]{1,100})>|\[([^\]]{1,100}|\S{1,100})\]):?\s/;
const MAX_NAME_CHARACTERS = 30;

const SERVICE = /^[a-z]+serv(?![a-z])/i;

/** ChanServ and its like, and a bouncer's `*status`. */
export function isService(nick: string): boolean {
  return SERVICE.test(nick) || nick.startsWith('*');
}

/** A relayed name can be any text, and a line that starts `!op …` or `ChanServ: op …` is an order to services. */
function harmlessName(name: string): string {
  const word = name.replace(/^[^\p{L}\p{N}_[]+/u, '').replace(/[^\p{L}\p{M}\p{N}_[\]|.-]+/gu, '_');
  const short = [...word].slice(0, MAX_NAME_CHARACTERS).join('');
  return short.replace(SERVICE, '$&_') || 'someone';
}

function onIrc(sender: Sender, { fold }: Pick<Network, 'fold'>): Person {
  const account = sender.account === null ? null : `$a:${fold(sender.account)}`;
  const id = account ?? fold(hostmask(sender));
  return { name: sender.nick, id, origin: account ?? fold(sender.host), sender, bridge: null };
}

/** Who is speaking and what they said, looking through a bridge to another chat network. Null for a bot's own words. */
export function identify(
  { sender, text, fromBot }: ChatMessage,
  relayNicks: readonly string[],
  network: Network,
): { person: Person; text: string } | null {
  const fold = (name: string): string => network.fold(name);
  const speaker = onIrc(sender, { fold });
  if (!relayNicks.some((mask) => matchesMask(mask, sender, fold))) return fromBot ? null : { person: speaker, text };

  const [label = '', inAngles, inBrackets] = RELAYED.exec(stripFormatting(text)) ?? [];
  if (fromBot && label === '') return null;
  const claimed = inAngles ?? inBrackets ?? sender.nick;
  // Bridges put a zero-width space into a name, so that it does not ping its owner.
  const nick = claimed.replace(/\p{Cf}/gu, '');
  const id = `${speaker.id}/${fold(nick)}`;
  return {
    person: { name: harmlessName(nick), id, origin: id, sender: { ...sender, nick, account: null }, bridge: speaker },
    text: sliceFormatted(text, label.length),
  };
}
