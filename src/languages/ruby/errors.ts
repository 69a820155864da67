/** Ruby names the file twice when the program itself does not compile. */
const SYNTAX_HEADING = /^(?:-e: )?(.*: syntax errors? found) \(SyntaxError\)$/;
/** Under the line of code: `  |   ^~~ unexpected …`. */
const SYNTAX_CAUSE = /^\s*\|\s*\^~* (.+)/;

/** The lines of a Ruby error, the first of which says what is wrong. For a syntax error, Ruby's own does not. */
export function shortenRubyError(lines: readonly string[]): string[] {
  const [first = '', ...later] = lines;
  const heading = SYNTAX_HEADING.exec(first)?.[1];
  const cause = later.map((line) => SYNTAX_CAUSE.exec(line)?.[1]).find(Boolean);
  return heading && cause ? [`${heading}: ${cause} (SyntaxError)`, ...later] : [...lines];
}
