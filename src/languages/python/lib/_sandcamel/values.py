"""A snippet's value as JSON."""

import builtins
import sys
from _json import encode_basestring, encode_basestring_ascii
from math import isfinite

__builtins__ = vars(builtins).copy()

MAX_DEPTH = 64
# Most readers of JSON would round a larger one.
MAX_EXACT_INTEGER = 2**53 - 1
CONSTANTS = {None: "null", True: "true", False: "false"}


class _TooLarge(Exception):
    pass


def to_json(root, max_length):
    """Plain data as JSON, with anything else inside it as its repr.

    None if the value itself is not plain data, or is cyclic, too deep or too long.
    """
    parts = []
    room = max_length

    def add(text):
        nonlocal room
        room -= len(text)
        if room < 0:
            raise _TooLarge
        parts.append(text)

    def write(value, depth):
        kind = type(value)
        if not _is_plain(value):
            add(_quote(repr(value)))
        elif kind is str:
            add(_quote(value[: room + 1]))
        elif kind is int or kind is float:
            add(repr(value))
        elif kind is bool or value is None:
            add(CONSTANTS[value])
        elif depth == MAX_DEPTH or 2 * len(value) > room:
            raise _TooLarge
        elif kind is not dict and _are_exact_integers(value):
            add(repr([*value]))
        else:
            add("{" if kind is dict else "[")
            for index, item in enumerate(value):
                if index:
                    add(",")
                if kind is dict:
                    add(_quote(item) + ":")
                write(value[item] if kind is dict else item, depth + 1)
            add("}" if kind is dict else "]")

    if not _is_plain(root):
        return None
    # Each __repr__ has run once already, and must not be heard twice.
    streams = getattr(sys, "stdout", None), getattr(sys, "stderr", None)
    sys.stdout = sys.stderr = None
    try:
        write(root, 0)
    except Exception:
        return None
    finally:
        sys.stdout, sys.stderr = streams
        # It refers to itself, and would keep the value alive.
        write = None
    return "".join(parts)


def _is_plain(value):
    kind = type(value)
    if kind is int:
        return abs(value) <= MAX_EXACT_INTEGER
    if kind is float:
        return isfinite(value)
    if kind is dict:
        return all(type(key) is str for key in value)
    return value is None or kind is str or kind is bool or kind is list or kind is tuple


def _are_exact_integers(items):
    """The commonest long value, which need not be gone through item by item."""
    return set(map(type, items)) == {int} and max(map(abs, items)) <= MAX_EXACT_INTEGER


def _quote(text):
    """UTF-8 has no lone surrogates, so a text that may hold one is escaped."""
    return encode_basestring(text) if text.isprintable() else encode_basestring_ascii(text)
