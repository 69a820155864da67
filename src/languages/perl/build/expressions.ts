import binaryen from 'binaryen';

const CHILD_FIELDS = 'children condition ifTrue ifFalse body value ptr left right operands target dest source size';
const LEAVES = [binaryen.ConstId, binaryen.NopId, binaryen.UnreachableId];

export type Expression = binaryen.ExpressionRef;

/** An expression and all within it, but for constants. */
export function* descendants(root: Expression): Generator<[Expression, binaryen.ExpressionInfo]> {
  const pending = [root];
  for (let expression = pending.pop(); expression; expression = pending.pop()) {
    if (LEAVES.includes(binaryen.getExpressionId(expression))) continue;
    const info = binaryen.getExpressionInfo(expression);
    yield [expression, info];
    const fields = info as unknown as Record<string, unknown>;
    const children = CHILD_FIELDS.split(' ').flatMap((field) => fields[field]);
    pending.push(...children.filter((child): child is Expression => typeof child === 'number' && child !== 0));
  }
}
