import manifest from '#package.json' with { type: 'json' };
import { inWords } from '../capture/text.ts';
import { ircDoubts } from '../config/irc-doubts.ts';
import { offeredLanguages } from '../config/language-settings.ts';
import type { Settings } from '../config/settings.ts';
import { IrcNetwork } from '../irc/network.ts';
import type { Channel, IrcOptions, Sasl } from '../irc/types.ts';
import { withoutTools } from '../languages/index.ts';
import { botFor } from './chat.ts';
import { type CommandContext, CommandError } from './context.ts';
import { startServices } from './services.ts';

/** With both, the password logs in and the certificate is still shown, which is how one gets it enrolled. */
function saslOf({
  IRC_SASL_ACCOUNT,
  IRC_SASL_PASSWORD,
  IRC_CLIENT_CERT_FILE,
  IRC_CERT_SASL,
}: Settings): Sasl | undefined {
  if (IRC_SASL_ACCOUNT && IRC_SASL_PASSWORD) {
    return { mechanism: 'PLAIN', account: IRC_SASL_ACCOUNT, password: IRC_SASL_PASSWORD };
  }
  return IRC_CLIENT_CERT_FILE && IRC_CERT_SASL ? { mechanism: 'EXTERNAL' } : undefined;
}

function channelOf(item: string): Channel {
  const [name = item, key] = item.split(/\s+/);
  return { name, key };
}

function ircOptions({ settings, log }: CommandContext): IrcOptions {
  if (settings.IRC_HOST === undefined) throw new CommandError('IRC_HOST must be set for the irc command');
  const tls = {
    caFile: settings.IRC_TLS_CA_FILE,
    certFile: settings.IRC_CLIENT_CERT_FILE,
    keyFile: settings.IRC_CLIENT_KEY_FILE,
  };
  const titles = withoutTools(offeredLanguages(settings)).map(({ title }) => title);
  return {
    endpoint: {
      host: settings.IRC_HOST,
      port: settings.IRC_PORT,
      bind: settings.IRC_BIND,
      tls: settings.IRC_TLS ? tls : null,
    },
    nick: settings.IRC_NICK,
    username: settings.IRC_USERNAME ?? 'sandcamel',
    realName: settings.IRC_REALNAME ?? `Runs ${inWords(titles, 'and')}: ${settings.COMMAND_PREFIX}help`,
    version: `sandcamel ${manifest.version}`,
    serverPassword: settings.IRC_PASSWORD,
    sasl: saslOf(settings),
    nickServPassword: settings.IRC_NICKSERV_PASSWORD,
    channels: settings.IRC_CHANNELS.map(channelOf),
    pingTimeoutMs: settings.IRC_PING_TIMEOUT_MS,
    sendIntervalMs: settings.IRC_SEND_INTERVAL_MS,
    log,
  };
}

export async function run(context: CommandContext): Promise<number> {
  const network = new IrcNetwork(ircOptions(context));
  for (const doubt of ircDoubts(context.settings)) context.log.warn(doubt);
  const stop = (signal: NodeJS.Signals): void => {
    context.log.info({ signal }, 'answering the accepted commands, then quitting');
    network.stop();
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);

  const services = await startServices(context, { isConnected: () => network.isConnected() });
  try {
    const bot = botFor(context, services, network, { console: false });
    await network.run(bot.respond, () => services.metrics.reconnected());
    return 0;
  } finally {
    await services.close();
  }
}
