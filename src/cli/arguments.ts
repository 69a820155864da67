import { parseArgs } from 'node:util';
import { inWords } from '../capture/text.ts';
import { DEFAULT_LANGUAGE, LANGUAGES, languageNamed } from '../languages/index.ts';
import { COMMANDS, isCommandName } from './commands.ts';
import type { CommandName, Invocation } from './context.ts';
import { OPTIONS, type OptionName } from './options.ts';

const COMMON_OPTIONS: OptionName[] = ['config', 'help', 'version'];

export interface Arguments extends Omit<Invocation, 'command'> {
  command: CommandName | undefined;
  config: string | undefined;
  help: boolean;
  version: boolean;
  problems: string[];
}

interface Split {
  options: Map<OptionName, string | undefined>;
  words: string[];
  problems: string[];
}

function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

function split(argv: string[]): Split {
  const { tokens } = parseArgs({ args: argv, options: OPTIONS, strict: false, tokens: true });
  const result: Split = { options: new Map(), words: [], problems: [] };
  // `-abc` gives a token for each letter, so go by the arguments themselves.
  for (const [index, argument] of argv.entries()) {
    const token = tokens.find((candidate) => candidate.index === index);
    if (token?.kind === 'positional') result.words.push(argument);
    if (token?.kind !== 'option') continue;
    const looksLikeOption = /^(-[hV]$|--[a-z][a-z-]*(=|$))/.test(argument);
    if (!looksLikeOption && result.words[0] === 'eval') result.words.push(argument);
    else if (!looksLikeOption || !isOptionName(token.name)) result.problems.push(`unknown option ${argument}`);
    else if (OPTIONS[token.name].type === 'string' && !token.value)
      result.problems.push(`--${token.name} needs a value`);
    else if (OPTIONS[token.name].type === 'boolean' && token.inlineValue)
      result.problems.push(`--${token.name} takes no value`);
    else result.options.set(token.name, token.value);
  }
  return result;
}

/** Unlike `parseArgs` in its strict mode, names every problem, and takes `eval '-1 + 3'` for code. */
export function parseArguments(argv: string[]): Arguments {
  const { options, words, problems } = split(argv);
  const [name, ...operands] = words;
  const command = name !== undefined && isCommandName(name) ? name : undefined;

  if (name !== undefined && command === undefined && name !== 'help' && name !== 'version') {
    problems.push(`unknown command "${name}": the commands are ${Object.keys(COMMANDS).join(', ')}`);
  } else {
    const allowed = [...COMMON_OPTIONS, ...(command ? COMMANDS[command].options : [])];
    for (const option of options.keys()) {
      if (!allowed.includes(option)) problems.push(`--${option} is not an option of ${command ?? 'sandcamel alone'}`);
    }
    if (command === 'eval') {
      if (operands.length === 0) problems.push('eval needs CODE, or - to read it from stdin');
      if (operands.length > 1) problems.push('eval takes CODE as one argument: put it in quotes');
      if (operands[0] === '-' && options.has('stdin'))
        problems.push('stdin can hold the code (-) or its input (--stdin), not both');
    } else if (command && operands.length > 0) {
      problems.push(`${command} takes no arguments, but got "${operands.join(' ')}"`);
    }
  }

  const language = languageNamed(options.get('lang') ?? DEFAULT_LANGUAGE.name);
  const names = LANGUAGES.map((row) => row.name);
  if (language === undefined) problems.push(`--lang must be ${inWords(names, 'or')}, not "${options.get('lang')}"`);
  return {
    command,
    config: options.get('config'),
    help: options.has('help') || name === 'help',
    version: options.has('version') || name === 'version',
    json: options.has('json'),
    stdin: options.has('stdin'),
    language: language ?? DEFAULT_LANGUAGE.name,
    code: operands[0] ?? '',
    problems,
  };
}
