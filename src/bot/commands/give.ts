import { byteLength } from '../../capture/text.ts';
import { withReset } from '../formatting.ts';
import { isService } from '../people.ts';
import { readPrefixed, readUnprefixed } from '../read-command.ts';
import { fitLine } from '../reply/layout.ts';
import { type Call, type Command, usageHint, type Worded } from './command.ts';
import { NO_SUCH_COMMAND } from './notice.ts';

const RECIPIENT = /^@?([^\s:,]+)[:,]?\s+(?=\S)/;
const NICK = /^[\p{L}\p{N}_[\]\\`^{|}-]{1,50}$/u;

function whyNotTo(nick: string, { bot: { network }, channel }: Call): string | null {
  if (channel === null) return 'that works only in a channel';
  if (!NICK.test(nick)) return 'that nick is not in this channel';
  if (!network.hasMember?.(channel, nick)) return `${nick} is not in this channel`;
  // A line that starts with a service's nick is an order to it.
  return isService(nick) || network.fold(nick) === network.fold(network.nick()) ? 'I give only to people' : null;
}

export const giveCommand: Command = {
  name: 'give',
  usage: 'give NICK COMMAND',
  describe: (prefix) => `addresses the answer to someone else in this channel, as in ${prefix}give ann help`,
  needsArgument: true,
  async run(call) {
    const { offer, prefix } = call.bot;
    const [head, nick] = RECIPIENT.exec(call.argument) ?? [];
    if (head === undefined || nick === undefined) return usageHint(giveCommand, prefix);
    const refusal = whyNotTo(nick, call);
    if (refusal) return refusal;

    const typed = call.argument.slice(head.length);
    const named = readPrefixed(typed, 0, prefix, offer) ?? readUnprefixed(typed, 0, offer);
    if (!named || offer.withheld.includes(named.command)) return NO_SUCH_COMMAND.describe(prefix);
    const { command, flags, argument } = named;
    if (command.adminsOnly || command === giveCommand) return `${prefix}${command.name} cannot be given`;
    if (command.needsArgument && argument === '') return usageHint(command, prefix);

    const from = ` [from ${call.person.name}]`;
    // One byte is kept for ending any formatting.
    const maxBytes = call.maxBytes + byteLength(call.person.name) - byteLength(nick + from) - 1;
    const answer = await command.run({ ...call, flags, argument, maxBytes });
    const { text, asPlain, hint }: Worded = typeof answer === 'string' ? { text: answer } : answer;
    const signed = (words: string, plain: boolean): string => withReset(fitLine(words, maxBytes, plain)) + from;
    return { to: nick, text: signed(text, call.plain), asPlain: () => signed(asPlain?.() ?? text, true), hint };
  },
};
