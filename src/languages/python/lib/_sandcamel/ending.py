"""Shutting Python down takes longer than most snippets, so it is done only where it could run code."""

import builtins
import sys
from _weakref import ref
from atexit import _ncallbacks
from gc import get_objects, unfreeze
from types import BuiltinFunctionType

__builtins__ = vars(builtins).copy()

_streams = sys.stdout, sys.stderr
_class_dict, _class_order = vars(type)["__dict__"].__get__, vars(type)["__mro__"].__get__


def prepare_shutdown():
    """Says whether one is needed."""
    try:
        needed = _ncallbacks() > 0 or "threading" in sys.modules or _has_own_streams() or _has_finalizers()
    except BaseException:
        needed = True
    if needed:
        unfreeze()
    return needed


def _has_own_streams():
    """They may hold output back."""
    now = getattr(sys, "stdout", None), getattr(sys, "stderr", None)
    return any(stream is not ours or not ours.write_through for stream, ours in zip(now, _streams))


def _has_finalizers():
    """Looks at the snippet's objects only: the older ones are frozen. Generators and files have a `__del__` too."""
    objects = get_objects()
    kinds = set(map(type, objects))
    if any("__del__" in _class_dict(base) for kind in kinds for base in _class_order(kind)):
        return True
    weak = {kind for kind in kinds if issubclass(kind, ref)}
    return bool(weak) and any(
        type(each) in weak and not isinstance(each.__callback__, (BuiltinFunctionType, type(None))) for each in objects
    )
