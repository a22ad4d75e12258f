"""Stands for the package in client/python, so that the programs beside this file run without installing it."""

import importlib
import sys
from pathlib import Path

here = Path(__file__).resolve().parent
search_path = sys.path[:]
sys.path[:] = [str(here.parent.parent / "client" / "python"), *(it for it in sys.path if Path(it).resolve() != here)]
try:
    del sys.modules["snapwire"]
    importlib.import_module("snapwire")
finally:
    sys.path[:] = search_path
