"""Runs a module of CPython's tests as a snippet, whose value is the report that suite.ts reads.

The input is the module's name, and then those of any tests to leave out.
"""

import importlib
import sys
import unittest
import zoneinfo
from os import write

from test import support

# What a test's error says when it needs something that the sandbox lacks.
LACKING = {
    "threads": ["can't start new thread"],
    "processes": ["does not support processes"],
    "a network": ["Network is down", "socket.gaierror"],
    "ctypes.pythonapi": ["AttributeError: function '"],
}


class Result(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.passed = 0
        self.failed = {}

    def startTest(self, test):
        super().startTest(test)
        write(2, f"\nstarted {name_of(test)}\n".encode())

    def addSuccess(self, test):
        self.passed += 1

    def addExpectedFailure(self, test, error):
        self.passed += 1

    def addUnexpectedSuccess(self, test):
        self.failed.setdefault(name_of(test), "fails")

    def addError(self, test, error):
        text = self._exc_info_to_string(error, test)
        if name_of(test) not in self.failed:
            print(f"{test.id()}\n{text[-3000:]}", file=sys.__stdout__)
        lacking = [what for what, signs in LACKING.items() if any(sign in text for sign in signs)]
        self.failed.setdefault(name_of(test), lacking[0] if lacking else "fails")

    addFailure = addError

    def addSubTest(self, test, subtest, error):
        if error:
            self.addError(test, error)


def name_of(test):
    return ".".join(test.id().split(".")[-2:])


def is_among(test, names):
    return isinstance(test, unittest.TestCase) and name_of(test) in names


def flatten(suite):
    for each in suite:
        # A suite of another class may prepare its tests.
        yield from flatten(each) if type(each) is unittest.TestSuite else [each]


def run(name, *left_out):
    # Pyodide leaves out the version in Python, with which the tests compare the one in C.
    zoneinfo.__path__.append("/lib1/zoneinfo")
    support.verbose = 0
    support.use_resources = {}
    # CPython skips these where it was built with Emscripten. Here they should work.
    support.skip_emscripten_stack_overflow = lambda: lambda test: test
    support.has_socket_support = name.startswith("test_asyncio")
    if name == "test_code":
        # It asks for ctypes.pythonapi as it loads, unless there is no ctypes.
        sys.modules["ctypes"] = None

    result = Result()
    try:
        module = importlib.import_module(f"test.{name}")
    except unittest.SkipTest as reason:
        print(reason)
    else:
        tests = flatten(unittest.defaultTestLoader.loadTestsFromModule(module))
        unittest.TestSuite(test for test in tests if not is_among(test, left_out)).run(result)
    failed = {}
    for test, kind in sorted(result.failed.items()):
        failed.setdefault(kind, []).append(test)
    return {"passed": result.passed, "failed": failed}


run(*input().split())
