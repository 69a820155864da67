"""Unpacks the standard library, changes it, and compiles it. The files are left in `listing` and `contents`."""

import json
import marshal
import zipfile
from importlib.util import MAGIC_NUMBER, cache_from_source, source_hash

PREFIX = "lib/python3.14/"
# Pyodide's bridge to JavaScript.
DROPPED = ("_pyodide/", "pyodide/")
# A .pyc file with these flags is taken without a look at its source.
UNCHECKED = (1).to_bytes(4, "little")

# The file, the old text and the new. Each keeps the lines of the file where they were.
PATCHES = [
    # To tell the author of the snippet that there are no processes. The call returns None.
    (
        "subprocess.py",
        "if not _can_fork_exec:\n            raise",
        'if not __import__("_sandcamel_host").note_process():\n            raise',
    ),
    # There is no browser, and the bridge to one is gone.
    ("webbrowser.py", 'from js import window\n\n    window.open(url, "_blank")', "return False\n\n"),
    # It would come from OpenSSL.
    ("hashlib.py", "from _hashlib import pbkdf2_hmac", "from _pbkdf2 import pbkdf2_hmac"),
    # Pyodide would give advice on its own packages in place of the usual error.
    ("zoneinfo/_common.py", 'if "tzdata" not in sys.modules:', "if False:"),
]


def read_sources():
    with zipfile.ZipFile("/usr/lib/python314.zip") as library:
        names = [name for name in library.namelist() if not name.endswith("/") and not name.startswith(DROPPED)]
        sources = {name: library.read(name) for name in names}
    for name, old, new in PATCHES:
        if sources[name].count(old.encode()) != 1:
            raise ValueError(f"the patch for {name} does not apply")
        sources[name] = sources[name].replace(old.encode(), new.encode())
    return sources


def compiled(path, source):
    code = compile(source, f"/usr/{path}", "exec", dont_inherit=True)
    return MAGIC_NUMBER + UNCHECKED + source_hash(source) + marshal.dumps(code)


files = {}
for name, source in read_sources().items():
    path = PREFIX + name
    files[path] = source
    if name.endswith(".py"):
        files[cache_from_source(path)] = compiled(path, source)

listing = json.dumps([(path, len(content)) for path, content in files.items()]).encode()
contents = b"".join(files.values())
