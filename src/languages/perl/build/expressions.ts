import binaryen from 'binaryen';

const CHILD_FIELDS = 'children condition ifTrue ifFalse body value ptr left right operands target dest source size';
const LEAVES = [binaryen.ConstId, binaryen.NopId, binaryen.UnreachableId];

export type Expression = binaryen.ExpressionRef;

/** binaryen has these accessors, but no types for them. */
export const { Binary, Call, Load, LocalSet, Store } = binaryen as unknown as {
  Binary: { setRight(binary: Expression, right: Expression): void };
  Call: { setTarget(call: Expression, name: string): void };
  Load: { setOffset(load: Expression, offset: number): void };
  LocalSet: { setValue(set: Expression, value: Expression): void };
  Store: { setOffset(store: Expression, offset: number): void; setPtr(store: Expression, ptr: Expression): void };
};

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

const { Block } = binaryen as unknown as {
  Block: { setChildAt(block: Expression, index: number, child: Expression): void };
};

/** Puts something else in the place of each statement that calls `target`. There must be one. */
export function replaceCalls(root: Expression, target: string, replace: (operands: Expression[]) => Expression): void {
  let count = 0;
  for (const [block, info] of [...descendants(root)]) {
    if (info.id !== binaryen.BlockId) continue;
    for (const [index, child] of (info as binaryen.BlockInfo).children.entries()) {
      if (binaryen.getExpressionId(child) !== binaryen.CallId) continue;
      const call = binaryen.getExpressionInfo(child) as binaryen.CallInfo;
      if (call.target !== target) continue;
      Block.setChildAt(block, index, replace(call.operands));
      count++;
    }
  }
  if (count === 0) throw new Error(`no statement calls function ${target}`);
}
