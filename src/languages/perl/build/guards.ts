import binaryen from 'binaryen';
import {
  ADDRESSES,
  ARGUMENT_COUNT_MASK,
  HEAD,
  type HOOKED_FUNCTIONS,
  MAGIC,
  NAME_IS_SV,
  OP,
  STRING,
} from '../guest/c/abi.ts';
import { PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import { DRIVER_PACKAGE } from '../guest/driver-package.ts';
import { type Editor, IMPORT_MODULE } from './editor.ts';
import type { Expression } from './expressions.ts';

/* A call to JavaScript costs as much as a dozen ops. So a hook in a busy place hears only of the calls that may concern it. */

/** Tests the function's parameters. */
type Guard = (editor: Editor) => Expression;

const { i32, none } = binaryen;

/** `$!` and `$^E`, whose names are one character and a NUL. `$1` has no name. */
const isErrno: Guard = (editor) => {
  const m = editor.module;
  const name = (): Expression => editor.word(MAGIC.name, m.local.get(1, i32));
  const is = (character: string): Expression =>
    m.i32.eq(m.i32.load16_u(0, 1, name()), m.i32.const(character.charCodeAt(0)));
  return m.if(name(), m.i32.or(is('!'), is('\x05')), m.i32.const(0));
};

/** Any key of %SIG but one such as `__DIE__`. */
const mayBeSignal: Guard = (editor) => {
  const m = editor.module;
  const key = (): Expression => editor.word(MAGIC.name, m.local.get(1, i32));
  const isNoHook = (text: Expression): Expression =>
    m.i32.ne(m.i32.load8_u(0, 1, text), m.i32.const('_'.charCodeAt(0)));
  return m.if(
    m.i32.eq(editor.word(MAGIC.nameLength, m.local.get(1, i32)), m.i32.const(NAME_IS_SV)),
    m.if(isString(editor, key()), isNoHook(editor.word(HEAD.union, key())), m.i32.const(1)),
    isNoHook(key()),
  );
};

/** By its length and first letter. */
const mayBeTryKeyword: Guard = ({ module: m }) =>
  ['try', 'catch', 'finally']
    .map((word) =>
      m.i32.and(
        m.i32.eq(m.local.get(1, i32), m.i32.const(word.length)),
        m.i32.eq(m.i32.load8_u(0, 1, m.local.get(0, i32)), m.i32.const(word.charCodeAt(0))),
      ),
    )
    .reduce((left, right) => m.i32.or(left, right));

export const GUARDS: Partial<Record<keyof typeof HOOKED_FUNCTIONS, Guard>> = {
  keyword: mayBeTryKeyword,
  magic_get: isErrno,
  magic_set: isErrno,
  magic_getsig: mayBeSignal,
  magic_setsig: mayBeSignal,
};

/** Has `caller` go on to the import `after_caller` when the package that it found has the length of the driver's. */
export function watchCaller(editor: Editor): void {
  const m = editor.module;
  const original = editor.remove(PATCHED_FUNCTIONS.pp_caller);
  editor.add({ ...original, name: 'plain_caller' });
  m.addFunctionImport('after_caller', IMPORT_MODULE, 'after_caller', i32, none);
  const [start, next, count] = [0, 1, 2];
  const local = (index: number): Expression => m.local.get(index, i32);
  const height = (): Expression =>
    m.i32.shr_u(m.i32.sub(editor.word(ADDRESSES.PL_stack_sp), editor.word(ADDRESSES.PL_stack_base)), m.i32.const(2));
  const argumentCount = m.i32.and(
    m.i32.load8_u(OP.private, 1, editor.word(ADDRESSES.PL_op)),
    m.i32.const(ARGUMENT_COUNT_MASK),
  );
  const first = (): Expression =>
    editor.word(4, m.i32.add(editor.word(ADDRESSES.PL_stack_base), m.i32.shl(local(start), m.i32.const(2))));
  const mayBeDriver = m.i32.eq(
    editor.word(STRING.length, editor.word(HEAD.any, first())),
    m.i32.const(DRIVER_PACKAGE.length),
  );
  const steps = [
    m.local.set(start, m.i32.sub(height(), argumentCount)),
    m.local.set(next, m.call('plain_caller', [], i32)),
    m.local.set(count, m.i32.sub(height(), local(start))),
    m.if(
      local(count),
      m.if(isString(editor, first()), m.if(mayBeDriver, m.call('after_caller', [local(count)], none))),
    ),
    local(next),
  ];
  editor.add({ ...original, vars: [i32, i32, i32], body: m.block(null, steps, i32) });
}

function isString(editor: Editor, sv: Expression): Expression {
  return editor.module.i32.and(editor.word(HEAD.flags, sv), editor.module.i32.const(STRING.flag));
}
