import { inWords } from '../../capture/text.ts';
import { LANGUAGES } from '../../languages/index.ts';
import { type Call, type Command, usageHint } from './command.ts';
import { lookUp } from './look-up.ts';

function overview({ bot: { commands, prefix, access }, person }: Call): string {
  const open = commands.filter((command) => !command.adminsOnly || access.isAdmin(person));
  const usages = open.map(({ usage }) => prefix + usage).join(', ');
  const titles = LANGUAGES.map(({ title }) => title);
  return `I run ${inWords(titles, 'and')}. Try ${prefix}eval 6 * 7. Commands: ${usages}`;
}

export const helpCommand: Command = {
  name: 'help',
  usage: 'help [COMMAND]',
  describe: () => 'lists the commands, or explains one',
  run(call) {
    const { commands, prefix } = call.bot;
    if (call.argument === '') return overview(call);

    const [word = ''] = call.argument.split(/\s/);
    const name = word.startsWith(prefix) ? word.slice(prefix.length) : word;
    const command = lookUp(commands, name.replace(/^(?:s|s\/.*|redo)$/i, 's/'))?.command;
    if (!command) return `I have no such command; ${prefix}help lists them`;
    return `${usageHint(command, prefix)} - ${command.describe(prefix)}${command.adminsOnly ? ' (admins only)' : ''}`;
  },
};
