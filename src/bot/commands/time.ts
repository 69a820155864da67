import type { TableRow } from '../../languages/index.ts';
import { runTyped } from '../run-typed.ts';
import type { Command } from './command.ts';
import { flagsOf } from './run.ts';

/** As in `time - $^T`, where `time` is the language's own function. */
const STARTS_WITH_OPERATOR = /^(?:[-+*/%<>]\s|[-+*/%]\d|[-+]\$|[;,.]|\(\))/;

export function timeCommand(row: TableRow): Command {
  const { name: language, title, version } = row;
  const caveat = `. This ${title} is WebAssembly and slower than a native one, so only comparisons mean much`;
  return {
    name: 'time',
    usage: 'time CODE',
    describe: () => `runs ${title} and adds the snippet's own run time${version.includes('WebAssembly') ? caveat : ''}`,
    flags: flagsOf(row),
    needsArgument: true,
    isMeant: (argument) => !STARTS_WITH_OPERATOR.test(argument),
    run: (call) => runTyped({ language, flags: [...call.flags, 'time'], afterProgram: false }, call),
  };
}
