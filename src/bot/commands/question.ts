import { firstLine } from '../../capture/text.ts';
import type { TableRow } from '../../languages/index.ts';
import type { Lookup } from '../../languages/types.ts';
import { stripFormatting } from '../formatting.ts';
import { evaluateFor } from '../run-snippet.ts';
import type { Command } from './command.ts';

const MAX_QUESTION_CHARACTERS = 120;

/** A command whose answer a language looks up. It leaves the person's last snippet and output as they are. */
export function questionCommand(row: TableRow, lookup: Lookup): Command {
  const { name, aliases, takes, describe, code, takesAnyCharacter } = lookup;
  return {
    name,
    aliases,
    usage: `${name} ${takes}`,
    describe,
    needsArgument: true,
    takesAnyCharacter,
    async run(call) {
      if (call.argument.length > MAX_QUESTION_CHARACTERS) return 'that is too long to look up';
      const stdin = stripFormatting(call.argument);
      const { status, stdout, message } = await evaluateFor(call, { language: row.name, code, stdin });
      return status === 'ok' ? firstLine(stdout) : `I could not look that up: ${firstLine(message ?? status)}`;
    },
  };
}
