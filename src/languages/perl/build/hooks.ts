import binaryen from 'binaryen';
import { C_FUNCTIONS, CALLBACKS, HOOKED_CALLS, HOOKED_FUNCTIONS } from '../guest/c/abi.ts';
import { type Editor, IMPORT_MODULE } from './editor.ts';
import { Call, descendants } from './expressions.ts';
import { GUARDS, watchCaller } from './guards.ts';

const { i32, none } = binaryen;

/** Opens the module to the guest: exports what it calls, and turns what it replaces into imports. */
export function addHooks(editor: Editor): void {
  const { module } = editor;
  for (const [name, index] of Object.entries(C_FUNCTIONS)) module.addFunctionExport(editor.nameOf(index), name);
  hookCalls(editor);
  for (const [name, index] of Object.entries(HOOKED_FUNCTIONS)) {
    const original = editor.remove(index);
    editor.add({ ...original, name: `original_${name}` });
    module.addFunctionExport(`original_${name}`, `original_${name}`);
    const guard = GUARDS[name as keyof typeof GUARDS];
    module.addFunctionImport(guard ? name : original.name, IMPORT_MODULE, name, original.params, original.results);
    if (!guard) continue;
    const body = module.if(guard(editor), editor.forward(name, original), editor.forward(`original_${name}`, original));
    editor.add({ ...original, vars: [], body });
  }
  watchCaller(editor);
  addCallbacks(module);
}

function hookCalls(editor: Editor): void {
  const { module } = editor;
  for (const [name, { within, to }] of Object.entries(HOOKED_CALLS)) {
    const { name: target, params, results } = binaryen.getFunctionInfo(module.getFunction(editor.nameOf(to)));
    const calls = [...descendants(editor.bodyOf(within))].filter(
      ([, info]) => info.id === binaryen.CallId && (info as binaryen.CallInfo).target === target,
    );
    if (calls.length === 0) throw new Error(`function ${within} does not call function ${to}`);
    module.addFunctionImport(name, IMPORT_MODULE, name, params, results);
    for (const [call] of calls) Call.setTarget(call, name);
  }
}

function addCallbacks(module: binaryen.Module): void {
  const table = module.getTableByIndex(0);
  const { name: tableName, initial } = binaryen.getTableInfo(table);
  for (const [name, { slot, parameters, returns }] of Object.entries(CALLBACKS)) {
    const params = binaryen.createType(Array.from({ length: parameters }, () => i32));
    module.addFunctionImport(name, IMPORT_MODULE, name, params, returns ? i32 : none);
    module.addActiveElementSegment(tableName, name, [name], module.i32.const(slot));
  }
  const size = initial + Object.keys(CALLBACKS).length;
  module.removeTable(tableName);
  module.addTable(tableName, size, size);
  module.addTableExport(tableName, 'table');
}
