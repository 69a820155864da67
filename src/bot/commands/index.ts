import type { TableRow } from '../../languages/index.ts';
import { allCommand } from './all.ts';
import type { Command } from './command.ts';
import { giveCommand } from './give.ts';
import { helpCommand } from './help.ts';
import { ignoreCommand } from './ignore.ts';
import { joinCommand } from './join.ts';
import { moreCommand } from './more.ts';
import { partCommand } from './part.ts';
import { questionCommand } from './question.ts';
import { redoCommand } from './redo.ts';
import { runCommand } from './run.ts';
import { statusCommand } from './status.ts';
import { timeCommand } from './time.ts';
import { unignoreCommand } from './unignore.ts';
import { versionCommand } from './version.ts';

function runCommands(row: TableRow): Command[] {
  return row.commands.map((command) => runCommand(row, command));
}

function questionCommands(row: TableRow): Command[] {
  return (row.lookups ?? []).map((lookup) => questionCommand(row, lookup));
}

export function commandsOfRow(row: TableRow): Command[] {
  return [...runCommands(row), ...questionCommands(row)];
}

/** Every command, in the order in which `!help` lists them. `main` is the language that is meant when none is named. */
export function commandsFor(rows: readonly TableRow[], main: TableRow | undefined): Command[] {
  return [
    ...rows.flatMap(runCommands),
    ...(main ? [timeCommand(main)] : []),
    moreCommand,
    allCommand,
    redoCommand,
    giveCommand,
    ...rows.flatMap(questionCommands),
    versionCommand,
    helpCommand,
    joinCommand,
    partCommand,
    ignoreCommand,
    unignoreCommand,
    statusCommand,
  ];
}
