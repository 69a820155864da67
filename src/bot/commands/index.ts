import { LANGUAGES } from '../../languages/index.ts';
import type { Command } from './command.ts';
import { helpCommand } from './help.ts';
import { ignoreCommand } from './ignore.ts';
import { joinCommand } from './join.ts';
import { moreCommand } from './more.ts';
import { partCommand } from './part.ts';
import { redoCommand } from './redo.ts';
import { runCommands } from './run.ts';
import { statusCommand } from './status.ts';
import { timeCommand } from './time.ts';
import { unignoreCommand } from './unignore.ts';
import { versionCommand } from './version.ts';

/** Every command, in the order in which `!help` lists them. */
export const COMMANDS: readonly Command[] = [
  ...LANGUAGES.flatMap(runCommands),
  timeCommand,
  moreCommand,
  redoCommand,
  versionCommand,
  helpCommand,
  joinCommand,
  partCommand,
  ignoreCommand,
  unignoreCommand,
  statusCommand,
];
