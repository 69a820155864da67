import type { TableRow } from '../../languages/index.ts';
import type { LanguageCommand } from '../../languages/types.ts';
import type { Flag } from '../memory.ts';
import { runTyped } from '../run-typed.ts';
import type { Command } from './command.ts';

export function flagsOf(row: TableRow): Flag[] {
  return [...row.flags, 'joinLines', 'paste'];
}

/** A command that runs its argument in a language. */
export function runCommand(row: TableRow, { name, aliases, describe }: LanguageCommand): Command {
  const afterProgram = name === row.commandLine?.program;
  return {
    name,
    aliases,
    usage: `${name} CODE`,
    describe,
    flags: flagsOf(row),
    needsArgument: true,
    run: (call) => runTyped({ language: row.name, flags: call.flags, afterProgram }, call),
  };
}
