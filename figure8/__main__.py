"""`python -m figure8`."""

import sys
from importlib import import_module

# Python has put the current folder first on the path, where a student's random.py would hide the
# standard library's.
if not sys.flags.safe_path:
    del sys.path[0]

raise SystemExit(import_module("figure8.cli").main())
