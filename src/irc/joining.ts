import type { Message } from 'irc-framework';
import { isOneLine } from './outgoing.ts';
import type { Channel } from './types.ts';

const CHANNELS_PER_JOIN = 10;

/** By numeric. */
const CAUSES: Readonly<Record<string, string>> = {
  '405': 'we are in too many channels',
  '470': 'it forwards to another channel',
  '471': 'it is full',
  '473': 'it is invite-only',
  '474': 'we are banned',
  '475': 'its key in IRC_CHANNELS is wrong or missing',
  '477': 'it needs an account: set IRC_SASL_ACCOUNT and IRC_SASL_PASSWORD, or IRC_NICKSERV_PASSWORD',
};

export function whyNotJoined(numeric: string): string {
  return CAUSES[numeric] ?? 'the server refuses';
}

/** Whether a refusal shows that we are outside its channel. A 477 may also be about speaking there, and a 437 about our nick. */
export function showsAbsence({ command, params }: Message): boolean {
  const words = params.at(-1) ?? '';
  if (command === '437') return /unavailable/i.test(words);
  return (
    /^(403|405|442|47[01345])$/.test(command) || (command !== '404' && /(cannot|can't|to|may) join\b/i.test(words))
  );
}

/** Keys pair up with channels from the left, so channels that have one must come first. */
function joinLine(channels: readonly Channel[]): string {
  const keyed = channels.filter(({ key }) => key);
  const names = [...keyed, ...channels.filter(({ key }) => !key)].map(({ name }) => name);
  return `JOIN ${names.join(',')} ${keyed.map(({ key }) => key).join(',')}`.trimEnd();
}

/** As few lines as ask for all of these. */
export function joinLines(channels: readonly Channel[]): string[] {
  const batches: Channel[][] = [];
  for (const channel of channels) {
    const last = batches.at(-1);
    if (last && last.length < CHANNELS_PER_JOIN && isOneLine(joinLine([...last, channel]))) last.push(channel);
    else batches.push([channel]);
  }
  return batches.map(joinLine);
}
