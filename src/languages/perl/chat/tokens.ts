const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

const SKIPPED = /(?:\s|#.*)*/y;
const QUOTE_OPERATOR = /(q[qwrx]?|m|s|y|tr)\b(?!\s*(?:=>|\}))\s*(?=[^\w\s])/y;
const SIMPLE =
  /(?:\$#?|@)\$*(?:\^[A-Z]|[\w:]+|(?=\{)|\S)|[%&]\$*[A-Za-z_][\w:]*|->\s*\w+|\d\w*(?:\.(?!\.)\d*)?|\w+(?:::\w+)*|\.\.\.?|=>|<=>|[=!<>]=|[=!]~|\+\+|--|&&|\|\||\/\/|\S/y;
/** After one of these a slash divides. After anything else it starts a pattern. */
const ENDS_A_TERM = /^(?:[$@%]\S|\d|[)\]}]|''|->|\+\+|--)/;

function matchAt(pattern: RegExp, code: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(code);
}

/** Where the quoted text that opens at `start` has ended. */
function endOfQuoted(code: string, start: number): number {
  const opener = code.charAt(start);
  const closer = CLOSERS[opener] ?? opener;
  for (let [at, depth] = [start + 1, 1]; at < code.length; at++) {
    if (code[at] === '\\') at++;
    else if (code[at] === closer && --depth === 0) return at + 1;
    else if (code[at] === opener) depth++;
  }
  return code.length;
}

function readQuoteOperator(code: string, name: string, start: number): { token: string; end: number } {
  let end = endOfQuoted(code, start);
  if (name === 'qw') return { token: /\S\s+\S/.test(code.slice(start + 1, end - 1)) ? 'qw' : "''", end };
  if (/^(?:s|y|tr)$/.test(name)) {
    const isBracketed = code.charAt(start) in CLOSERS;
    end = endOfQuoted(code, isBracketed ? end + (matchAt(SKIPPED, code, end)?.[0].length ?? 0) : end - 1);
  }
  return { token: "''", end: end + (matchAt(/[a-z]*/y, code, end)?.[0].length ?? 0) };
}

function readToken(code: string, at: number, previous: string): { token: string; end: number } {
  const operator = matchAt(QUOTE_OPERATOR, code, at);
  if (operator?.[1]) return readQuoteOperator(code, operator[1], at + operator[0].length);
  if (code[at] === '/' && !ENDS_A_TERM.test(previous)) return readQuoteOperator(code, 'm', at);
  if (/["'`]/.test(code.charAt(at))) return { token: "''", end: endOfQuoted(code, at) };
  const token = matchAt(SIMPLE, code, at)?.[0] ?? '';
  return { token, end: at + token.length };
}

/**
 * Perl's tokens, near enough for a hint. Whatever is quoted becomes `''`, and a `qw` of several words `qw`.
 * It does not know here-documents, formats or POD.
 */
export function tokensOf(code: string): string[] {
  const tokens: string[] = [];
  for (let at = 0; ; ) {
    at += matchAt(SKIPPED, code, at)?.[0].length ?? 0;
    if (at >= code.length) return tokens;
    const { token, end } = readToken(code, at, tokens.at(-1) ?? '');
    if (token === '__END__' || token === '__DATA__') return tokens;
    tokens.push(token);
    at = end;
  }
}
