/** In the output of `var_export`, a quoted string or the start of a line. A string that was cut has no closing quote. */
const STRING_OR_BREAK = /'[^'\\]*(?:\\.[^'\\]*)*'?| ?\n */gs;

/** Puts the output of `var_export` on one line. A string's line breaks are written in the way that it writes NUL. */
export function onOneLine(exported: string): string {
  return exported.replace(STRING_OR_BREAK, (part) =>
    part.startsWith("'") ? part.replace(/[\r\n]+/g, (breaks) => `' . ${JSON.stringify(breaks)} . '`) : ' ',
  );
}
