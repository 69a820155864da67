import binaryen from 'binaryen';
import { ASYNCIFY_CONTROLS, GLOBALS, JMP_BUF, PATCHED_FUNCTIONS, SETJMP_CALLERS } from '../guest/c/patch-points.ts';
import type { Definition, Editor } from './editor.ts';
import { followMovedFields, shrinkFrame } from './jump-frames.ts';

/*
 * zeroperl implements setjmp with Asyncify: every function tests a state flag at each step, and both setjmp and
 * longjmp unwind the whole stack and wind it up again. Only the few functions that call setjmp need that. They keep it,
 * each inside a wrapper that rewinds that one frame, and longjmp becomes a WebAssembly exception. Everywhere else the
 * flag is a constant, and its tests are optimised away.
 */

const STATE = { running: 0, unwinding: 1, rewinding: 2 };
const JUMP_VALUE = 'jump_value';
const JUMP_TAG = 'longjmp';

const CLEAN_UP = ['precompute', 'optimize-instructions', 'vacuum', 'dce', 'remove-unused-brs', 'remove-unused-names'];
const TIGHTEN = ['merge-blocks', 'simplify-locals', 'vacuum', 'coalesce-locals', 'reorder-locals'];

type Expression = binaryen.ExpressionRef;
const { i32 } = binaryen;

export function replaceAsyncify(editor: Editor): void {
  const { module } = editor;
  const names = {
    stackPointer: editor.globalName(GLOBALS.stackPointer),
    state: editor.globalName(GLOBALS.state),
    jumpBuffer: editor.globalName(GLOBALS.jumpBuffer),
  };
  const declareState = (mutable: boolean): void => {
    module.removeGlobal(names.state);
    module.addGlobal(names.state, i32, mutable, module.i32.const(STATE.running));
  };

  const callers = SETJMP_CALLERS.map((index) => editor.remove(index));
  for (const caller of callers) editor.add({ ...caller, body: module.unreachable() });
  for (const index of ASYNCIFY_CONTROLS) editor.add({ ...editor.remove(index), body: module.unreachable() });
  declareState(false);
  module.runPasses([...CLEAN_UP, ...TIGHTEN]);
  declareState(true);

  module.addGlobal(JUMP_VALUE, i32, true, module.i32.const(0));
  module.addTag(JUMP_TAG, binaryen.none, binaryen.none);
  module.addGlobalExport(names.state, 'jump_state');
  const writer = new JumpWriter(editor, names);
  editor.add({ ...editor.remove(PATCHED_FUNCTIONS.setjmp), body: writer.setjmp() });
  editor.add({ ...editor.remove(PATCHED_FUNCTIONS.longjmp), body: writer.longjmp() });
  followMovedFields(editor);
  for (const caller of callers) {
    const inner = `${caller.name}_frame`;
    shrinkFrame(module, caller, JMP_BUF.frame);
    module.removeFunction(caller.name);
    editor.add({ ...caller, name: inner });
    editor.add(writer.wrapper(caller, inner));
  }
}

class JumpWriter {
  readonly #editor: Editor;
  readonly #module: binaryen.Module;
  readonly #names: Record<keyof typeof GLOBALS, string>;

  constructor(editor: Editor, names: Record<keyof typeof GLOBALS, string>) {
    this.#editor = editor;
    this.#module = editor.module;
    this.#names = names;
  }

  /** Called twice: it starts the unwinding that saves the caller's frame, and ends each rewinding of it. */
  setjmp(): Expression {
    const m = this.#module;
    const arrive = m.block(null, [this.#setState(STATE.running), m.return(m.global.get(JUMP_VALUE, i32))]);
    return m.block(
      null,
      [
        m.if(this.#get('state'), arrive),
        m.global.set(this.#names.jumpBuffer, m.local.get(0, i32)),
        m.global.set(JUMP_VALUE, m.i32.const(0)),
        this.#store('top', m.i32.add(m.local.get(0, i32), m.i32.const(JMP_BUF.frame))),
        this.#setState(STATE.unwinding),
        m.i32.const(0),
      ],
      i32,
    );
  }

  longjmp(): Expression {
    const m = this.#module;
    return m.block(null, [
      m.global.set(this.#names.jumpBuffer, m.local.get(0, i32)),
      m.global.set(JUMP_VALUE, m.local.get(1, i32)),
      m.throw(JUMP_TAG, []),
    ]);
  }

  wrapper(caller: Definition, inner: string): Definition {
    const m = this.#module;
    const entryStackPointer = binaryen.expandType(caller.params).length;
    const result = entryStackPointer + 1;
    const returns = caller.results !== binaryen.none;
    const call = this.#editor.forward(inner, caller);
    const runFrame = m.block(null, [
      returns ? m.local.set(result, call) : call,
      m.if(m.i32.eqz(this.#get('state')), m.return(returns ? m.local.get(result, caller.results) : undefined)),
      this.#store('savedTop', this.#load('top')),
      this.#store('savedStackPointer', this.#get('stackPointer')),
    ]);
    // A jmp_buf lives in its owner's C frame, and the stack grows down: one above our entry is a caller's.
    const passOnIfNotOurs = m.if(
      m.i32.ge_u(this.#get('jumpBuffer'), m.local.get(entryStackPointer, i32)),
      m.throw(JUMP_TAG, []),
    );
    const again = m.block(null, [
      m.try('attempt', runFrame, [JUMP_TAG], [passOnIfNotOurs]),
      this.#store('top', this.#load('savedTop')),
      m.global.set(this.#names.stackPointer, this.#load('savedStackPointer')),
      this.#setState(STATE.rewinding),
      m.br('again'),
    ]);
    return {
      ...caller,
      vars: returns ? [i32, caller.results] : [i32],
      body: m.block(
        null,
        [m.local.set(entryStackPointer, this.#get('stackPointer')), m.loop('again', again), m.unreachable()],
        caller.results,
      ),
    };
  }

  #get(global: keyof typeof GLOBALS): Expression {
    return this.#module.global.get(this.#names[global], i32);
  }

  #setState(state: number): Expression {
    return this.#module.global.set(this.#names.state, this.#module.i32.const(state));
  }

  #load(field: keyof typeof JMP_BUF): Expression {
    return this.#module.i32.load(JMP_BUF[field], 4, this.#get('jumpBuffer'));
  }

  #store(field: keyof typeof JMP_BUF, value: Expression): Expression {
    return this.#module.i32.store(JMP_BUF[field], 4, this.#get('jumpBuffer'), value);
  }
}
