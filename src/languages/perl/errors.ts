/** What Perl adds after the real error. Nobody would ask for `!more` to read it. */
const AFTERMATH =
  /^(?:Execution of \S+ aborted due to compilation errors\.|\S+ had compilation errors\.|(?:BEGIN failed--compilation aborted|Compilation failed in require)(?: at .+ line \d+)?\.)$/;

const NOT_INSTALLED = /^Can't locate (\S+)\.pm in @INC\b/;
const SEARCHED_FOLDERS = / in @INC(?: \([^()]*\))+/;
const NEEDS_XS = [
  /^Can't load module ([\w:]+), dynamic loading not available/,
  /^Can't load '[^']*' for module ([\w:]+):/,
  /^Can't locate object method "bootstrap" via package "([\w:]+)"/,
];
/** Our loader's error. Many modules catch it, and pass it on after words of their own. */
const NO_C_PART = /Can't locate loadable object for module ([\w:]+)/;

function moduleFault([first = '', ...later]: readonly string[]): string | null {
  const missing = NOT_INSTALLED.exec(first)?.[1];
  if (missing) return `the module ${missing.replaceAll('/', '::')} is not installed`;
  const compiled =
    NO_C_PART.exec([first, ...later].join('\n'))?.[1] ??
    NEEDS_XS.map((pattern) => pattern.exec(first)?.[1]).find(Boolean);
  return compiled ? `the module ${compiled} needs XS (compiled C), which this Perl cannot load` : null;
}

/** The lines of a Perl error that are worth a chat's room. */
export function shortenPerlError(lines: readonly string[]): string[] {
  const [first = '', ...later] = lines;
  const fault = moduleFault(lines);
  if (fault) return [fault];
  const cause = first.startsWith("Can't locate ") ? first.replace(SEARCHED_FOLDERS, '') : first;
  return [cause, ...later.filter((line) => !AFTERMATH.test(line))];
}
