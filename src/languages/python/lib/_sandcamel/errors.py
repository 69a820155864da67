"""An uncaught exception as Python would show it."""

import builtins
import sys
from io import StringIO
from opcode import opmap
from traceback import StackSummary

__builtins__ = vars(builtins).copy()

default_hook = sys.excepthook
# A subclass may have replaced the attribute.
_traceback_of = BaseException.__traceback__.__get__


def ran_out_of_memory(error):
    """Python refuses some sizes without asking for them. That is our limit too, but `raise MemoryError` is not."""
    if type(error) is not MemoryError or error.args:
        return False
    last = _entries(error)[-1:]
    return not any(entry.tb_frame.f_code.co_code[entry.tb_lasti] == opmap["RAISE_VARARGS"] for entry in last)


def drop_our_frames(error):
    """Also those of the functions in system.py, which stand for built-in ones, and in chained exceptions."""
    waiting, seen = [error], set()
    while waiting:
        error = waiting.pop()
        if not isinstance(error, BaseException) or id(error) in seen:
            continue
        seen.add(id(error))
        entries = _entries(error)
        kept = [entry for entry in entries if "/_sandcamel/" not in entry.tb_frame.f_code.co_filename]
        if len(kept) < len(entries):
            for entry in kept:
                entry.tb_next = None
            for entry, following in zip(kept, kept[1:]):
                entry.tb_next = following
            BaseException.with_traceback(error, kept[0] if kept else None)
        waiting += BaseException.__cause__.__get__(error), BaseException.__context__.__get__(error)
        if isinstance(error, BaseExceptionGroup):
            waiting += error.exceptions


def traceback_text(error):
    stderr, format_frame = getattr(sys, "stderr", None), StackSummary.format_frame_summary
    sys.stderr = text = StringIO()
    StackSummary.format_frame_summary = _remembering(format_frame)
    try:
        default_hook(type(error), error, _traceback_of(error))
    finally:
        sys.stderr, StackSummary.format_frame_summary = stderr, format_frame
    return text.getvalue().removesuffix("\n")


def _remembering(format_frame):
    """Python parses the source of each frame, even of those that it then leaves out. A deep recursion would time out."""
    texts = {}

    def format_once(stack, frame, **options):
        place = frame.filename, frame.name, frame.lineno, frame.end_lineno, frame.colno, frame.end_colno, frame.line
        if place not in texts:
            texts[place] = format_frame(stack, frame, **options)
        return texts[place]

    return format_once


def _entries(error):
    entries, entry = [], _traceback_of(error)
    while entry:
        entries.append(entry)
        entry = entry.tb_next
    return entries
