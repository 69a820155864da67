import manifest from '#package.json' with { type: 'json' };
import { type Bot, createBot } from '../bot/bot.ts';
import type { Network } from '../bot/types.ts';
import { offeredLanguages } from '../config/language-settings.ts';
import type { CommandContext } from './context.ts';
import type { Services } from './services.ts';

export interface ChatMode {
  /** The one person at a console is neither a flood nor another bot. */
  console: boolean;
  /** Whether a line that is no command is code. */
  bareCode?: boolean;
}

/** The bot as the settings describe it, for IRC and for the console alike. */
export function botFor({ settings, log }: CommandContext, services: Services, network: Network, mode: ChatMode): Bot {
  return createBot({
    sandbox: services.sandbox,
    languages: offeredLanguages(settings),
    pastes: services.pastes,
    network,
    log,
    version: manifest.version,
    prefix: settings.COMMAND_PREFIX,
    rateLimitPerMinute: mode.console ? 0 : settings.RATE_LIMIT_PER_MINUTE,
    breakLoops: !mode.console,
    bareCode: mode.bareCode ?? false,
    admins: settings.ADMINS,
    ignore: settings.IGNORE,
    relayNicks: settings.RELAY_NICKS,
    codeUrlPrefixes: settings.CODE_URL_PREFIXES,
    onRefusal: (reason) => services.metrics.refused(reason),
  });
}
