"""In place of the C module, without which multiprocessing cannot start anything."""

import _sandcamel_host

_sandcamel_host.note_process()
raise ModuleNotFoundError("multiprocessing needs processes, and there are none", name="_multiprocessing")
