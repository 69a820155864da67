import binaryen from 'binaryen';

/** Every function of Lua's libraries that returns `nil, message, errno` does so through one of these. */
const REPORTERS = ['luaL_fileresult', 'luaL_execresult'];
const RESULTS_WITH_NUMBER = 3;
const HOOK = 'error_number_pushed';

/**
 * Emscripten numbers errors its own way, so a missing file would give 44 where Linux gives 2. This calls an import
 * whenever such a number has been pushed, which puts it right.
 */
export function reportErrorNumbers(wasm: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(wasm);
  const { i32, none, Features } = binaryen;
  module.setFeatures(Features.MutableGlobals | Features.SignExt);
  module.addFunctionImport(HOOK, 'sandcamel', HOOK, i32, none);
  for (const exported of REPORTERS) {
    const { value: name } = binaryen.getExportInfo(module.getExport(exported));
    const { params, results, vars, body } = binaryen.getFunctionInfo(module.getFunction(name));
    const operands = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
    const count = operands.length;
    const wrapper = [
      module.local.set(count, module.call(exported, operands, results)),
      module.if(
        module.i32.eq(module.local.get(count, i32), module.i32.const(RESULTS_WITH_NUMBER)),
        module.call(HOOK, [module.local.get(0, i32)], none),
      ),
      module.local.get(count, i32),
    ];
    module.removeFunction(name);
    module.addFunction(exported, params, results, vars, body);
    module.addFunction(name, params, results, [i32], module.block(null, wrapper, i32));
  }
  const rewritten = module.emitBinary();
  module.dispose();
  // Compiling it throws the reason, should it not be valid.
  new WebAssembly.Module(rewritten);
  return rewritten;
}
