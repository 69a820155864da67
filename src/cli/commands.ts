import { inWords } from '../capture/text.ts';
import type { SettingName } from '../config/schema.ts';
import { LANGUAGES, withoutTools } from '../languages/index.ts';
import type { CommandModule, CommandName } from './context.ts';
import type { OptionName } from './options.ts';

interface Command {
  usage: string;
  about: string;
  options: OptionName[];
  needs?: SettingName;
  /** Only the chosen command is loaded, which keeps start-up short. */
  load(): Promise<CommandModule>;
}

export const COMMANDS: Record<CommandName, Command> = {
  irc: {
    usage: 'irc',
    about: 'Connect to IRC_HOST and answer in IRC_CHANNELS.',
    options: [],
    needs: 'IRC_HOST',
    load: () => import('./irc.ts'),
  },
  console: {
    usage: 'console',
    about: 'Talk to the bot here, without IRC.',
    options: [],
    load: () => import('./console.ts'),
  },
  eval: {
    usage: `eval [--lang ${LANGUAGES.map(({ name }) => name).join('|')}] [--json] [--stdin] CODE`,
    about: 'Run one snippet. A CODE of - is read from stdin; --stdin makes stdin its input.',
    options: ['lang', 'json', 'stdin'],
    load: () => import('./eval.ts'),
  },
  serve: {
    usage: 'serve',
    about: 'Run the evaluation server on EVAL_SERVER_LISTEN.',
    options: [],
    load: () => import('./serve.ts'),
  },
  check: {
    usage: 'check [--json]',
    about: 'Validate the settings and print them, secrets masked.',
    options: ['json'],
    load: () => import('./check.ts'),
  },
  health: {
    usage: 'health',
    about: 'Ask the process on HTTP_LISTEN whether it is healthy, and exit 0 if so.',
    options: [],
    needs: 'HTTP_LISTEN',
    load: () => import('./health.ts'),
  },
};

export function isCommandName(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}

export function helpText(): string {
  const commands = Object.values(COMMANDS).map(({ usage, about }) => `  ${usage}\n      ${about}`);
  const titles = withoutTools(LANGUAGES).map(({ title }) => title);
  return `Usage: sandcamel [COMMAND] [--config FILE]

An IRC bot that runs ${inWords(titles, 'and')} snippets in a sandbox.
Without a command it runs irc when IRC_HOST is set, and otherwise console.

Commands:
${commands.join('\n')}

Options:
  --config FILE   The env file with the settings (default: .env). The environment wins over it.
  -h, --help      Show this help, as sandcamel help does.
  -V, --version   Show the version.
`;
}
