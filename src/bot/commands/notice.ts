import type { Command } from './command.ts';

/** A fixed answer that stands in a command's place, so that it passes the rate limit and the loop breaker as one. */
export function notice(describe: (prefix: string) => string): Command {
  return { name: '', usage: '', describe, run: ({ bot }) => describe(bot.prefix) };
}

export const NO_SUCH_COMMAND = notice((prefix) => `I have no such command; ${prefix}help lists them`);

/** For someone who talks to the bot as to a person. */
export const POINTER = notice((prefix) => `I am a bot that runs code; try ${prefix}help`);

export const CLIPPED = notice(() => 'your bridge clipped that message, so I did not run it; send a shorter one');
