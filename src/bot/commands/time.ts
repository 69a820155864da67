import { DEFAULT_LANGUAGE } from '../../languages/index.ts';
import { runSnippet } from '../run-snippet.ts';
import type { Command } from './command.ts';
import { defaultCommand } from './run.ts';

const { name: language, title } = DEFAULT_LANGUAGE;

/** As in `time - $^T`, where `time` is the language's own function. */
const STARTS_WITH_OPERATOR = /^(?:[-+*/%<>]\s|[-+*/%]\d|[-+]\$|[;,.]|\(\))/;

export const timeCommand: Command = {
  name: 'time',
  usage: 'time CODE',
  describe: () =>
    `runs ${title} and adds the snippet's own run time. ` +
    `This ${title} is WebAssembly and slower than a native one, so only comparisons mean much`,
  flags: defaultCommand.flags,
  needsArgument: true,
  isMeant: (argument) => !STARTS_WITH_OPERATOR.test(argument),
  run: (call) =>
    runSnippet({ language, text: call.argument, flags: [...call.flags, 'time'], afterProgram: false }, call),
};
