import type { Flag } from '../memory.ts';
import type { Command } from './command.ts';

const FLAG_SPELLINGS: Readonly<Record<string, Flag>> = {
  w: 'warnings',
  s: 'strict',
  l: 'list',
  nl: 'joinLines',
  pb: 'paste',
};

function readFlags(command: Command, name: string, word: string): Flag[] | null {
  const at = word.indexOf(name);
  if (at === -1) return null;
  const [before, after] = [word.slice(0, at), word.slice(at + name.length)];
  if (!/^[wsl]*$/.test(before) || !/^(?:nl|pb)*$/.test(after)) return null;
  const flags = [...before, ...(after.match(/../g) ?? [])].flatMap((spelling) => FLAG_SPELLINGS[spelling] ?? []);
  return flags.every((flag) => command.flags?.includes(flag)) ? flags : null;
}

/** The command that a word such as `WSevalNL` names, and the flags written round it. */
export function lookUp(commands: readonly Command[], word: string): { command: Command; flags: Flag[] } | null {
  for (const command of commands) {
    for (const name of [command.name, ...(command.aliases ?? [])]) {
      const flags = readFlags(command, name, word.toLowerCase());
      if (flags) return { command, flags };
    }
  }
  return null;
}
