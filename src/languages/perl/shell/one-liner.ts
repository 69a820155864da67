import { type Command, type CommandNode, parse, type Redirection } from 'unbash';
import { Refusal } from '../../../sandbox/types.ts';
import { PERL_PROGRAM } from './detect.ts';
import { echo } from './echo.ts';
import { type Bytes, toBytes } from './escapes.ts';
import { printf } from './printf.ts';
import { malformed, unsupported } from './refusals.ts';
import { hereDocumentValue, wordValue } from './words.ts';

export interface OneLiner {
  /** Without the program's name. */
  argv: string[];
  stdin: Uint8Array;
}

/** Parsing nested substitutions takes quadratic time, and it runs on the bot's own thread. */
const MAX_LINE_CHARACTERS = 4096;

const IS_PERL = new RegExp(`^${PERL_PROGRAM.source}$`);
const INPUT_PROGRAMS = new Map([
  ['echo', echo],
  ['printf', printf],
]);
const INPUT_ADVICE = 'input can come from echo, printf or <<<';

function simpleCommand(node: CommandNode): Command {
  if (node.type !== 'Command') throw unsupported('shell loops, conditions or groups');
  const assignment = node.prefix.find(({ type }) => type === 'Assignment');
  if (assignment) throw unsupported('shell variable assignments', 'set $ENV{NAME} in the Perl code');
  return node;
}

function readPipeline(line: string): Command[] {
  if (line.length > MAX_LINE_CHARACTERS) {
    throw new Refusal('too-large', `a one-liner may have at most ${MAX_LINE_CHARACTERS} characters`);
  }
  const { commands: statements, errors } = parse(line);
  const fault = errors?.[0]?.message;
  if (fault) throw malformed(fault.replace('unterminated', 'unclosed'));

  const [statement, another] = statements;
  if (!statement || another || statement.background || statement.command.type === 'AndOr') {
    throw unsupported('commands joined by ;, &, && or ||');
  }
  const { command } = statement;
  if (command.type !== 'Pipeline') return [simpleCommand(command)];
  if (command.prefixes.length > 0 || command.operators.includes('|&')) throw unsupported("the shell's time, ! or |&");
  return command.commands.map(simpleCommand);
}

function redirectedInput(redirection: Redirection): Bytes {
  if (redirection.type === 'Redirect' || redirection.descriptor) {
    throw unsupported(`redirections such as ${redirection.operator}`, INPUT_ADVICE);
  }
  if (redirection.type === 'HereDoc') return toBytes(hereDocumentValue(redirection));
  if (!redirection.target) throw malformed('nothing follows <<<');
  return toBytes(`${wordValue(redirection.target)}\n`);
}

function pipedInput({ name, args, redirects }: Command): Bytes {
  const program = INPUT_PROGRAMS.get(name?.value ?? '');
  if (!program) throw unsupported(`a pipe from ${name?.text ?? 'nothing'}`, INPUT_ADVICE);
  if (redirects[0]) throw unsupported(`redirections such as ${redirects[0].operator}`);
  return program(args.map(wordValue).map(toBytes));
}

/** Works out what bash would give perl, without running anything. Throws a `Refusal` for what only a shell can do. */
export function readOneLiner(line: string): OneLiner {
  const [perl, source, earlier] = readPipeline(line).reverse();
  if (!perl?.name || !IS_PERL.test(perl.name.value)) throw unsupported(perl?.name?.text ?? 'that', 'I only run perl');
  if (earlier) throw unsupported('more than one pipe', INPUT_ADVICE);

  const inputs = [source ? pipedInput(source) : '', ...perl.redirects.map(redirectedInput)];
  return { argv: perl.args.map(wordValue), stdin: Buffer.from(inputs.at(-1) ?? '', 'latin1') };
}
