"""The steps around a snippet, which guest/snippet.ts calls in turn. The snippet runs as it would under `python -uc`."""

import _ast
import builtins
import linecache
import sys
import textwrap
import types

# A snippet may change the real ones. The functions below keep to this copy.
__builtins__ = vars(builtins).copy()

from . import ending, errors, values

OK, DIED, MEMORY = range(3)
FILE_NAME = "<string>"
# No code can spell it, and it exists only after the snippet's last instruction.
VALUE_NAME = "<value>"
# Room for the driver and the traceback module, whatever limit the snippet left.
MIN_RECURSION_LIMIT = 1000

_get_limit, _set_limit = sys.getrecursionlimit, sys.setrecursionlimit
_names = None
_max_length = 0


def prepare(source, max_length, folders):
    """Returns the snippet's code and its globals."""
    global _names, _max_length
    _max_length = max_length
    sys.path += [f"/lib{number + 1}" for number in range(folders)]
    source = source.decode()
    if source[:1].isspace():
        source = textwrap.dedent(source)
    source += "\n"
    tree = compile(source, FILE_NAME, "exec", _ast.PyCF_ONLY_AST, dont_inherit=True)
    if tree.body and type(last := tree.body[-1]) is _ast.Expr:
        place = {name: getattr(last, name) for name in last._attributes}
        tree.body[-1] = _ast.Assign([_ast.Name(VALUE_NAME, _ast.Store(), **place)], last.value, **place)
    else:
        tree = source
    code = compile(tree, FILE_NAME, "exec", dont_inherit=True)
    linecache._register_code(code, source, FILE_NAME)

    # A new one, since the collector leaves alone all that was made before the snippet.
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__loader__ = builtins.__loader__
    main.__builtins__ = builtins
    _names = vars(main)
    return code, _names


def take_value():
    return _names.pop(VALUE_NAME, None)


def succeeded(value, shown):
    if value is None:
        return _report(OK)
    _make_room()
    return _report(OK, value=shown, json=values.to_json(value, _max_length))


def failed(error):
    _make_room()
    if issubclass(type(error), SystemExit):
        return _report(OK, exit_code=_exit_code(error))
    if errors.ran_out_of_memory(error):
        return _report(MEMORY)
    errors.drop_our_frames(error)
    hook = getattr(sys, "excepthook", errors.default_hook)
    if hook is errors.default_hook:
        return _report(DIED, message=errors.traceback_text(error))
    try:
        hook(type(error), error, error.__traceback__)
    except SystemExit as leaving:
        return _report(OK, exit_code=_exit_code(leaving))
    except BaseException as hook_error:
        errors.drop_our_frames(hook_error)
        text = f"Error in sys.excepthook:\n{errors.traceback_text(hook_error)}\nOriginal exception was:\n"
        return _report(DIED, message=text + errors.traceback_text(error))
    return _report(OK, exit_code=1)


def finish():
    """Returns None if shutting the interpreter down would make no difference, so that it can be left out."""
    global _names
    _names = None
    return ending.prepare_shutdown() or None


def _report(status, exit_code=0, value=None, json=None, message=None):
    texts = [text if text is None else _encode(text) for text in (value, json, message)]
    return status, exit_code, *texts


def _encode(text):
    return str.__getitem__(text, slice(_max_length + 1)).encode(errors="backslashreplace")


def _make_room():
    _set_limit(max(_get_limit(), MIN_RECURSION_LIMIT))


def _exit_code(leaving):
    code = leaving.code
    if code is None:
        return 0
    if isinstance(code, int):
        return code & 0xFF
    try:
        print(code, file=sys.stderr)
    except Exception:
        pass
    return 1
