"""Runs a module of CPython's tests as a snippet, whose value is the report that suite.ts reads.

The input is the module's name, and then those of any test methods to leave out.
"""

import _testcapi
import _testlimitedcapi
import ast
import sys
import unittest
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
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
        write(2, f"\nstarted {test.id().rpartition('.')[2]}\n".encode())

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
    return isinstance(test, unittest.TestCase) and test.id().rpartition(".")[2] in names


def flatten(suite):
    for each in suite:
        # A suite of another class may prepare its tests.
        yield from flatten(each) if type(each) is unittest.TestSuite else [each]


class PurePythonZoneInfo:
    """Pyodide leaves this module out, and the tests compare the one in C with it."""

    @staticmethod
    def find_spec(name, *_):
        return PathFinder.find_spec(name, ["/lib1/zoneinfo"]) if name == "zoneinfo._zoneinfo" else None


def prepare(name):
    sys.meta_path.append(PurePythonZoneInfo)
    support.verbose = 0
    support.use_resources = {}
    # CPython skips these where it was built with Emscripten. Here they should work.
    support.skip_emscripten_stack_overflow = lambda: lambda test: test
    support.has_socket_support = name.startswith(("test_asyncio", "test_asyncgen"))
    import_module("test.support.socket_helper")._bind_nix_socket_error = "there is no network"
    if name == "test_code":
        # It asks for ctypes.pythonapi as it loads, unless there is no ctypes.
        sys.modules["ctypes"] = None
    # Tests that are newer than the interpreter look for these as they load.
    support.built_with_c_assertions = lambda: False
    _testlimitedcapi.type_modified = _testcapi.type_modified


def load(name, left_out):
    try:
        return import_module(f"test.{name}")
    except SystemError:
        # The compiler fails on one of the tests that are left out.
        spec = find_spec(f"test.{name}")
        tree = ast.parse(spec.loader.get_source(spec.name))
        for case in tree.body:
            if isinstance(case, ast.ClassDef):
                case.body = [each for each in case.body if getattr(each, "name", None) not in left_out]
        module = sys.modules[spec.name] = module_from_spec(spec)
        exec(compile(tree, spec.origin, "exec"), vars(module))
        return module


def run(name, *left_out):
    prepare(name)
    result = Result()
    try:
        module = load(name, left_out)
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
