"""Run by the machine's Python and by ours, which must print the same."""

import asyncio
import calendar
import errno
import fcntl
import hashlib
import mmap
import os
import queue
import select
import shutil
import signal
import socket
import stat
import tempfile
import threading
import time


def show(label, action):
    try:
        print(label, repr(action()))
    except OSError as error:
        print(label, type(error).__name__, error)
    except Exception as error:
        print(label, type(error).__name__)


def files():
    os.umask(0o027)
    os.makedirs("a/b")
    with open("a/é.txt", "w") as file:
        file.write("one\ntwo\n")
    os.symlink("é.txt", "a/link")
    os.utime("a/link", (1.5, 1_000_000_000.25))
    show("listing", lambda: sorted((entry.name, entry.is_dir(), entry.is_symlink()) for entry in os.scandir("a")))
    show("status", lambda: [(stat.filemode(s.st_mode), s.st_size, s.st_mtime) for s in [os.stat("a/link")]])
    show("link", lambda: (os.readlink("a/link"), stat.S_ISLNK(os.lstat("a/link").st_mode)))
    for path, mode in [("none", "r"), ("a", "w"), ("a/link/x", "r"), ("a/link", "x"), ("n" * 300, "w"), ("/dev/full", "wb")]:
        show(f"open {mode}", lambda: open(path, mode, 0 if "b" in mode else -1).write(b"x"))
    show("rmdir", lambda: os.rmdir("a"))
    show("closed", lambda: os.close(99))

    folder = os.open("a", os.O_RDONLY)
    descriptor = os.open("link", os.O_RDWR, dir_fd=folder)
    os.pwrite(descriptor, b"T", 4)
    show("positions", lambda: (os.pread(descriptor, 3, 4), os.read(descriptor, 2), os.lseek(descriptor, 0, os.SEEK_END)))
    show("flags", lambda: (fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_RDWR, os.get_inheritable(descriptor)))
    with mmap.mmap(descriptor, 0) as mapped:
        mapped[:3] = b"ONE"
    os.truncate("a/link", 6)
    show("mapped", lambda: open("a/link").read())
    shutil.copytree("a", "copy")
    shutil.rmtree("a")
    show("copied", lambda: sorted(os.listdir(".") + os.listdir("copy")))


def pipes():
    reader, writer = os.pipe()
    show("empty", lambda: select.select([reader], [writer], [], 0) == ([], [writer], []))
    os.set_blocking(reader, False)
    show("would block", lambda: os.read(reader, 1))
    os.write(writer, b"abc")
    show("read", lambda: (os.read(reader, 9), os.isatty(reader)))
    os.close(reader)
    show("broken", lambda: os.write(writer, b"x"))
    left, right = socket.socketpair()
    left.sendall(b"ping")
    left.shutdown(socket.SHUT_WR)
    show("pair", lambda: (right.recv(9), right.recv(9), right.family.name))


def zones():
    for zone in ["Europe/Berlin", "Australia/Sydney", "America/New_York", "<+0330>-3:30", "UTC"]:
        os.environ["TZ"] = zone
        time.tzset()
        print(zone, time.tzname, time.timezone, time.altzone, time.daylight)
        for moment in [-800_000_000, 0, 1_593_561_600, 4_102_444_800]:
            local = time.localtime(moment)
            print(time.strftime("%c %Z %z %j", local), time.mktime(local), calendar.timegm(time.gmtime(moment)))
    show("far", lambda: time.gmtime(10**18))


def waits():
    def ring(*_):
        raise TimeoutError("rang")

    signal.signal(signal.SIGALRM, ring)
    for wait in [lambda: time.sleep(50), threading.Event().wait, signal.pause, lambda: [0 for _ in iter(int, 1) if 0]]:
        show("alarm", lambda: (signal.setitimer(signal.ITIMER_REAL, 0.01), wait()))
    show("queue", lambda: queue.Queue().get(timeout=0.01))

    async def later(seconds):
        await asyncio.sleep(seconds)
        print("slept", seconds)

    async def main():
        await asyncio.gather(later(0.03), later(0))
        await asyncio.wait_for(later(50), 0.01)

    show("asyncio", lambda: asyncio.run(main()))


with tempfile.TemporaryDirectory() as place:
    os.chdir(place)
    files()
pipes()
zones()
waits()
print([(number, errno.errorcode[number], os.strerror(number)) for number in range(1, 41)])
print(hashlib.pbkdf2_hmac("sha256", b"k" * 100, b"salt", 3, 40).hex())
