import { LANGUAGES, type TableRow, withoutTools } from '../languages/index.ts';
import type { Command } from './commands/command.ts';
import { commandsFor, commandsOfRow } from './commands/index.ts';
import { runCommand } from './commands/run.ts';

/** What follows from the choice of languages. */
export interface Offer {
  /** Without their tools. */
  languages: readonly TableRow[];
  commands: readonly Command[];
  /** The commands of languages that are off. They get silence, and are not taken for code. */
  withheld: readonly Command[];
  /** The first language on offer, and the command that runs code which came without one. */
  main: { row: TableRow; command: Command } | null;
}

export function createOffer(rows: readonly TableRow[]): Offer {
  const languages = withoutTools(rows);
  const [first] = languages;
  return {
    languages,
    commands: commandsFor(rows, first),
    withheld: LANGUAGES.filter((row) => !rows.includes(row)).flatMap(commandsOfRow),
    main: first ? { row: first, command: runCommand(first, first.commands[0]) } : null,
  };
}
