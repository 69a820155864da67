/** What we use of the module. The build drops its 18,000 other exports, each of which would slow down a new instance. */

export const FUNCTIONS = [
  '__wasm_call_ctors',
  '__errno_location',
  'emscripten_get_sbrk_ptr',
  'emscripten_stack_set_limits',
  'free',
  'getenv',
  'malloc',
  'memalign',
  'raise',
  'Py_DecRef',
  'Py_FinalizeEx',
  'Py_GetConstant',
  'Py_HashBuffer',
  'Py_InitializeEx',
  'PyBytes_AsString',
  'PyBytes_FromStringAndSize',
  'PyBytes_Size',
  'PyCFunction_NewEx',
  'PyErr_CheckSignals',
  'PyErr_GetRaisedException',
  'PyErr_Occurred',
  'PyErr_SetFromErrno',
  'PyEval_EvalCode',
  'PyFloat_AsDouble',
  'PyFloat_FromDouble',
  'PyImport_AddModule',
  'PyLong_AsLong',
  'PyLong_FromLong',
  'PyObject_CallObject',
  'PyObject_GetAttrString',
  'PyObject_Hash',
  'PyObject_Repr',
  'PyObject_SetAttrString',
  'PyRun_SimpleStringFlags',
  'PyThreadState_EnterTracing',
  'PyThreadState_Get',
  'PyThreadState_LeaveTracing',
  'PyTuple_GetItem',
  'PyTuple_New',
  'PyTuple_SetItem',
  'PyTuple_Size',
] as const;

/** Each holds the address of a C variable. */
export const VARIABLES = [
  '_Py_HashSecret',
  '_Py_NoneStruct',
  '_PyRuntime',
  'Py_EMSCRIPTEN_SIGNAL_HANDLING',
  'PyBytes_Type',
  'PyExc_OSError',
  'PyUnicode_Type',
  'tzname',
] as const;

/** C functions whose calls come to an import of the same name. The original is exported as `plain_NAME`. */
export const HOOKS = [
  'clock_nanosleep',
  'PyErr_SetFromErrnoWithFilenameObjects',
  'PyThread_start_joinable_thread',
  'strerror',
  '_PySemaphore_Wait',
  '_PyTime_gmtime',
  '_PyTime_localtime',
] as const;

export type Hook = (typeof HOOKS)[number];
type CFunction = (...args: (number | bigint)[]) => number;

export type Exports = Record<(typeof FUNCTIONS)[number] | `plain_${Hook}`, CFunction> &
  Record<(typeof VARIABLES)[number] | '__stack_pointer', WebAssembly.Global> & {
    __indirect_function_table: WebAssembly.Table;
    /** The import of this name, in the form that a table takes. */
    host_function: CFunction;
  };
