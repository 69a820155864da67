import { tokensOf } from './tokens.ts';

/** A token, or a pair of brackets with what is between them. */
interface Item {
  token: string;
  inside: Item[];
}

const MAX_DEPTH = 100;
const MAY_HOLD_A_LIST = /,|\.\.|=>|sort|qw/;
const HERE_DOCUMENT_OR_POD = /<<~?["'A-Za-z_]|^=[a-z]/m;
const STARTS_A_BLOCK = /^(?:if|unless|elsif|else|while|until|for|foreach|sub|package|try|catch|finally|BEGIN|END|\{)$/;
/** What makes something else the statement's value. */
const LOOSER_THAN_A_LIST = /^(?:if|unless|while|until|for|foreach|and|or|xor)$/;
const TAKES_NO_LIST = /^(?:qw|x|lt|gt|le|ge|eq|ne|cmp|my|our|local|state|undef|time|__[A-Z]+__)$/;

/** Null for brackets that go too deep to follow. */
function nest(tokens: readonly string[]): Item[] | null {
  const top: Item[] = [];
  const open = [top];
  for (const token of tokens) {
    const item: Item = { token, inside: [] };
    if (/^[)\]}]$/.test(token)) open.pop();
    else open.at(-1)?.push(item);
    if (/^[([{]$/.test(token)) open.push(item.inside);
    if (open.length > MAX_DEPTH) return null;
  }
  return top;
}

function lastStatement(items: readonly Item[]): Item[] {
  let [last, current]: [Item[], Item[]] = [[], []];
  for (const item of items) {
    if (current.length === 0 && /^els(?:e|if)$/.test(item.token)) current = last;
    if (item.token !== ';') current.push(item);
    const ends = item.token === ';' || (item.token === '{' && STARTS_A_BLOCK.test(current[0]?.token ?? ''));
    if (ends && current.length > 0) [last, current] = [current, []];
  }
  return current.length > 0 ? current : last;
}

/** The tokens before the first function without parentheses, which takes all that follows for its own. */
function beforeListOperator(statement: readonly Item[]): string[] {
  const tokens = statement.map(({ token }) => token);
  const at = tokens.findIndex(
    (token, index) =>
      /^[A-Za-z_]/.test(token) && !TAKES_NO_LIST.test(token) && !/^(?:\(|=>|,|\.\.)$/.test(tokens[index + 1] ?? ','),
  );
  return at === -1 ? tokens : tokens.slice(0, at);
}

/** The blocks of which one gives the statement's value: that of `do` or `eval`, or each branch of an `if`. */
function decidingBlocks(statement: readonly Item[]): Item[] {
  const shape = statement.map(({ token }) => token).join(' ');
  const decides = /^(?:(?:do|eval) \{|(?:if|unless) \( \{(?: elsif \( \{)*(?: else \{)?)$/.test(shape);
  return decides ? statement.filter(({ token }) => token === '{') : [];
}

/** The subscripts, if the whole statement is a slice such as `@a[0, 1]` or `(1 .. 5)[0, 1]`. */
function sliceSubscripts([sliced, subscripts, extra]: readonly Item[]): Item[] | undefined {
  const isSlice = /^(?:\(|qw|@.+)$/.test(sliced?.token ?? '') && /^[[{]$/.test(subscripts?.token ?? '') && !extra;
  return isSlice ? subscripts?.inside : undefined;
}

function givesList(items: readonly Item[]): boolean {
  let statement = lastStatement(items);
  if (statement[0]?.token === 'return') statement = statement.slice(1);
  while (statement.length === 1 && statement[0]?.token === '(') statement = statement[0].inside;
  const blocks = decidingBlocks(statement);
  if (blocks.length > 0) return blocks.every(({ inside }) => givesList(inside));
  const subscripts = sliceSubscripts(statement);
  if (subscripts) return givesList(subscripts);
  if (statement.some(({ token }) => LOOSER_THAN_A_LIST.test(token))) return false;

  const [first, second] = statement;
  if (first?.token === 'sort') return second?.token !== '(' || statement.length === 2;
  if (first?.token === 'qw' && !second) return true;
  const tokens = beforeListOperator(statement);
  const comma = tokens.findIndex((token) => token === ',' || token === '=>');
  if (comma !== -1) return comma < statement.length - 1;
  // With nothing before it, `...` is the statement that stands for code yet to be written.
  const hasRange = tokens.slice(1).some((token) => /^\.\.\.?$/.test(token));
  return hasRange && !tokens.some((token) => token === '=' || token === '?');
}

/** Whether the last statement is a `sort`, a range, a written list or a slice of one. In doubt it is not. */
export function endsInList(code: string): boolean {
  if (!MAY_HOLD_A_LIST.test(code) || HERE_DOCUMENT_OR_POD.test(code)) return false;
  const items = nest(tokensOf(code));
  return items !== null && givesList(items);
}
