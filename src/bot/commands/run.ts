import { DEFAULT_LANGUAGE, type TableRow } from '../../languages/index.ts';
import type { LanguageCommand } from '../../languages/types.ts';
import { runSnippet } from '../run-snippet.ts';
import type { Command } from './command.ts';

function runCommand(row: TableRow, { name, describe }: LanguageCommand): Command {
  const afterProgram = name === row.commandLine?.program;
  return {
    name,
    usage: `${name} CODE`,
    describe,
    flags: [...row.flags, 'joinLines', 'paste'],
    needsArgument: true,
    run: (call) => runSnippet({ language: row.name, text: call.argument, flags: call.flags, afterProgram }, call),
  };
}

/** The commands that run their argument in a language. */
export function runCommands(row: TableRow): Command[] {
  return row.commands.map((command) => runCommand(row, command));
}

/** What runs code that came without a command. */
export const defaultCommand: Command = runCommand(DEFAULT_LANGUAGE, DEFAULT_LANGUAGE.commands[0]);
