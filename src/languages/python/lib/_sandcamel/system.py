"""Functions of Python on Linux that its build for WebAssembly lacks or fakes. The build puts them in their modules."""

import _signal
import _socket
import errno
import gc
import os
import posix
import time
from operator import index

import _sandcamel_host as host

AF_UNIX = 1
ITIMER_REAL = 0


def tzset():
    """Take the local time zone from os.environ['TZ']."""
    west, summer_west, *names = host.tzset()
    time.timezone, time.altzone, time.daylight = int(west), int(summer_west), int(west != summer_west)
    time.tzname = tuple("".join(chr(int(code)) for code in name) for name in names)


def setitimer(which, seconds, interval=0.0, /):
    """Send SIGALRM after some seconds, and then at each interval. Return the old setting."""
    old = getitimer(which)
    host.set_timer(seconds, interval)
    return old


def getitimer(which, /):
    """Return the seconds left on the timer, and its interval."""
    if index(which) != ITIMER_REAL:
        raise _signal.ItimerError(errno.EINVAL, os.strerror(errno.EINVAL))
    return host.get_timer()


def alarm(seconds, /):
    """Send SIGALRM after some seconds. Return what was left of an earlier alarm."""
    left, _ = setitimer(ITIMER_REAL, index(seconds))
    return max(round(left), 1) if left else 0


def pause():
    """Wait until a signal arrives."""
    host.pause()


def socketpair(family=AF_UNIX, type=_socket.SOCK_STREAM, proto=0, /):
    """Create a pair of connected sockets."""
    return tuple(_socket.socket(family, type, proto, int(end)) for end in host.socketpair(family, type, proto))


def geteuid():
    """Return the effective user id."""
    return posix.getuid()


def getegid():
    """Return the effective group id."""
    return posix.getgid()


def times():
    """Return the processor time of this process and its children, and the time that has passed, in seconds."""
    user, elapsed = (int(100 * seconds) / 100 for seconds in (time.process_time(), time.monotonic()))
    return posix.times_result((user, 0.0, 0.0, 0.0, elapsed))


def _refusing(original):
    """The original checks the arguments, and then fails in one of several ways."""

    def refuse(*args, **keywords):
        try:
            original(*args, **keywords)
        except OSError:
            pass
        host.note_process()
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))

    refuse.__name__ = refuse.__qualname__ = original.__name__
    refuse.__doc__ = original.__doc__
    return refuse


def install(linux_errors):
    for_os = [geteuid, getegid, times, *map(_refusing, (os.execv, os.execve, os.fork, os.system))]
    additions = {
        time: [tzset],
        _signal: [alarm, getitimer, pause, setitimer],
        _socket: [socketpair],
        posix: for_os,
        os: for_os,
    }
    for module, functions in additions.items():
        for function in functions:
            function.__module__ = module.__name__.lstrip("_")
            setattr(module, function.__name__, function)
    os.__all__ += geteuid.__name__, getegid.__name__
    _socket.AF_UNIX = AF_UNIX
    _renumber_errors(linux_errors)


def _renumber_errors(linux_errors):
    """guest/hooks.ts gives each OSError the number that it has on Linux, in place of Emscripten's."""
    names = errno.errorcode.copy()
    # The table by which OSError chooses its subclass.
    [classes] = [
        each
        for each in gc.get_referrers(FileNotFoundError)
        if type(each) is dict and each.get(errno.ENOENT) is FileNotFoundError
    ]
    by_name = {names[number]: subclass for number, subclass in classes.items()}
    classes.clear()
    classes.update((linux_errors[name], subclass) for name, subclass in by_name.items())

    aliases = {"EWOULDBLOCK": linux_errors["EAGAIN"], "EDEADLOCK": linux_errors["EDEADLK"]}
    vars(errno).update(linux_errors | aliases)
    errno.errorcode.clear()
    errno.errorcode.update((number, name) for name, number in reversed((linux_errors | aliases).items()))
    errno.errorcode[errno.EDEADLOCK] = "EDEADLOCK"
