import type { Pointer } from '../../../../system/memory.ts';
import type { Machine } from './machine.ts';

const LIST = { count: 8, children: 12 };
const RETURN = 278;
/** The kinds of node that the parser makes of a statement that is no expression. */
const STATEMENTS = {
  function: 68,
  class: 71,
  /** Also `echo`, `global`, `static` and `unset`. */
  list: 132,
  if: 133,
  const: 139,
  use: 143,
  voidCast: 262,
  return: RETURN,
  label: 279,
  haltCompiler: 281,
  inlineText: 282,
  goto: 284,
  break: 285,
  continue: 286,
  while: 533,
  doWhile: 534,
  switch: 536,
  declare: 538,
  namespace: 542,
  groupUse: 545,
  try: 772,
  for: 1024,
  foreach: 1025,
};

/**
 * Makes the last statement of a parsed snippet return its value, if it is an expression and the only one, or else one
 * without a semicolon. Empty statements do not count.
 */
export function returnLastExpression(machine: Machine, root: Pointer, lacksSemicolon: boolean): void {
  const places = Array.from({ length: machine.u32(root + LIST.count) }, (_, index) => root + LIST.children + 4 * index);
  const statements = places.filter((place) => machine.u32(place) !== 0);
  const last = statements.at(-1);
  if (last === undefined || (statements.length > 1 && !lacksSemicolon)) return;
  const node = machine.u32(last);
  if (Object.values(STATEMENTS).includes(machine.view.getUint16(node, true))) return;
  machine.setU32(last, machine.c.zend_ast_create_1(RETURN, node));
}
