/** Between two exceptions of a chain. The one that ended the snippet comes last. */
const CHAIN_LINK = /^(?:During handling of the above exception|The above exception was the direct cause)\b.*:$/;
const HEADING = /^(?: {2}\+ Exception Group )?Traceback \(most recent call last\):$/;
/** An exception group's own lines stand behind this. */
const GROUP_MARGIN = /^ {2}\| /;

/**
 * Puts the line that names the exception first. That is the traceback's last line, unless the message has several
 * lines, or notes or a group's members follow it.
 */
export function shortenPythonError(lines: readonly string[]): string[] {
  const start = lines.findLastIndex((line) => CHAIN_LINK.test(line)) + 1;
  const namesException = (line: string): boolean => !HEADING.test(line) && /^\S/.test(line.replace(GROUP_MARGIN, ''));
  const at = lines.findIndex((line, index) => index >= start && namesException(line));
  if (at < 0) return [...lines];
  return [(lines[at] as string).replace(GROUP_MARGIN, ''), ...lines.slice(at + 1), ...lines.slice(0, at)];
}
