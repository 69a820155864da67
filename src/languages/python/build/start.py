"""Brings the interpreter to where each snippet finds it. `linux_errors` is given."""

import gc
import os
import sys

# Python imports these to show an exception, which would take longer than most snippets.
import ast
import traceback
import unicodedata
import _suggestions

from _sandcamel import driver, system

system.install(linux_errors)

for name in ("PYTHONHOME", "PYTHONUNBUFFERED"):
    del os.environ[name]
for name in [name for name in sys.modules if name.partition(".")[0] == "_sandcamel"]:
    del sys.modules[name]
sys.argv = ["-c"]
sys.orig_argv = ["python3", "-c"]
sys.path = ["", "/usr/lib/python3.14", "/usr/lib/python3.14/site-packages"]
sys.path_importer_cache.clear()

# The collector need not look at any of this again.
gc.collect()
gc.freeze()
