"""`figure8 check FILE.py`."""

import json
import sys
from pathlib import Path

from ...progress import ProgressBar
from ...track import Track
from ..source import ScriptError
from .process import check_apart, read_source


def check_file(name: str, track: Track | None, robots: str | None, as_json: bool) -> int:
    """Check a planner's file, print the report, and return the exit status. Raises InputError.

    A given track or number of robots overrules the file's own. What the planner prints goes to
    standard error.
    """
    file, bar = Path(name).expanduser(), ProgressBar()
    count = None if robots is None else (track or Track()).space(robots).robots

    def say(text: str) -> None:
        bar.clear()
        print(text, end="", file=sys.stderr, flush=True)

    try:
        source, warning = read_source(file)
        if warning:
            say(f"figure8: warning: {name}: {warning}\n")
        record, text = check_apart(source, file, track, count, on_progress=bar.show, on_print=say)
    except ScriptError as error:
        raise ScriptError(f"{name}: {error}") from None
    finally:
        bar.clear()
    print(json.dumps(record, indent=2) if as_json else text)
    return 0 if record["passed"] else 1
