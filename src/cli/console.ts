import { createInterface } from 'node:readline';
import type { Network, Sender } from '../bot/types.ts';
import { offeredLanguages } from '../config/language-settings.ts';
import { decodeChat } from '../irc/line-reader.ts';
import { botFor } from './chat.ts';
import { type Ask, converse } from './console-terminal.ts';
import type { CommandContext } from './context.ts';
import { startServices } from './services.ts';

const YOU: Sender = { nick: 'you', user: 'you', host: 'console', account: null };

/** About what IRC leaves for a reply, so that the console cuts lines as a channel would see them. */
const REPLY_BYTES = 420;

function consoleNetwork(nick: string): Network {
  const noChannels = (): string => 'the console has no channels';
  return {
    nick: () => nick,
    fold: (name) => name.toLowerCase(),
    join: noChannels,
    part: noChannels,
    hasMember: (_, name) => name.toLowerCase() === YOU.nick,
    describe: () => 'on the console',
  };
}

async function answerPipedLines(ask: Ask): Promise<void> {
  // Latin-1 keeps the bytes, so that each line is decoded as IRC's are.
  const input = process.stdin.setEncoding('latin1');
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    const reply = await ask(decodeChat(Buffer.from(line, 'latin1')));
    if (reply !== null) await new Promise((written) => process.stdout.write(`${reply}\n`, written));
  }
}

export async function run(context: CommandContext): Promise<number> {
  const { IRC_NICK, COMMAND_PREFIX } = context.settings;
  const onTerminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  const services = await startServices(context);
  try {
    const bot = botFor(context, services, consoleNetwork(IRC_NICK), { console: true, bareCode: onTerminal });
    const ask: Ask = async (text, signal) => {
      const reply = await bot.respond({ text, sender: YOU, channel: '#console', replyBytes: REPLY_BYTES }, signal);
      return reply?.text ?? null;
    };
    if (onTerminal) {
      const terminal = { input: process.stdin, output: process.stdout, colour: process.stdout.hasColors() };
      await converse(ask, terminal, COMMAND_PREFIX, offeredLanguages(context.settings));
    } else {
      await answerPipedLines(ask);
    }
  } finally {
    await services.close();
  }
  return 0;
}
