"""Finds the objects whose layout depends on the hash seed. build/hashed.ts calls these after it has copied the memory."""

import gc
from _weakref import ref
from types import CodeType

HEAP_TYPE = 1 << 9


def everything():
    """The collector's list lacks what can be in no cycle, such as strings and most tuples.

    It is asked first, so that nothing that is made here is on it.
    """
    gc.unfreeze()
    waiting = gc.get_objects()
    found = {}
    while waiting:
        each = waiting.pop()
        if id(each) not in found:
            found[id(each)] = each
            waiting += gc.get_referents(each)
            if type(each) is CodeType:
                waiting += each.co_consts, each.co_names
    return found.values()


def of_kind(objects, kind):
    return [each for each in objects if issubclass(type(each), kind)]


def depends_on_seed(keys):
    return not all(type(key) in (int, ref, type) for key in keys)


def addresses():
    objects = everything()
    kinds = {
        "dicts": [each for each in of_kind(objects, dict) if depends_on_seed(dict.keys(each))],
        "classes": [each for each in of_kind(objects, type) if each.__flags__ & HEAP_TYPE],
        "sets": [each for each in of_kind(objects, (set, frozenset)) if depends_on_seed(each)],
        "frozensets": of_kind(objects, frozenset),
        "tuples": [each for each in of_kind(objects, tuple) if each],
        "derivedStrings": [each for each in of_kind(objects, str) if type(each) is not str],
    }
    return repr({name: [*map(id, found)] for name, found in kinds.items()}).replace("'", '"').encode()


def misplaced():
    """The keys and members that their own container cannot find."""
    objects = everything()
    lost = [
        key
        for kind in (dict, set, frozenset)
        for each in of_kind(objects, kind)
        for key in [*kind.__iter__(each)]
        if not kind.__contains__(each, key)
    ]
    return repr(lost).encode() if lost else b""
