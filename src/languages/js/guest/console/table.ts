import { membersOf, pairsOf } from '../inspect/collections.ts';
import { kindOf } from '../inspect/kinds.ts';
import { isArray, isObject } from '../intrinsics.ts';
import type { Show } from './format.ts';

/** Column headings, then a row of cells for each item. */
type Grid = string[][];

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/gu;

export function table(data: object, columns: unknown, show: Show): string {
  const showCell = (value: unknown): string =>
    show(value, isObject(value) && !isArray(value) && Object.keys(value).length > 2 ? -1 : 0);
  const kind = kindOf(data);
  if (kind === 'Map') {
    const rows = Array.from(pairsOf(data), (pair, index) => [`${index}`, ...pair.map(showCell)]);
    return drawn([['(iteration index)', 'Key', 'Values'], ...rows]);
  }
  if (kind === 'Set') {
    const rows = Array.from(membersOf(data), (member, index) => [`${index}`, showCell(member)]);
    return drawn([['(iteration index)', 'Values'], ...rows]);
  }
  return drawn(recordGrid(data, columns, showCell));
}

function recordGrid(data: object, columns: unknown, showCell: (value: unknown) => string): Grid {
  const records: [string, unknown][] = Object.entries(data);
  const names = isArray(columns)
    ? columns.map(String)
    : records.flatMap(([, record]) => (isObject(record) ? Object.keys(record) : []));
  // An object's keys are unique, with the numeric ones first.
  const headings = Object.keys(Object.fromEntries(names.map((name) => [name, true])));
  const hasValues = records.some(([, record]) => !isObject(record));
  const rows = records.map(([index, record]) => [
    index,
    ...headings.map((name) => (isObject(record) && Object.hasOwn(record, name) ? showCell(record[name]) : '')),
    ...(hasValues ? [isObject(record) ? '' : showCell(record)] : []),
  ]);
  return [['(index)', ...headings, ...(hasValues ? ['Values'] : [])], ...rows];
}

function drawn([headings = [], ...rows]: Grid): string {
  const widths = headings.map((heading, column) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), widthOf(heading)),
  );
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const line = (cells: string[]): string =>
    `│ ${cells.map((cell, column) => cell + ' '.repeat((widths[column] ?? 0) - widthOf(cell))).join(' │ ')} │`;
  return [rule('┌', '┬', '┐'), line(headings), rule('├', '┼', '┤'), ...rows.map(line), rule('└', '┴', '┘')].join('\n');
}

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(WIDE, '  ')].length;
}
