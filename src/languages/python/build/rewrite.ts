import binaryen from 'binaryen';
import { ARITIES, INITIAL_BYTES, STACK } from '../guest/c/abi.ts';
import { FUNCTIONS, HOOKS, VARIABLES } from '../guest/c/exports.ts';
import { moveAside } from './functions.ts';
import { padRecursiveFunctions } from './stack-padding.ts';

const PAGE_BYTES = 64 * 1024;
/** Even a failing limit check could not let a snippet pass 2 GB. */
const MAXIMUM_PAGES = 32768;
const IMPORT_MODULE = 'sandcamel';
const TRAMPOLINE_IMPORT = '_PyEM_TrampolineCall_JS';
/** The module's mutable globals: the stack's pointer, base and end, and the high half of a result. */
const GLOBALS = [STACK.high, STACK.high, STACK.low, 0];

const { Features, i32 } = binaryen;

/** Makes our module of Pyodide's. Each function below is one change, and says why. */
export function rewrite(wasm: Uint8Array<ArrayBuffer>): Uint8Array {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(
    Features.BulkMemory |
      Features.BulkMemoryOpt |
      Features.CallIndirectOverlong |
      Features.ExceptionHandling |
      Features.Multivalue |
      Features.MutableGlobals |
      Features.NontrappingFPToInt |
      Features.ReferenceTypes |
      Features.SignExt,
  );
  const internalNames = keepOnlyOurExports(module);
  const named = (name: string): string => {
    const internal = internalNames.get(name);
    if (internal === undefined) throw new Error(`Pyodide has no function ${name}`);
    return internal;
  };
  // The image holds the static data.
  module.setMemory(INITIAL_BYTES / PAGE_BYTES, MAXIMUM_PAGES, 'memory', []);
  ownGlobals(module);
  closeBridgeTables(module);
  padRecursiveFunctions(module, wasm, named);
  for (const name of HOOKS) hook(module, name, named(name));
  replaceTrampoline(module);
  module.addFunctionImport('host_function', IMPORT_MODULE, 'host_function', binaryen.createType([i32, i32]), i32);
  module.addFunctionExport('host_function', 'host_function');
  const rewritten = module.emitBinary();
  module.dispose();
  if (!WebAssembly.validate(rewritten)) new WebAssembly.Module(rewritten);
  return rewritten;
}

/** Returns the internal name of each export that there was. */
function keepOnlyOurExports(module: binaryen.Module): Map<string, string> {
  const kept = new Set<string>([...FUNCTIONS, ...VARIABLES, '__indirect_function_table']);
  const all = Array.from({ length: module.getNumExports() }, (_, index) =>
    binaryen.getExportInfo(module.getExportByIndex(index)),
  );
  for (const { name } of all) if (!kept.has(name)) module.removeExport(name);
  return new Map(all.map(({ name, value }) => [name, value]));
}

/** Exports each global that can change, so that it is restored. The imported ones point to WebGL, and become NULL. */
function ownGlobals(module: binaryen.Module): void {
  const all = Array.from({ length: module.getNumGlobals() }, (_, index) =>
    binaryen.getGlobalInfo(module.getGlobalByIndex(index)),
  );
  const replace = (name: string, mutable: boolean, value: number): void => {
    module.removeGlobal(name);
    module.addGlobal(name, i32, mutable, module.i32.const(value));
  };
  for (const { name } of all.filter((global) => global.module)) replace(name, false, 0);
  for (const [index, { name }] of all.filter((global) => !global.module && global.mutable).entries()) {
    replace(name, true, GLOBALS[index] ?? 0);
    module.addGlobalExport(name, index === 0 ? '__stack_pointer' : name);
  }
}

/** Pyodide keeps JavaScript's objects in these tables. With no room in them, no snippet can leave anything there. */
function closeBridgeTables(module: binaryen.Module): void {
  const [, ...tables] = Array.from({ length: module.getNumTables() }, (_, index) =>
    binaryen.getTableInfo(module.getTableByIndex(index)),
  );
  for (const { name } of tables) {
    module.removeTable(name);
    // The declaration of `addTable` leaves out the type.
    Reflect.apply(module.addTable, module, [name, 0, 0, binaryen.externref]);
  }
}

/** guest/hooks.ts has the reason for each. */
function hook(module: binaryen.Module, name: string, internal: string): void {
  const { params, results } = moveAside(module, internal, `plain_${name}`);
  module.addFunctionExport(`plain_${name}`, `plain_${name}`);
  module.addFunctionImport(internal, IMPORT_MODULE, name, params, results);
}

/**
 * C lets a built-in function declare fewer arguments than it is given, and WebAssembly does not, so Python calls each
 * through JavaScript. This does it without leaving the module.
 */
function replaceTrampoline(m: binaryen.Module): void {
  const functions = Array.from({ length: m.getNumFunctions() }, (_, index) => m.getFunctionByIndex(index));
  const found = functions.find((each) => binaryen.getFunctionInfo(each).base === TRAMPOLINE_IMPORT);
  const { name, params } = binaryen.getFunctionInfo(found as binaryen.FunctionRef);
  const table = binaryen.getExportInfo(m.getExport('__indirect_function_table')).value;
  const callWith = (count: number): number => {
    const operands = Array.from({ length: count }, (_, index) => m.local.get(1 + index, i32));
    const types = binaryen.createType(operands.map(() => i32));
    return m.call_indirect(table, m.local.get(0, i32), operands, types, i32);
  };
  const takes = (count: number): number =>
    m.i32.eq(m.i32.load8_u(ARITIES.start, 1, m.local.get(0, i32)), m.i32.const(count));
  m.removeFunction(name);
  const body = [1, 3, 2].reduce((otherwise, count) => m.if(takes(count), callWith(count), otherwise), callWith(0));
  m.addFunction(name, params, i32, [], body);
}
