"""Runs the named modules' tests, and prints a line of JSON for each. unit.test.ts starts it, beside a server."""

import json
import sys
import unittest
import warnings

warnings.simplefilter("error")


def flatten(suite):
    return [test for each in suite for test in flatten(each)] if isinstance(suite, unittest.TestSuite) else [suite]


for test in flatten(unittest.defaultTestLoader.loadTestsFromNames(sys.argv[1:])):
    result = unittest.TestResult()
    test.run(result)
    print(
        json.dumps({"name": test.id(), "failures": [text for _, text in result.errors + result.failures]}), flush=True
    )
