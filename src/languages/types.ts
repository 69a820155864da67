/** What a language's folder gives the rest of the program. docs/contributing.md says how the pieces fit. */

/** The fields of a request that change how a snippet is compiled. */
export type LanguageFlag = 'strict' | 'warnings' | 'list';

/** A chat command that runs its argument. */
export interface LanguageCommand {
  name: string;
  /** Other names, which `!help` does not list. */
  aliases?: readonly string[];
  /** What follows the usage in `!help NAME`. */
  describe(prefix: string): string;
}

/** A chat command that answers a question about a language. The answer is the first line that `code` prints. */
export interface Lookup extends LanguageCommand {
  /** What stands for the argument in its usage. */
  takes: string;
  /** A snippet, which gets the argument as its input. */
  code: string;
  /** The argument may be an invisible character or a special space, so only plain spaces are trimmed. */
  takesAnyCharacter?: true;
}

/** A character of a failed snippet that only looks like one that code is written with. */
export interface Suspect {
  character: string;
  /** It seems to stand in a string, a pattern or a comment. */
  isQuoted: boolean;
}

/** What lets the bot tell a language's code from talk, and explain an answer that would mislead. */
export interface ChatSense {
  /** For a language with labels: whether `word:` before `rest` is part of the code, rather than an unknown command. */
  ownsWord?(word: string, rest: string): boolean;
  /** Whether this is surely code, though it is all words or starts with a command's name. */
  isSurelyCode?(text: string): boolean;
  /** Matches the start of a command with which other bots ask for another version of the language. */
  otherVersion?: RegExp;
  /** Matches a comment, or text that is quoted otherwise than by `"…"` and `'…'`. By default, the commonest forms. */
  quoted?: RegExp;
  /** Whether this character is the cause of this error. By default, an unquoted one is taken for that of a syntax error. */
  stumblesOn?(message: string, suspect: Suspect): boolean;
  /** For a language that has no way to try: what the snippet wanted, if that is why it failed. */
  lacked?(code: string, message: string): 'process' | 'network' | undefined;
  /** For a language with the flag `list`: whether, without it, the code's value is not the list that it seems to be. */
  endsInList?(code: string): boolean;
}

/** A highlight.js grammar. Its own type is not named, since users of the package do not have that library. */
export interface Syntax {
  name: string;
  grammar(library: never): object;
}

/** A command line that was pasted from a shell, as the interpreter would get it. */
export interface CommandLine {
  code: string;
  /** Without the program's name. */
  argv: string[];
  stdin: Uint8Array;
}

/** How `src/config` reads one of a language's settings, and the option of `createSandbox` that it becomes. */
export interface LanguageSetting {
  option: string;
  /** Throws an error whose message can follow the value. For a list, it reads one item, which may stand for a list. */
  parse(text: string): unknown;
  /** Makes the setting a list. */
  separator?: string;
  fallback?: unknown;
}

/** The parsers that `src/config` lends to a language. */
export interface SettingParsers {
  folder(path: string): string;
}

/** What a worker is told of a language. It goes on a command line, so it holds no secret. */
export interface Setup {
  /** Folders of the host, beyond `dist/`, that the worker may read. */
  folders: readonly string[];
  /** What else the language makes of its options. */
  choices?: Readonly<Record<string, readonly string[]>>;
}

/** A row of the table, from `language.ts`. */
export interface LanguageRow<Name extends string = string, Options = object> {
  /** As it stands in requests, logs and metrics. */
  name: Name;
  /** Its other names for the server and `eval --lang`. */
  aliases: readonly string[];
  /** The folder of `src/languages` whose guest runs it. */
  runtime: string;
  /** A tool shows something about another row's language. It is on offer with that one, and is not listed as a language. */
  kind?: 'tool';
  /** Every worker keeps it ready. Any other language gets a worker of its own when it is asked for. */
  preload?: true;
  /** What its worker may have resident beyond a snippet's allowance, where the usual 224 MB are too few. */
  overheadMb?: number;
  /** For a language that may not be installed: null when it is, or else a line that says how to get it. */
  missing?(): string | null;
  title: string;
  /** What `!version` says of it. */
  version: string;
  syntax: Syntax;
  flags: readonly LanguageFlag[];
  /** What is shown for a snippet that has no value. */
  noValue: string;
  /** What its users say that a snippet did when it ended with an error. */
  failed: string;
  commands: readonly [LanguageCommand, ...LanguageCommand[]];
  lookups?: readonly Lookup[];
  chat?: ChatSense;
  /** The lines of an error that are worth a chat's room, with the most telling one first. */
  shortenError?(lines: readonly string[]): string[];
  /** For a language whose requests may have `argv`. */
  commandLine?: {
    program: string;
    /** Null for what is code. `afterProgram` says that the text followed the program's name. Throws a `Refusal`. */
    read(text: string, afterProgram: boolean, flags: readonly LanguageFlag[]): CommandLine | null;
  };
  settings?(parsers: SettingParsers): Record<string, LanguageSetting>;
  /** Checks its own options of `createSandbox`, and throws a `RangeError` for a bad one. */
  setUp?(options: Options): Setup;
}

/** What the worker loads for a language, from `host.ts`. */
export interface LanguageHost {
  /** What the guest itself needs of the isolate's heap, beyond the snippet's allowance. */
  heapMb: number;
  /** Gives the guest a clock of isolated-vm's own. Only for a language whose snippets cannot reach JavaScript. */
  quickClock?: true;
  /** A snippet for a new worker to run unseen, where the language's compiled code outlives it. */
  rehearsal?: string;
  /** Makes the guest's second argument, once. Its functions copy what they take and give. */
  services(tools: HostTools): object;
}

interface HostTools {
  /** The language's own folder in `dist/`. */
  built: string;
  /** From the row's `setUp`, with real paths. */
  setup: Setup;
  /** What `src/system` needs of the host: read-only access to these folders, and random bytes. */
  systemServices(folders: readonly string[]): object;
}

/** What the build gives a language's `build/index.ts`. */
export interface BuildTools {
  /** The language's own folder in `dist/`, which is there and empty. */
  output: string;
  /** Writes a file of `output` that is slow to make. It is made again only when one of the input files has changed. */
  cached(name: string, inputs: readonly string[], make: () => Promise<Uint8Array>): Promise<void>;
  /** Adds the licence of an npm package whose files the build reads. Bundled packages are found without this. */
  credit(packageName: string): void;
}
