import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Editor } from '../../../src/languages/ruby/build/editor.ts';
import { loadModule } from '../../../src/languages/ruby/build/package.ts';
import { CONTROL_PATCHES } from '../../../src/languages/ruby/build/patches/control.ts';
import { constant, OP } from '../../../src/languages/ruby/build/wasm/code.ts';

test('a patch refuses a module in which a jump buffer has another size', () => {
  const editor = new Editor(loadModule('ruby.wasm'));
  editor.edit(editor.func('rb_protect'), ({ op, operand }) =>
    op === OP.const && operand === 24600 ? constant(6168) : undefined,
  );
  const applyAll = () => {
    for (const patch of Object.values(CONTROL_PATCHES)) patch(editor);
  };
  assert.throws(applyAll, /functions with tags: expected 27, found 26/);
});
