import { byteLength } from '../capture/text.ts';
import type { TableRow } from '../languages/index.ts';
import { type Log, Refusal, type Sandbox } from '../sandbox/types.ts';
import { type Answer, type Call, type Command, usageHint, type Workings } from './commands/command.ts';
import { moreCommand } from './commands/more.ts';
import { CLIPPED, POINTER } from './commands/notice.ts';
import { createFetchCode } from './fetch-code.ts';
import { stripFormatting } from './formatting.ts';
import { readInvocation } from './invocation.ts';
import { Access } from './manners/access.ts';
import { createGreeter } from './manners/greeter.ts';
import { LoopBreaker } from './manners/loop-breaker.ts';
import { createRateLimit } from './manners/rate-limit.ts';
import { type Clock, createMemory } from './memory.ts';
import { createOffer } from './offer.ts';
import { identify } from './people.ts';
import { compose } from './reply/compose.ts';
import { visible } from './reply/visible.ts';
import type { Network, Pastes, Reply, Responder } from './types.ts';

export interface BotOptions {
  sandbox: Sandbox;
  /** The rows on offer. The first language among them is meant when none is named. */
  languages: readonly TableRow[];
  pastes: Pastes | null;
  network: Network;
  log: Log;
  version: string;
  prefix: string;
  /** Commands per person; 0 for no limit. */
  rateLimitPerMinute: number;
  breakLoops: boolean;
  /** Whether a line that is no command is code, as at a terminal's prompt. */
  bareCode: boolean;
  admins: readonly string[];
  ignore: readonly string[];
  relayNicks: readonly string[];
  /** A snippet may be the address of code that starts with one of these. */
  codeUrlPrefixes: readonly string[];
  /** Told of each command that the bot turns down itself, before it reaches the sandbox. */
  onRefusal?(reason: 'rate-limit' | 'loop'): void;
  /** Monotonic milliseconds. */
  now?: Clock;
}

export interface Bot {
  respond: Responder;
}

/** How matterbridge ends a message that it has cut. */
const CLIPPED_MARK = /<clipped message>[\s\p{DI}]*$/u;

async function runCommand(command: Command, call: Call, log: Log): Promise<Answer | null> {
  const { access, prefix } = call.bot;
  if (command.adminsOnly && !access.isAdmin(call.person)) return `${prefix}${command.name} is only for my admins`;
  if (command.needsArgument && call.argument === '') return usageHint(command, prefix);
  try {
    return await command.run(call);
  } catch (error) {
    if (call.signal?.aborted) return null;
    if (error instanceof Refusal) return error.message;
    log.error({ err: error, command: command.name }, 'a command failed');
    return 'that failed through a fault of mine, which is in my log';
  }
}

export function createBot(options: BotOptions): Bot {
  const { sandbox, pastes, network, log, version, prefix, bareCode, now = (): number => performance.now() } = options;
  const startedAt = now();
  const offer = createOffer(options.languages);
  const access = new Access(options.admins, options.ignore, network);
  const rateLimit = createRateLimit(options.rateLimitPerMinute, now, network);
  const shouldGreet = createGreeter(now, network);
  const loops = options.breakLoops ? new LoopBreaker(now) : null;
  const bot: Workings = {
    sandbox,
    pastes,
    network,
    version,
    prefix,
    access,
    offer,
    fetchCode: options.codeUrlPrefixes.length > 0 ? createFetchCode(options.codeUrlPrefixes) : null,
    memory: createMemory(now),
    uptimeMs: () => now() - startedAt,
  };

  const respond: Responder = async (message, signal) => {
    const { channel, replyBytes, plain = false } = message;
    const heard = identify(message, options.relayNicks, network);
    if (!heard) return null;
    const { person, text } = heard;
    const invocation = readInvocation(text, { offer, prefix, network, inPrivate: channel === null, bareCode });
    if (!invocation || access.isIgnored(person)) return null;

    const { flags, argument, addressed, isBare } = invocation;
    const command = CLIPPED_MARK.test(stripFormatting(text)) ? CLIPPED : invocation.command;
    const conversation = `${network.fold(channel ?? '')} ${person.id}`;
    const salutation = channel === null ? '' : `${person.name}: `;
    const reply = (answer: Answer): Reply => compose(answer, salutation, message);

    if (invocation.command === POINTER) return shouldGreet(person) ? reply(POINTER.describe(prefix)) : null;

    // Reading long output repeats a line too, but it comes to an end.
    const readsOn = command === moreCommand && bot.memory.unseen.has(conversation);
    const loop = readsOn ? null : loops?.check(conversation, text, addressed);
    if (loop) {
      options.onRefusal?.('loop');
      if (!loop.tell) return null;
      log.warn({ who: person.id, where: channel ?? 'private' }, 'not answering: this looks like a loop with a bot');
      return reply(
        `this looks like a loop with a bot, so I will ignore such lines for ${Math.round(loop.waitMs / 1000)} s`,
      );
    }

    const overrun = command.adminsOnly && access.isAdmin(person) ? null : rateLimit(person);
    if (overrun) {
      options.onRefusal?.('rate-limit');
      return overrun.tell
        ? reply(`slow down: too many commands, try again in ${Math.ceil(overrun.waitMs / 1000)} s`)
        : null;
    }

    const maxBytes = replyBytes - byteLength(visible(salutation));
    const answer = await runCommand(
      command,
      { bot, person, channel, conversation, flags, argument, isBare, maxBytes, plain, signal },
      log,
    );
    if (answer === null) return null;
    loops?.replied(conversation);
    return reply(answer);
  };

  return { respond };
}
