const PROMPT = /^\$\s+/;
const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs;

export const PERL_PROGRAM = /(?:[\w./-]*\/)?perl(?:5[\d.]*)?/;
const PERL = PERL_PROGRAM.source;

const RUNS_PERL = new RegExp(String.raw`^(?:(?:time|env|sudo)\s+)?(?:\w+=\S*\s+)*${PERL}\s+(?:-|<<|\S+\.pl\b)`);
const FEEDS_PERL = new RegExp(String.raw`[|;&]\s*${PERL}(?:\s+[-<]|\s+\S+\.pl\b|\s*$)`);

/** Programs that people pipe from. Any other first word is taken for Perl, as in `say q{a | perl -e}`. */
const SHELL_PROGRAM = /^(?:echo|printf|cat|seq|yes|ls|find|head|tail|date|curl|wget|git|ps|env|cd|awk|sed|grep|sort)\s/;

/** The patterns below see each quoted string as `''`. */
const LEADING_SWITCHES = String.raw`^(?:-I\s+[^\s-]\S*\s+|-[A-Za-z0]\S*\s+)*`;
const BUNDLED = '(?![1-7])[0-7acfglnpstTuUwWX]*';
const PROGRAM_SWITCH = new RegExp(String.raw`${LEADING_SWITCHES}-${BUNDLED}[eE](?:\s*\$?['"]|\s+\w)`);
const PROGRAM_ON_STDIN = /^(?:-[A-Za-z0]\S*\s+)*<<</;
const QUESTION_SWITCH = /^(?:-[vVh]|-V:\S+|--version|--help)$/;

/** `-e 'file'` and `-w -e 'file'` are valid Perl as well as valid switches. */
const FILE_TESTS = /^(?:-[rwxoRWXOezsfdlpSbctugkTBMAC]\s+)*-e(?!\w)/;

/** An absolute or relative path, or a bare file name that a Perl operator follows, is no program. */
const TESTS_A_FILE =
  /^-e\s*(['"])(?:\.{0,2}\/[\w./-]*(?<!.\/)\1|\.{1,2}\1|[\w.-]+\1\s*(?:[?,]|\/\/|(?:or|and|eq|ne|==)\s|;\s*\$))/;

function startsWithSwitches(text: string, skeleton: string, afterPerl: boolean): boolean {
  if (!afterPerl) return PROGRAM_SWITCH.test(skeleton) && /['"]/.test(skeleton) && !FILE_TESTS.test(skeleton);
  if (QUESTION_SWITCH.test(skeleton) || PROGRAM_ON_STDIN.test(skeleton)) return true;
  return PROGRAM_SWITCH.test(skeleton) && !TESTS_A_FILE.test(text);
}

/**
 * The command line that `text` is, if it was pasted from a shell; null if it is Perl code.
 * `afterPerl` says that the word `perl` came before it, as in `!perl -e …`.
 */
export function asShellLine(text: string, afterPerl: boolean): string | null {
  const line = text.replace(PROMPT, '');
  const skeleton = line.replace(QUOTED, "''");
  if (RUNS_PERL.test(skeleton)) return line;
  // No Perl starts with `echo`, so there the pipe counts even when a stray quote hides it.
  if (SHELL_PROGRAM.test(line) && FEEDS_PERL.test(line.startsWith('echo') ? line : skeleton)) return line;
  return line === text && startsWithSwitches(text, skeleton, afterPerl) ? `perl ${text}` : null;
}
