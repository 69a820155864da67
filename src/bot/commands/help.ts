import { inWords } from '../../capture/text.ts';
import { type Call, type Command, usageHint } from './command.ts';
import { lookUp } from './look-up.ts';
import { NO_SUCH_COMMAND } from './notice.ts';

function overview({ bot: { offer, prefix, access }, person }: Call): string {
  const open = offer.commands.filter((command) => !command.adminsOnly || access.isAdmin(person));
  const names = open.map(({ name, usage }) => prefix + (name === 's/' ? usage : name)).join(', ');
  if (!offer.main) return `I have no language to run. Commands: ${names}`;
  const titles = offer.languages.map(({ title }) => title);
  const { name } = offer.main.command;
  return (
    `I run ${inWords(titles, 'and')}. Try ${prefix}${name} 6 * 7. Commands: ${names}. ` +
    `${prefix}help ${name} explains one, with its flags`
  );
}

function explain(command: Command, prefix: string): string {
  const aliases = (command.aliases ?? []).map((alias) => prefix + alias).join(', ');
  const remark = command.adminsOnly ? ' (admins only)' : aliases && ` (also ${aliases})`;
  return `${usageHint(command, prefix)} - ${command.describe(prefix)}${remark}`;
}

export const helpCommand: Command = {
  name: 'help',
  usage: 'help [COMMAND]',
  describe: () => 'lists the commands, or explains one',
  run(call) {
    const { offer, prefix } = call.bot;
    if (call.argument === '') return overview(call);

    const [word = ''] = call.argument.split(/\s/);
    const name = word.startsWith(prefix) ? word.slice(prefix.length) : word;
    const command = /^flags?$/i.test(name)
      ? offer.main?.command
      : lookUp(offer.commands, name.replace(/^(?:s|s\/.*|redo)$/i, 's/'))?.command;
    return command ? explain(command, prefix) : NO_SUCH_COMMAND.describe(prefix);
  },
};
