import { type AnyNode, type ExpressionStatement, type ModuleDeclaration, parse, type Statement } from 'acorn';

/** The wrapper's parameter: an object whose `value` is the completion value so far. */
const COMPLETION = '$completion$';
const FUNCTIONS = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'];

interface Insertion {
  at: number;
  text: string;
}

/**
 * The source of an async function that runs the code and records its completion value, or null if the code awaits
 * nothing at its top level. Text is only inserted, and never a newline, so line numbers stay true.
 */
export function asAsyncFunction(code: string, directive: string): string | null {
  const program = parse(code, { ecmaVersion: 'latest', allowAwaitOutsideFunction: true });
  if (!awaits(program)) return null;
  const insertions = program.body.flatMap(recordCompletion);
  // Directives must stay as they are, so the last one's value is recorded after it.
  const last = program.body.findLast((statement) => 'directive' in statement) as ExpressionStatement | undefined;
  if (last) insertions.unshift({ at: last.end, text: `;${COMPLETION}.value = ${code.slice(last.start, last.end)};` });
  let body = '';
  let copied = 0;
  for (const { at, text } of insertions) {
    body += code.slice(copied, at) + text;
    copied = at;
  }
  return `(async (${COMPLETION}) => {${directive}${body}${code.slice(copied)}\n})`;
}

function awaits(part: unknown): boolean {
  if (typeof part !== 'object' || part === null) return false;
  const node = part as AnyNode;
  if (FUNCTIONS.includes(node.type)) return false;
  if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)) return true;
  return (node.type === 'VariableDeclaration' && node.kind === 'await using') || Object.values(node).some(awaits);
}

/** As in a script, an expression sets the completion value, and a statement that branches or loops first resets it. */
function recordCompletion(statement: Statement | ModuleDeclaration): Insertion[] {
  if (statement.type === 'ExpressionStatement') {
    if (statement.directive !== undefined) return [];
    // The statement's own start and end take in any parentheses round the expression.
    return [
      { at: statement.start, text: `{${COMPLETION}.value = (` },
      { at: statement.expression.end, text: ')' },
      { at: statement.end, text: '}' },
    ];
  }
  if (statement.type === 'BlockStatement') return statement.body.flatMap(recordCompletion);
  const branches = branchesOf(statement);
  if (branches === null) return [];
  return [
    { at: statement.start, text: `{${COMPLETION}.value = void 0;` },
    ...branches.flatMap(recordCompletion),
    { at: statement.end, text: '}' },
  ];
}

function branchesOf(statement: Statement | ModuleDeclaration): Statement[] | null {
  switch (statement.type) {
    case 'LabeledStatement':
      // A label must stay next to its loop.
      return statement.body.type === 'FunctionDeclaration' ? null : (branchesOf(statement.body) ?? [statement.body]);
    case 'IfStatement':
      return statement.alternate ? [statement.consequent, statement.alternate] : [statement.consequent];
    case 'SwitchStatement':
      return statement.cases.flatMap(({ consequent }) => consequent);
    case 'TryStatement':
      return statement.handler ? [statement.block, statement.handler.body] : [statement.block];
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'WithStatement':
      return [statement.body];
    default:
      return null;
  }
}
